// Rewrites direct left recursion into precedence loops (appendix C of the ALL(*) paper).
//
// Alternatives that begin with the rule lose that call and become tails. A level is a small machine: one of
// the other alternatives, then a loop over the tails that bind tightly enough. All levels call the same
// states for both, so nothing is copied, and subparsers at different levels meet at the same places.

#include "atn/assembler.hpp"

#include <range/v3/algorithm/count_if.hpp>

namespace augur::detail {

machine_id assembler::level_machine(std::uint32_t rule, std::uint32_t tails) {
  const lowered_rule& whole = made_.rules[rule];
  if (tails == 0) return whole.machine;
  for (const precedence_level& known : made_.levels) {
    if (known.rule == rule && known.tails == tails) return known.machine;
  }
  state_id head = none;
  const machine_id id = add_machine(machine_kind::part, [&](state_id stop) {
    head = open_choice(none, tails + 1);
    net.states[head].is_star = true;
    for (std::uint32_t i = 0; i < tails; ++i)
      set_target(head, i, add(op::call, head, whole.machine, whole.tails[i].entry));
    set_target(head, tails, stop);
    ranked_calls_.push_back(add(op::call, head, whole.machine));
    return ranked_calls_.back();
  });
  net.machines[id].name = net.machines[whole.machine].name;
  made_.levels.push_back({rule, id, head, tails});
  return id;
}

void assembler::rewrite_left_recursion(std::uint32_t index) {
  lowered_rule& rule = made_.rules[index];
  const auto own_call = [&](const lowered_alternative& in, std::uint32_t offset) {
    const state_id state = offset == none ? none : net.sites[in.sites + offset].operand;
    return state != none && net.states[state].operand == rule.machine ? state : none;
  };

  struct right_operand {
    state_id call;
    std::uint32_t groups_taken;
  };
  std::vector<right_operand> operands;
  std::vector<lowered_alternative> others;
  std::vector<std::uint32_t> tail_groups;
  std::uint32_t groups = 0;
  for (const lowered_alternative& each : rule.alternatives) {
    if (!each.source->shares_level) ++groups;
    const state_id leading = own_call(each, each.source->leading_call);
    const state_id trailing = own_call(each, each.source->trailing_call);
    if (trailing != none && trailing != leading) {
      const bool groups_left = leading != none && !each.source->groups_right;
      operands.push_back({trailing, groups_left ? groups - 1 : groups});
    }
    if (leading == none) {
      others.push_back(each);
      continue;
    }
    rule.tails.push_back(each);
    tail_groups.push_back(groups);
    net.states[leading].kind = op::end_label;  // which, with no label open, does nothing
    plan(each.sites + each.source->leading_call, site_plan::kind::seed, index);
  }
  if (rule.tails.empty()) return;
  if (others.empty()) refuse(endless_recursion);

  rule.alternatives = std::move(others);
  loosest_level_[rule.machine] = level_machine(index, static_cast<std::uint32_t>(rule.tails.size()));
  for (const right_operand& operand : operands) {
    const auto taken =
        ranges::count_if(tail_groups, [&](std::uint32_t group) { return group <= operand.groups_taken; });
    const machine_id level = level_machine(index, static_cast<std::uint32_t>(taken));
    net.states[operand.call].operand = level;
    ranked_calls_.push_back(operand.call);
  }
}

}  // namespace augur::detail
