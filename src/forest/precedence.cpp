#include "forest/precedence.hpp"

#include <augur/detail/passes/operands.hpp>

#include <algorithm>

namespace augur::detail {
namespace {

std::vector<rule_level>::const_iterator level_of(const std::vector<rule_level>& levels, rule_id rule) {
  return std::ranges::find(levels, rule, &rule_level::rule);
}

/// Of two levels of one rule, the tighter stays.
void add_level(std::vector<rule_level>& levels, rule_level added) {
  if (const auto known = level_of(levels, added.rule); known != levels.end()) {
    added.level = std::min(added.level, known->level);
    levels.erase(known);
  }
  levels.insert(std::ranges::lower_bound(levels, added), added);
}

}  // namespace

precedence_rules::precedence_rules(const network& net) : net_(net), bounds_steps_(net.tree.rules.size()) {
  for (const atn_state& state : net.states) {
    if (state.is(op::call) && ends_alternative(state)
        && net.machines[state.callee()].cycle == net.cycle_of(state.machine))
      bounds_steps_[net.machines[state.callee()].written] = 1;
  }
  // A copy's matches rank before its rule's own, and must take a step. So a parse may leave an operand to
  // take one, and a ring may bring any rule of the cycle to that.
  for (const machine& copy : net.machines) {
    if (copy.kind != machine_kind::goal || copy.shift == 0) continue;
    const bool has_ring = std::ranges::any_of(
        net.empty_rings, [&](rule_id each) { return net.cycle_of(machine_of(each)) == copy.cycle; });
    bounds_steps_[copy.written] = 0;
    for (const rule_id rule : net.tree.rules.ids()) {
      if (has_ring && net.machines[machine_of(rule)].cycle == copy.cycle) bounds_steps_[rule] = 0;
    }
  }
}

bool precedence_rules::ends_alternative(const atn_state& call) const {
  const machine& owner = net_.machines[call.machine];
  return owner.kind == machine_kind::alternative && call.origin != none
         && call.origin == call_at(side::right, net_.tree, owner.body);
}

bool precedence_rules::must_be_empty(const limited_machine& called) const {
  const machine& goal = net_.machines[called.machine];
  return called.limits.is_past_innermost && goal.is_rule() && goal.written == called.limits.loosest.rule;
}

edge_limits precedence_rules::left_edge_below(const machine& caller, const edge_limits& outer) const {
  const bool is_too_loose = caller.kind == machine_kind::alternative && caller.written == outer.loosest.rule
                            && caller.level > outer.loosest.level;
  if (is_too_loose || outer.is_past_innermost) return {{outer.loosest.rule}, true};
  return {outer.loosest};
}

void precedence_rules::follow_step(const atn_state& corner, const edge_limits& outer,
                                   edge_limits& inner) const {
  const machine& caller = net_.machines[corner.machine];
  inner.steps = outer.steps;
  if (bounds_steps_[caller.written] != 0) add_level(inner.steps, {caller.written, caller.level});
  if (ends_alternative(corner)) inner.followers = outer.followers;
  if (const auto step = level_of(inner.steps, net_.machines[corner.callee()].written);
      step != inner.steps.end()) {
    add_level(inner.followers, *step);
    inner.steps.erase(step);
  }
}

std::optional<limited_machine> precedence_rules::callee(const atn_state& call, const edge_limits& outer,
                                                        bool at_edge) const {
  const machine& caller = net_.machines[call.machine];
  const machine& called = net_.machines[call.callee()];
  const bool is_ranked = called.kind == machine_kind::goal && called.level != none;
  limited_machine made{is_ranked ? machine_of(called.written) : call.callee()};
  if (at_edge && (called.kind == machine_kind::part || called.cycle == net_.cycle_of(call.machine))) {
    made.limits = left_edge_below(caller, outer);
    if (call.is(op::left_operand)) follow_step(call, outer, made.limits);
    return must_be_empty(made) && !called.sets_empty_apart ? std::nullopt : std::optional{made};
  }
  if (is_ranked) made.limits.loosest = {called.written, called.level};
  if (const auto follower = level_of(outer.followers, called.written);
      follower != outer.followers.end() && ends_alternative(call)) {
    if (follower->level <= called.level) return std::nullopt;
    made.limits.followers = {*follower};
  }
  return made;
}

}  // namespace augur::detail
