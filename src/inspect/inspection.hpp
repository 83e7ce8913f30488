#pragma once

#include "inspect/decisions.hpp"
#include "parse/engine.hpp"

#include <augur/inspect.hpp>

namespace augur::detail {

/// What `observe` has counted for one decision.
struct decision_counts {
  decision_profile sums;
  std::size_t lookahead = 0;
  std::vector<bool> was_taken;
};

/// What all the tools work on.
class inspection {
 public:
  inspection(std::shared_ptr<engine> parser, state_maker maker)
      : assembled(std::move(parser)), make_state(std::move(maker)) {}

  std::shared_ptr<engine> assembled;
  state_maker make_state;
  const program& grammar = assembled->grammar;
  const linkage& linked = assembled->linkage_for(scan_mode::whole);
  const notation written{grammar.source};
  const decision_table decisions{grammar, written};
  id_vector<decision_id, decision_counts> counts{decisions.size()};
};

}  // namespace augur::detail
