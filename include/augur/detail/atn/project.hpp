#pragma once

// Carries an analysis of the tree over to the ATN. The value at a state is that of the *rest*: all that lies
// between the state and its machine's stop.

#include <augur/detail/atn/network.hpp>
#include <augur/detail/passes/evaluate.hpp>

namespace augur::detail {

/// Whether the ways that are closed until something is consumed count.
enum class closed_ways : std::uint8_t { count, do_not_count };

/// Whether the rest from state `id` may depend on that from a later state, or from one in another machine.
constexpr bool may_lead_on(const network& net, const atn_state& state, state_id id) {
  if (state.kind == op::fresh || (state.kind == op::call && state.own_entry() != none)) return true;
  if (state.kind != op::choice) return state.next != none && state.next >= id;
  for (const state_id target : net.targets(state)) {
    if (target >= id) return true;
  }
  return false;
}

/// The value of all from `state` on, given that of the states after it.
template <algebra Algebra>
constexpr typename Algebra::value rest_of(const network& net, const Algebra& rules,
                                          const values_by_node<Algebra>& nodes, closed_ways ways,
                                          const id_vector<state_id, typename Algebra::value>& rests,
                                          const atn_state& state) {
  using value = typename Algebra::value;
  if (state.kind == op::choice) {
    value any = rules.nothing();
    for (const state_id target : net.targets(state)) any = rules.either(any, rests[target]);
    return any;
  }
  if (state.kind == op::fresh && ways == closed_ways::do_not_count) return rests[state.twin()];
  if (state.kind == op::left_operand) return rests[state.next];
  if (state.kind == op::call && state.own_entry() != none)
    return rules.then(rests[state.own_entry()], rests[state.next]);
  // The node of a label or recovery may hold a left operand, which is no part of the rest.
  if (state.kind == op::label || state.kind == op::recovery)
    return rules.then(rules.of(state.origin, rules.empty()), rests[state.next]);
  const state_id after = state.kind == op::terminal ? state.end() : state.next;
  const value step = state.origin != none ? nodes[state.origin] : rules.empty();
  return after != none ? rules.then(step, rests[after]) : step;
}

/// Calls and queries have their values from the tree, so only loops and goals need more than one sweep.
template <algebra Algebra>
constexpr id_vector<state_id, typename Algebra::value> project(const network& net, const Algebra& rules,
                                                               const values_by_node<Algebra>& nodes,
                                                               closed_ways ways = closed_ways::count) {
  using value = typename Algebra::value;
  id_vector<state_id, value> rests(net.states.size(), rules.nothing());
  const auto rest_from = [&](const atn_state& state) {
    return rest_of(net, rules, nodes, ways, rests, state);
  };

  // Most states come after all that they lead to. Only a machine with one that does not is swept again.
  id_vector<machine_id, char> leads_on(net.machines.size());
  for (const state_id id : net.states.ids()) {
    const atn_state& state = net.states[id];
    rests[id] = rest_from(state);
    if (may_lead_on(net, state, id)) leads_on[state.machine] = 1;
  }
  lean_vector<state_id> unsure;
  for (const state_id id : net.states.ids()) {
    if (leads_on[net.states[id].machine] != 0) unsure.push_back(id);
  }
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const state_id id : unsure) {
      const value rest = rest_from(net.states[id]);
      if (rests[id] == rest) continue;
      rests[id] = rest;
      has_changed = true;
    }
  }
  return rests;
}

}  // namespace augur::detail
