#pragma once

#include "forest/graph.hpp"
#include "parse/engine.hpp"

namespace augur::detail {

/// What a forest was made from. Those that are filtered from it share this.
struct forest_source {
  std::shared_ptr<engine> assembled;
  const unfolding& grammar;
  input given;
  std::shared_ptr<const void> state;
  state_copier copy_state;
  std::size_t max_bytes;

  [[nodiscard]] std::shared_ptr<void> fresh_state() const {
    return state ? copy_state(state.get()) : nullptr;
  }
};

struct forest_data {
  std::shared_ptr<const forest_source> source;
  forest_graph graph;
};

/// Made at first use, and kept by the engine.
const unfolding& unfolding_for(engine& assembled, unfolding_kind kind);

/// The error for a text that is too long for a forest, if it is.
std::optional<diagnostic> refuse_long_text(const input& given);

}  // namespace augur::detail
