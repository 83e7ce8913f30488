#pragma once

#include "passes/shortest.hpp"

#include <augur/detail/atn/network.hpp>

#include <string_view>
#include <vector>

namespace augur::detail {

/// For each state, the fewest literals that take it to its machine's stop; `endless` if literals cannot.
class shortest_endings {
 public:
  static constexpr std::uint32_t endless = length_algebra::endless;

  explicit shortest_endings(const network& net);

  [[nodiscard]] std::uint32_t operator[](state_id id) const { return lengths_[id]; }

  /// Appends the literals on the shortest way from `id`, up to `most` in all.
  void spell(state_id id, std::vector<std::string_view>& literals, std::size_t most) const;

 private:
  /// On a shortest way. `rests` receives what is left of the calls that lead there.
  state_id first_consumer(state_id from, std::vector<state_id>& rests) const;

  const network& net_;
  id_vector<state_id, std::uint32_t> lengths_;
};

}  // namespace augur::detail
