#pragma once

// What one byte settles, worked out before any input. This can run in constant evaluation.

#include <augur/detail/atn/automaton.hpp>
#include <augur/options.hpp>

namespace augur::detail {

struct plain_bytes {
  symbol_set members;
  bool takes_wide_characters = false;

  friend constexpr bool operator==(const plain_bytes&, const plain_bytes&) = default;
};

inline constexpr auto skips_no_call = [](machine_id /*callee*/) { return false; };

inline constexpr symbol_table unsettled_table = [] {
  symbol_table table{};
  all_symbols().mark_in(table, unsettled);
  return table;
}();

class first_byte_tables {
 public:
  /// If the text `may_grow`, its end settles nothing.
  constexpr first_byte_tables(const automaton& grammar, scan_mode mode, const tuning& paths = {},
                              bool may_grow = false)
      : grammar_(grammar), net_(grammar.net), mode_(mode), paths_(paths), may_grow_(may_grow) {}

  /// For each symbol, the alternative to take whatever the caller, or `unsettled`.
  [[nodiscard]] constexpr symbol_table table_for(state_id decision) const {
    return table_for(settled_symbols(decision));
  }

  [[nodiscard]] static constexpr symbol_table table_for(const lean_vector<symbol_set>& settled) {
    symbol_table table = unsettled_table;
    for (std::size_t i = 0; i < settled.size() && i < unsettled; ++i)
      settled[i].mark_in(table, static_cast<std::uint8_t>(i));
    return table;
  }

  /// For each alternative, the symbols for which it is the only one.
  ///
  /// In a token the longest match wins, so an alternative that can consume the symbol beats those that can
  /// only end. If the typed code then fails, the token's automaton decides.
  [[nodiscard]] constexpr lean_vector<symbol_set> settled_symbols(state_id decision) const {
    const atn_state& state = net_.states[decision];
    const std::span<const state_id> targets = net_.targets(state);
    const bool seeks_longest = net_.machines[state.machine].is_inner();
    lean_vector<symbol_set> settled(targets.size());
    if (!(seeks_longest ? paths_.inline_tokens : paths_.first_byte_tables) || state.is_replayed)
      return settled;

    symbol_set claimed;
    symbol_set contested;
    for (std::size_t i = 0; i < targets.size(); ++i) {
      settled[i] = seeks_longest ? grammar_.next[targets[i]].first
                                 : grammar_.next.select(targets[i], state.machine, mode_);
      contested |= claimed & settled[i];
      claimed |= settled[i];
    }
    for (std::size_t i = 0; i < targets.size(); ++i) {
      settled[i] &= ~contested;
      if (mode_ == scan_mode::prefix && !seeks_longest && i == state.preferred(0))
        settled[i] |= symbols_that_end_prefix(targets[i]);
      if (seeks_longest) {
        settled[i] |= grammar_.next[targets[i]].empty & ~claimed;
        claimed |= settled[i];
      } else if (grammar_.shape[decision].opens_recovery && !grammar_.shape[targets[i]].opens_recovery) {
        // A way round a `recover` is taken only after a closer look, or the error would come too late for it.
        settled[i] = {};
      }
      // Prediction must know that it has begun, as its tables cannot tell that nothing has been consumed.
      if (net_.is_fresh(targets[i])) settled[i] = {};
      if (net_.fork_after(decision, static_cast<std::uint32_t>(i)) != none) settled[i] = {};
      if (may_grow_) settled[i].reset(end_symbol);
    }
    return settled;
  }

 private:
  [[nodiscard]] constexpr state_id forward(state_id id) const { return grammar_.shape[id].forward; }

  /// Those that `at` takes so that a prefix may end behind them, whatever comes next. Any prefix may end
  /// before them too, so FOLLOW cannot tell that a greedy loop goes on.
  [[nodiscard]] constexpr symbol_set symbols_that_end_prefix(state_id at) const {
    const atn_state& first = net_.states[forward(at)];
    constexpr int most_callers = 4;
    return first.is(op::byte, op::byte_set, op::character) && ends_parse(first.next, most_callers)
               ? grammar_.next.bytes_taken(first)
               : symbol_set{};
  }

  [[nodiscard]] constexpr bool ends_parse(state_id at, int callers_left) const {
    const machine_id owner = net_.states[at].machine;
    const lean_vector<state_id>& calls = grammar_.shape.calls_to[owner];
    if (!grammar_.shape[at].finishes || net_.machines[owner].is_inner()) return false;
    if (calls.empty()) return owner == network::start;
    return callers_left > 0 && calls.size() == 1
           && ends_parse(net_.states[calls.front()].next, callers_left - 1);
  }

  static constexpr int most_calls = 8;

  struct round_part {
    state_id end;  // the loop's head, or the stop of a machine that the round has called
    bool is_called;
    int calls_left;
  };

  /// Adds those of `symbols` that lead from `at` straight to the end of a plain round.
  constexpr void find_plain(round_part part, state_id at, symbol_set symbols, plain_bytes& found,
                            auto may_skip) const {
    const atn_state& state = net_.states[forward(at)];
    const bool is_plain =
        state.is(op::byte, op::byte_set, op::character, op::call) && forward(state.next) == part.end
        && (part.is_called || (state.origin != none && net_.tree[state.origin].is_plain_round()));
    if (is_plain && state.is(op::call)) {
      if (part.calls_left > 0 && may_skip(state.callee()))
        find_plain({net_.machines[state.callee()].stop, true, part.calls_left - 1}, net_.entry_of(state),
                   symbols, found, may_skip);
    } else if (is_plain) {
      const range_set wide = range_set{last_ascii + 1, last_code_point}.without({0xD800, 0xDFFF});
      found.members |= symbols & grammar_.next.bytes_taken(state);
      found.takes_wide_characters |= state.is(op::character) && !(lead_bytes(wide) & ~symbols).any()
                                     && wide.without(net_.set_of(state)).empty();
    } else if (state.is(op::choice) && !state.is_loop()) {
      const lean_vector<symbol_set> settled = settled_symbols(forward(at));
      for (std::size_t i = 0; i < settled.size(); ++i) {
        if (intersect(symbols, settled[i]))
          find_plain(part, net_.targets(state)[i], symbols & settled[i], found, may_skip);
      }
    } else if (net_.asks(state, query_kind::lookahead)) {
      for (std::size_t symbol = 0; symbol < symbol_count; ++symbol) {
        if (grammar_.next.settled(state.asked())[symbol] != state.wanted()) symbols.reset(symbol);
      }
      find_plain(part, state.next, symbols, found, may_skip);
    }
  }

 public:
  // These follow `find_plain`, as clang instantiates it for constant evaluation only if it is defined by
  // then.

  /// The bytes for which the loop at `head` surely goes round once, consuming just that byte. A round may
  /// call the machines that `may_skip` says need not run.
  template <class MaySkip = decltype(skips_no_call)>
  [[nodiscard]] constexpr plain_bytes plain_rounds(state_id head, MaySkip may_skip = skips_no_call) const {
    plain_bytes found;
    if (net_.states[head].is_star())
      find_plain({head, false, most_calls}, net_.target(head, 0), settled_symbols(head).front(), found,
                 may_skip);
    return found;
  }

  /// The bytes that can be dropped from the front of a layout, leaving a layout that ends in the same place.
  /// It must be one loop, perhaps optional, or else a token of one and then only lookaheads.
  [[nodiscard]] constexpr plain_bytes leading_spaces(const query& layout) const {
    if (!paths_.inline_tokens || layout.host == none) return {};
    state_id at = net_.entry_of(layout.machine);
    if (net_.tree[net_.machines[layout.machine].body].is(node_type::option)) at = forward(net_.target(at, 0));
    if (net_.asks(net_.states[at], query_kind::token)) {
      state_id rest = forward(net_.states[at].next);
      while (net_.asks(net_.states[rest], query_kind::lookahead)) rest = forward(net_.states[rest].next);
      if (net_.states[rest].is(op::stop)) at = forward(net_.entry_of(net_.query_of(net_.states[at]).machine));
    }
    return grammar_.shape[at].is_absorbing ? plain_rounds(at) : plain_bytes{};
  }

 private:
  const automaton& grammar_;
  const network& net_;
  scan_mode mode_;
  tuning paths_;
  bool may_grow_;
};

}  // namespace augur::detail
