#pragma once

// Rewrites direct left recursion into precedence loops (appendix C of the ALL(*) paper).
//
// An alternative that begins with its own rule loses that call, and becomes a rule of its own: a *tail*. A
// *level* is the rule's other alternatives, and then a loop over the tails that bind tightly enough. An
// operand at an alternative's end calls the level that its precedence allows; any other call takes all tails.
//
//   e = e '*' e | e '+' e | n       e = n      times = '*' e      level1 = e times*
//                                              plus = '+' level1  level2 = e (times | plus)*
//
// All levels call the same rules, so nothing is copied, and subparsers at different levels meet.

#include <augur/detail/grammar_tree.hpp>

#include <vector>

namespace augur::detail {

enum class side : std::uint8_t { left, right };

/// The call of `rule` that node `id` begins or ends with, or `none`.
constexpr node_id own_call_at(side edge, const grammar_tree& tree, rule_id rule, node_id id) {
  using enum node_type;
  while (!tree[id].is(call)) {
    const node_list operands = tree.operands(id);
    const bool is_erased =
        tree[id].is(choice) && operands.size() == 1 && tree[operands.front()].is(alternative);
    if (operands.empty() || !(is_erased || tree[id].is(sequence, alternative, label, function, recovery)))
      return none;
    id = edge == side::right && tree[id].is(sequence) ? operands.back() : operands.front();
  }
  return tree[id].callee() == rule ? id : none;
}

class precedence_rewriter {
 public:
  constexpr explicit precedence_rewriter(grammar_tree tree)
      : tree_(std::move(tree)), loosest_(tree_.rules.size(), none), is_ranked_(tree_.size()) {}

  constexpr grammar_tree run() && {
    for (const rule_id rule : loosest_.ids()) {
      if (tree_.rules[rule].kind == machine_kind::rule && tree_.rules[rule].written == rule) rewrite(rule);
    }
    for (const node_id id : is_ranked_.ids()) {
      if (tree_[id].is(node_type::call) && is_ranked_[id] == 0 && loosest_[tree_[id].callee()] != none)
        replace(id, node::of_call(loosest_[tree_[id].callee()]));
    }
    return std::move(tree_);
  }

 private:
  struct ranked {
    node_id id;
    std::uint32_t precedence;  // of a tail: its own. Of an operand: the loosest that it takes
  };

  constexpr void replace(node_id id, node made) {
    made.site = tree_[id].site;
    tree_[id] = made;
  }

  constexpr rule_id add_rule(machine_kind kind, rule_id written, node_id body) {
    return tree_.rules.add({kind, written, tree_.rules[written].name, body});
  }

  constexpr void rewrite(rule_id rule) {
    std::vector<node_id> others;
    std::vector<ranked> tails;
    std::vector<ranked> operands;
    std::uint32_t precedence = 0;
    for (const node_id each : tree_.operands(tree_.rules[rule].body)) {
      if (!tree_[each].shares_level()) ++precedence;
      const node_id leading = own_call_at(side::left, tree_, rule, each);
      const node_id trailing = own_call_at(side::right, tree_, rule, each);
      const bool groups_left = leading != none && !tree_[each].groups_right();
      if (trailing != none && trailing != leading)
        operands.push_back({trailing, groups_left ? precedence - 1 : precedence});
      if (leading == none) {
        others.push_back(each);
      } else {
        tails.push_back({each, precedence});
        replace(leading, node::of_left_operand(rule));
      }
    }
    if (tails.empty()) return;

    const node_id first = tree_.add(node{node_type::choice}, others);
    tree_.rules[rule].body = first;
    add_levels(rule, tails, operands);
  }

  constexpr void add_levels(rule_id rule, const std::vector<ranked>& tails,
                            const std::vector<ranked>& operands) {
    std::vector<node_id> calls;
    for (const ranked& tail : tails) {
      const node_id body = tree_.add(node{node_type::choice}, node_list{&tail.id, 1});
      calls.push_back(tree_.add(node::of_call(add_rule(machine_kind::tail, rule, body))));
    }

    std::vector<rule_id> levels(tails.size() + 1, none);  // by how many tails they take
    levels.front() = rule;
    const auto level = [&](std::size_t taken) {
      if (levels[taken] != none) return levels[taken];
      const std::vector<node_id> parts{tree_.add(node::of_call(rule)),
                                       tree_.add(node{node_type::tail_loop}, node_list{calls.data(), taken})};
      return levels[taken] = add_rule(machine_kind::level, rule, tree_.add(node{node_type::sequence}, parts));
    };

    loosest_[rule] = level(tails.size());
    for (const ranked& operand : operands) {
      std::size_t taken = 0;
      while (taken < tails.size() && tails[taken].precedence <= operand.precedence) ++taken;
      replace(operand.id, node::of_call(level(taken)));
      is_ranked_[operand.id] = 1;
    }
  }

  grammar_tree tree_;
  id_vector<rule_id, rule_id> loosest_;  // the level with all of a rule's tails
  id_vector<node_id, char> is_ranked_;   // an operand whose level is chosen
};

constexpr grammar_tree rewrite_left_recursion(grammar_tree tree) {
  return precedence_rewriter{std::move(tree)}.run();
}

}  // namespace augur::detail
