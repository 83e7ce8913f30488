#pragma once

#include "predict/stacks.hpp"

#include <span>

namespace augur::detail {

inline constexpr std::uint32_t sleeper_mask = 0x7FFFFF;
inline constexpr std::uint32_t distance_mask = 0xFF;

/// Subparsers that are outside so many bindings are left to the chart.
inline constexpr std::uint32_t furthest_distance = 250;

/// All the subparsers that stand at one place in the ATN.
struct configuration {
  state_id place;
  stack_id stacks;
  std::uint32_t sleeper : 23;   // if not 0, they have consumed up to that sleeper's end and wait for the rest
  std::uint32_t has_acted : 1;  // an action lies behind them, so predicates are assumed to pass
  std::uint32_t distance : 8 = 0;  // how many of the scan's bindings they are outside
  std::uint32_t token_state =
      0;  // if not 0, that of the automaton of the token that they are stepping through

  [[nodiscard]] std::uint64_t key() const {
    return pack(std::uint32_t{sleeper} | std::uint32_t{distance} << 23U, index_of(place) << 1U | has_acted);
  }
  friend bool operator==(const configuration&, const configuration&) = default;
};

/// A query, as it is answered outside some of the scan's bindings. One that reads no variable has no
/// distance. For a token that a skim steps through, that number is the state of its automaton.
struct posed_query {
  query_id id = none;
  std::uint32_t distance = 0;

  friend bool operator==(posed_query, posed_query) = default;
};

struct known_answer {
  posed_query asked;  // its distance is `none` once its binding has ended
  std::uint32_t answer;
  friend bool operator==(known_answer, known_answer) = default;
};

/// The identity of a DFA state: its subparsers, and what they know of the current position so far.
struct knowledge {
  std::span<const configuration> configurations;  // sorted by key
  std::span<const known_answer> answers{};
  std::uint32_t symbol_class = none;
  scan_mode mode = scan_mode::whole;
  bool is_skim = false;
};

/// The listed word that the subparsers wait for as the answer to `asked`, or else `other_word`.
std::uint32_t word_wanted(const program& grammar, const configuration& each, query_id asked);

/// `asked`, which may be `none`, as these subparsers ask it.
posed_query pose(const program& grammar, query_id asked, const configuration& asking);

/// Sorts, merges equal keys, and drops what is dominated.
void normalise(std::vector<configuration>& configurations, stack_store& stacks);

}  // namespace augur::detail
