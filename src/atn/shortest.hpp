#pragma once

#include "atn/program.hpp"

namespace augur::detail {

/// For each state, the fewest tokens that take it to its machine's stop. Lookaheads and predicates count as
/// passed.
class shortest_ways {
 public:
  enum class material : std::uint8_t { anything, literals };
  static constexpr std::uint32_t endless = 1U << 30U;
  static constexpr std::uint32_t scanner_length = 1000;

  shortest_ways(const program& grammar, material allowed);

  [[nodiscard]] std::uint32_t operator[](state_id id) const { return lengths_[id]; }

  /// The target by which a choice ends soonest.
  [[nodiscard]] state_id best_target(const atn_state& choice) const;

  /// Appends the literals on the shortest way from `id`, up to `most` in all.
  void spell(state_id id, std::vector<std::string_view>& literals, std::size_t most) const;

 private:
  [[nodiscard]] std::uint32_t length_from(const atn_state& state) const;

  const program& grammar_;
  std::uint32_t other_token_;  // the cost of one that is not a literal
  std::vector<std::uint32_t> lengths_;
};

}  // namespace augur::detail
