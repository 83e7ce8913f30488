#pragma once

// Refuses a rule that can call itself before it has consumed anything. Direct left recursion has been
// rewritten by now, so this is recursion through other rules, a nested choice, a token or a lookahead.

#include "passes/call_sets.hpp"
#include "passes/fault.hpp"

#include <augur/detail/nullable.hpp>

namespace augur::detail {

/// The calls that a piece of grammar can make at its very start: its left corners.
struct corner_algebra {
  struct value {
    bool may_be_empty = false;
    call_set corners = none;
  };

  const grammar_tree& tree;
  const values_by_node<shape_algebra>& shapes;
  call_sets sets{};

  static constexpr value nothing() { return {}; }
  static constexpr value empty() { return {true}; }
  static constexpr value star(value a) { return {true, a.corners}; }

  constexpr value then(value a, value b) {
    return a.may_be_empty ? value{b.may_be_empty, sets.unite(a.corners, b.corners)} : a;
  }

  constexpr value either(value a, value b) {
    return {a.may_be_empty || b.may_be_empty, sets.unite(a.corners, b.corners)};
  }

  constexpr value of(node_id id, value inside) {
    const rule_id callee = tree.rule_run_by(tree[id]);
    return {shapes[id].may_be_empty, callee != none ? sets.only(callee) : inside.corners};
  }
};

/// A depth-first search through the sets of corners, in which a call leads to the set of its callee.
class cycle_finder {
 public:
  constexpr cycle_finder(const grammar_tree& tree, const values_by_node<shape_algebra>& shapes)
      : tree_(tree), corners_{tree, shapes} {
    evaluator<corner_algebra> nodes{tree, corners_};
    for (const tree_rule& rule : tree.rules) roots_.add(nodes.operand(rule.body).corners);
    marks_.resize(corners_.sets.size());
  }

  constexpr grammar_fault run() {
    for (const call_set root : roots_) {
      for (enter(root); !path_.empty();) {
        const call_sets::vertex& top = corners_.sets[path_.back().set];
        const unsigned taken = path_.back().taken++;
        if (taken == 2) {
          marks_[path_.back().set] = mark::done;
          path_.pop_back();
          continue;
        }
        const call_set next = taken == 1 ? top.right : top.callee != none ? roots_[top.callee] : top.left;
        if (next != none && marks_[next] == mark::open) return fault_from(next);
        enter(next);
      }
    }
    return {};
  }

 private:
  enum class mark : std::uint8_t { unseen, open, done };

  struct visit {
    call_set set;
    unsigned taken;
  };

  constexpr void enter(call_set set) {
    if (set == none || marks_[set] != mark::unseen) return;
    marks_[set] = mark::open;
    path_.push_back({set, 0});
  }

  /// The last call on the path is the one that closes the cycle, so its callee comes first.
  [[nodiscard]] constexpr grammar_fault fault_from(call_set first) const {
    std::vector<rule_id> cycle;
    bool is_on_cycle = false;
    for (const visit& step : path_) {
      is_on_cycle = is_on_cycle || step.set == first;
      const rule_id callee = corners_.sets[step.set].callee;
      if (!is_on_cycle || callee == none) continue;
      const rule_id written = tree_.rules[callee].written;
      if (cycle.empty() || cycle.back() != written) cycle.push_back(written);
    }
    const rule_id culprit = cycle.back();
    if (cycle.size() == 1 || cycle.front() != culprit) cycle.insert(cycle.begin(), culprit);
    return {
        "it can call itself before consuming anything", culprit, cycle,
        "; only a rule's own top-level alternatives may begin with it, so inline the cycle into one rule, or "
        "use a loop"};
  }

  const grammar_tree& tree_;
  corner_algebra corners_;
  id_vector<rule_id, call_set> roots_;
  id_vector<call_set, mark> marks_;
  std::vector<visit> path_;
};

constexpr grammar_fault find_left_cycle(const grammar_tree& tree,
                                        const values_by_node<shape_algebra>& shapes) {
  return cycle_finder{tree, shapes}.run();
}

}  // namespace augur::detail
