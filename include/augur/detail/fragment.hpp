#pragma once

// The ATN of one rule-free expression, and the checks on it that can run in constant evaluation.

#include <augur/detail/builder.hpp>

namespace augur::detail {

/// The machine that must match the empty text if `state` is to pass without consuming, or `none`.
constexpr machine_id inner_machine(const network& net, const atn_state& state) {
  if (state.kind == op::call) return state.operand;
  const bool is_token = state.kind == op::ask && net.queries[state.operand].kind == query_kind::token;
  return is_token ? net.queries[state.operand].machine : none;
}

constexpr bool always_consumes(const network& net, const atn_state& state) {
  if (state.kind != op::ask) {
    return state.kind == op::byte || state.kind == op::byte_set || state.kind == op::character;
  }
  const query_kind kind = net.queries[state.operand].kind;
  return kind == query_kind::scanner || kind == query_kind::word;
}

/// Judged by shape: lookaheads and predicates are taken to pass. `net` must not be recursive.
constexpr bool can_match_empty(const network& net, machine_id id) {
  std::vector<char> seen(net.states.size(), 0);
  std::vector<state_id> pending{net.machines[id].entry};
  while (!pending.empty()) {
    const state_id at = pending.back();
    pending.pop_back();
    const atn_state& state = net.states[at];
    if (std::exchange(seen[at], 1) != 0 || always_consumes(net, state)) continue;
    if (state.kind == op::stop) return true;
    if (state.kind == op::choice) {
      for (std::uint32_t i = 0; i < state.extra; ++i) pending.push_back(net.target(at, i));
    } else if (const machine_id inner = inner_machine(net, state);
               inner == none || can_match_empty(net, inner)) {
      pending.push_back(state.next);
    }
  }
  return false;
}

/// Machine 0 of the result is the expression.
template <class P>
constexpr network fragment_of(const P& expression) {
  static_assert(!P::traits.needs_grammar, "rules and lexemes are linked at start-up, by augur::parser");
  builder b;
  const site_index<void> first{b.add_sites(P::traits.sites)};
  b.add_machine(machine_kind::rule, [&](state_id stop) { return expression.lower(b, first, stop); });
  return std::move(b.net);
}

/// A loop's round is all of `parts`. Outside constant evaluation the check waits for `augur::parser`.
template <class... Parts>
constexpr void check_round(const Parts&... parts) {
  if constexpr (((!Parts::traits.needs_grammar && !Parts::traits.needs_state) && ...)) {
    if (std::is_constant_evaluated() && (can_match_empty(fragment_of(parts), 0) && ...)) {
      mistake_in_grammar("a loop's round can match the empty text");
    }
  }
}

template <class P>
constexpr void check_no_predicate() {
  if (P::traits.has_predicate && std::is_constant_evaluated()) {
    mistake_in_grammar("a predicate is inside a token or lookahead");
  }
}

}  // namespace augur::detail
