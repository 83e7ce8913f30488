#pragma once

// Refuses a rule that has no way to end.

#include <augur/detail/passes/fault.hpp>
#include <augur/detail/passes/shapes.hpp>

namespace augur::detail {

/// A rule that keeps `id`, which has no way to end, from ending.
constexpr rule_id endless_callee(const grammar_tree& tree, const values_by_node<shape_algebra>& shapes,
                                 node_id id) {
  while (tree.rule_run_by(tree[id]) == none) {
    const node_list operands = tree.operands(id);
    std::size_t culprit = tree[id].is(node_type::choice) ? operands.size() - 1 : 0;
    while (shapes[operands[culprit]].ends) ++culprit;
    id = operands[culprit];
  }
  return tree.rule_run_by(tree[id]);
}

constexpr grammar_fault find_endless_rule(const grammar_tree& tree,
                                          const values_by_node<shape_algebra>& shapes) {
  for (rule_id rule : tree.rules.ids()) {
    if (shapes[tree.rules[rule].body].ends) continue;
    // The rule to blame is on the cycle, so follow the calls that do not end until one comes round again.
    for (id_vector<rule_id, char> is_seen(tree.rules.size()); std::exchange(is_seen[rule], 1) == 0;)
      rule = endless_callee(tree, shapes, tree.rules[rule].body);
    return {"every alternative recurses without end; add one that does not come back to this rule",
            tree.rules[rule].written};
  }
  return {};
}

}  // namespace augur::detail
