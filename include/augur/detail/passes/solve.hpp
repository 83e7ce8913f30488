#pragma once

// Runs an analysis over a whole grammar, whose rules call each other, to its least fixed point.

#include <augur/detail/lean_vector.hpp>
#include <augur/detail/passes/evaluate.hpp>

namespace augur::detail {

/// Calls `visit(id)` for `root` and the nodes below it, each before its operands, unless it returns false.
constexpr void walk_down(const grammar_tree& tree, node_id root, auto&& visit) {
  if (!visit(root)) return;
  for (const node_id each : tree.operands(root)) walk_down(tree, each, visit);
}

class call_graph {
 public:
  constexpr explicit call_graph(const grammar_tree& tree) : callers_(tree.rules.size()) {
    id_vector<rule_id, lean_vector<rule_id>> callees(tree.rules.size());
    for (const rule_id caller : tree.rules.ids()) {
      walk_down(tree, tree.rules[caller].body, [&](node_id id) {
        const rule_id callee = tree.rule_run_by(tree[id]);
        if (callee == none || (!callers_[callee].empty() && callers_[callee].back() == caller)) return true;
        callers_[callee].push_back(caller);
        callees[caller].push_back(callee);
        return true;
      });
    }
    put_in_order(callees);
  }

  /// All rules, each after those that it calls, as far as recursion allows.
  [[nodiscard]] constexpr const lean_vector<rule_id>& callees_first() const { return order_; }
  [[nodiscard]] constexpr const lean_vector<rule_id>& callers(rule_id callee) const {
    return callers_[callee];
  }

 private:
  /// Uses up `callees`. It does not recurse, as a chain of rules may be of any length.
  constexpr void put_in_order(id_vector<rule_id, lean_vector<rule_id>>& callees) {
    id_vector<rule_id, char> is_seen(callees.size());
    lean_vector<rule_id> path;
    for (const rule_id root : callees.ids()) {
      if (std::exchange(is_seen[root], 1) == 0) path.push_back(root);
      while (!path.empty()) {
        lean_vector<rule_id>& left = callees[path.back()];
        if (left.empty()) {
          order_.push_back(path.back());
          path.pop_back();
          continue;
        }
        if (std::exchange(is_seen[left.back()], 1) == 0) path.push_back(left.back());
        left.pop_back();
      }
    }
  }

  id_vector<rule_id, lean_vector<rule_id>> callers_;
  lean_vector<rule_id> order_;
};

/// Each rule starts as matching nothing, and is evaluated again whenever one that it calls has changed.
template <algebra Algebra>
constexpr values_by_node<Algebra> solve(const grammar_tree& tree, const call_graph& calls, Algebra&& rules) {
  evaluator<Algebra> nodes{tree, rules};
  id_vector<rule_id, char> is_stale(tree.rules.size(), 1);
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const rule_id each : calls.callees_first()) {
      if (std::exchange(is_stale[each], 0) == 0) continue;
      const typename Algebra::value before = nodes.rule(each);
      if (nodes.operand(tree.rules[each].body) == before) continue;
      for (const rule_id caller : calls.callers(each)) is_stale[caller] = 1;
      has_changed = true;
    }
  }
  return std::move(nodes.values);
}

}  // namespace augur::detail
