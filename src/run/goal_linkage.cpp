// Links the stages of each goal to the typed code of its cycle's alternatives.

#include "run/linkage.hpp"

#include <augur/detail/passes/operands.hpp>
#include <augur/detail/passes/solve.hpp>

namespace augur::detail {

linked_alternative linkage::link_alternative(machine_id id, bool is_step) {
  const machine& owner = grammar_.net.machines[id];
  return recorded(link_alternative(owner.body, owner.shift), owner.written, is_step);
}

/// Whether an alternative has nothing to do but to match: no value, function, `recover` or tree node.
bool linkage::is_bare(machine_id alternative) const {
  bool has_code = has_tree() || value_of(alternative) != nullptr;
  walk_down(grammar_.net.tree, grammar_.net.machines[alternative].body, [&](node_id id) {
    has_code = has_code || grammar_.net.tree[id].is(node_type::function, node_type::recovery);
    return !has_code;
  });
  return !has_code;
}

/// The move that begins at `place`, which becomes the place of the next stage.
linked_move linkage::link_move(state_id& place) {
  const network& net = grammar_.net;
  for (; net.states[place].is(op::fresh, op::ask); place = net.states[place].next) {
    // Prediction need not ask a guard if only one answer leads anywhere. One that reads the state has a plan.
    const atn_state& guard = net.states[place];
    if (!guard.is(op::ask) || net.query_of(guard).reads_state
        || net.corners[net.query_of(guard).corner].calls.empty())
      continue;
    place = guard.next;
    return {.code = {&run_guard, &guard, nullptr}};
  }
  const atn_state& call = net.states[place];
  if (!call.is(op::call)) return {};
  place = call.next;

  const corner* const taken = call.corner() != none ? &net.corners[call.corner()] : nullptr;
  const atn_state& last = net.states[taken != nullptr ? taken->calls.back() : place];
  const node_id body = net.machines[call.callee()].body;
  if (taken != nullptr && taken->is_plain && last.origin == only_call(net.tree, body)
      && is_bare(call.callee()))
    return {};
  linked_move made{.code = link_alternative(call.callee(), taken != nullptr),
                   .return_place = grammar_.return_place(call),
                   .corner = taken != nullptr && !taken->is_plain ? call.corner() : none,
                   .value = value_of(call.callee())};
  if (taken != nullptr && taken->has_effect) made.whole = link_alternative(call.callee(), false);
  return made;
}

void linkage::link_led_goals() {
  for (const machine_id id : grammar_.net.machines.ids()) {
    const bool is_alternative = grammar_.net.machines[id].kind == machine_kind::alternative;
    led_moves_.add(is_alternative ? linked_move{.code = link_alternative(id, false), .value = value_of(id)}
                                  : linked_move{});
  }
  for (auto& [id, goal] : goals_) goal = {.value = value_of(id), .led_moves = &led_moves_};
}

void linkage::link_goal(machine_id id, linked_goal& made) {
  const network& net = grammar_.net;
  const machine& goal = net.machines[id];
  made = {.value = value_of(id), .is_planned = goal.is_planned, .empty_match = goal.empty_match};
  if (goal.empty_match != none) {
    std::vector<linked_alternative>& all = alternatives_.emplace_back();
    for (std::size_t i = 0; i < net.tree.operands(goal.body).size(); ++i)
      all.push_back(link_alternative(id_at<machine_id>(index_of(goal.first_alternative) + i), false));
    made.alternatives = all.data();
  }

  std::vector<state_id> pending;
  const auto stage_at = [&](state_id place) {
    const auto [stage, is_new] = stages_.try_emplace(place);
    if (is_new) pending.push_back(place);
    return &stage->second;
  };
  made.entry = stage_at(goal.entry);
  while (!pending.empty()) {
    const state_id place = pending.back();
    pending.pop_back();
    const bool is_choice = net.states[place].is(op::choice);
    std::vector<linked_move>& moves = moves_.emplace_back();
    for (state_id target : is_choice ? net.targets(net.states[place]) : std::span{&place, 1}) {
      if (target == goal.stop) break;
      moves.push_back(link_move(target));
      for (state_id later = target; net.states[target].is(op::call) && link_move(later).code.run == nullptr;)
        target = later;
      moves.back().next = stage_at(target);
      made.has_values = made.has_values || moves.back().value != nullptr;
    }
    stages_[place] = {
        is_choice ? link_decision(place) : site::of_decision(share(symbol_table{}), none, none, nullptr),
        moves.data(), static_cast<std::uint32_t>(moves.size())};
  }
}

}  // namespace augur::detail
