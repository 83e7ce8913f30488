#pragma once

#include <augur/detail/passes/solve.hpp>

#include <set>
#include <vector>

namespace augur::detail {

/// As `walk_down`, but also through the rules and layouts that are run, each once. `visit(rule, id)` is told
/// which rule a node is in; `root` is in `rule`.
void walk_through_calls(const grammar_tree& tree, rule_id rule, node_id root, auto visit) {
  std::set<rule_id> seen;
  std::vector<std::pair<rule_id, node_id>> found{{rule, root}};
  for (std::size_t done = 0; done < found.size(); ++done) {
    const rule_id owner = found[done].first;
    walk_down(tree, found[done].second, [&](node_id id) {
      if (!visit(owner, id)) return false;
      const rule_id callee = tree.rule_run_by(tree[id]);
      if (callee != none && seen.insert(callee).second) found.emplace_back(callee, tree.rules[callee].body);
      return true;
    });
  }
}

}  // namespace augur::detail
