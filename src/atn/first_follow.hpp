#pragma once

// What the next byte can be at each state. The sets may be too large, never too small.

#include "atn/structure.hpp"

namespace augur::detail {

/// The answers of tokens and scanners. Lookaheads, filters and predicates answer 0 or 1.
inline constexpr std::uint32_t no_match = 0;
inline constexpr std::uint32_t empty_match = 1;
inline constexpr std::uint32_t some_match = 2;

/// What follows the start rule: the end of input, or anything. Within a token or lookahead, anything ends it.
enum class scan_mode : std::uint8_t { whole, prefix, inner };

struct next_symbols {
  symbol_set first;  // the rest of the machine may start by consuming one of these
  symbol_set empty;  // before one of these it may consume nothing
};

class first_follow {
 public:
  first_follow(const assembly& whole, const structure& shape);

  const next_symbols& operator[](state_id id) const { return states_[id]; }

  [[nodiscard]] const symbol_set& follow(machine_id id, scan_mode mode) const {
    return mode == scan_mode::inner ? everything_ : follow_[static_cast<std::size_t>(mode)][id];
  }

  /// For each symbol, the query's answer or `unsettled`.
  [[nodiscard]] const symbol_table& settled(query_id id) const { return settled_[id]; }

  /// The symbols that a consuming state takes as one whole byte.
  [[nodiscard]] symbol_set bytes_taken(const atn_state& state) const;

 private:
  struct set_bytes {
    symbol_set as_bytes;
    symbol_set ascii;
    symbol_set leads;
  };

  [[nodiscard]] next_symbols next_for(const atn_state& state);
  [[nodiscard]] next_symbols next_for_query(const atn_state& state);
  [[nodiscard]] symbol_set sure_for(const atn_state& state) const;
  [[nodiscard]] symbol_table settle(const query& asked) const;
  [[nodiscard]] symbol_set scanner_first(const query& asked) const;
  [[nodiscard]] std::vector<symbol_set> solve_follow(const symbol_set& after_start) const;

  const assembly& whole_;
  const structure& shape_;
  symbol_set everything_ = all_symbols();
  std::vector<set_bytes> sets_;
  std::vector<next_symbols> states_;
  std::vector<symbol_set> sure_;  // the rest surely matches, and not the empty text unless at the end
  std::vector<symbol_table> settled_;
  std::array<std::vector<symbol_set>, 2> follow_;
};

/// Whether a machine's decisions seek the longest match, or any match, and not a complete parse.
inline bool is_inner(const machine& m) {
  return m.kind != machine_kind::rule && m.kind != machine_kind::part;
}

}  // namespace augur::detail
