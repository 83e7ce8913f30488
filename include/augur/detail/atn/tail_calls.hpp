#pragma once

#include <augur/detail/atn/automaton.hpp>
#include <augur/detail/passes/components.hpp>

namespace augur::detail {

/// Whether nothing but a value can be waiting for the call. The start expression is no rule, so there is no
/// depth of its own that a call could take over.
constexpr bool is_tail_call(const automaton& grammar, const atn_state& call) {
  const network& net = grammar.net;
  if (!call.is(op::call) || call.twin_of != none || call.is_awaited() || call.machine == network::start
      || net.machines[call.machine].kind != machine_kind::rule)
    return false;
  // Prediction also steps over a function of the empty text, which must still run.
  state_id after = call.next;
  while (net.states[after].is(op::label, op::close)) after = net.states[after].next;
  return net.states[after].is(op::stop);
}

/// For each machine, a number that it shares with those of its recursion by tail calls, or `none`.
constexpr lean_vector<std::uint32_t> tail_recursions(const automaton& grammar) {
  digraph calls(grammar.net.machines.size());
  for (const atn_state& state : grammar.net.states) {
    if (is_tail_call(grammar, state)) calls[index_of(state.machine)].push_back(index_of(state.callee()));
  }
  return cyclic_components(calls);
}

}  // namespace augur::detail
