#pragma once

// FOLLOW: what can come after each rule, in the terms of some `Sets` as for FIRST. Each piece of grammar has
// the set of calls that it can end with, and wherever one piece comes after another, those get its FIRST.

#include "passes/call_sets.hpp"

#include <augur/detail/lean_vector.hpp>
#include <augur/detail/passes/first.hpp>

namespace augur::detail {

template <class Sets>
struct follow_algebra {
  using set = typename Sets::set;

  struct value {
    first_sets<set> next;
    call_set last_calls = none;
  };

  const grammar_tree& tree;
  first_algebra<Sets> firsts;
  const values_by_node<first_algebra<Sets>>& solved;
  call_sets calls{};
  id_vector<call_set, set> followers{};

  [[nodiscard]] constexpr value nothing() const { return {firsts.nothing()}; }
  [[nodiscard]] constexpr value empty() const { return {firsts.empty()}; }

  constexpr value star(const value& a) {
    widen(a.last_calls, a.next.first);
    return {firsts.star(a.next), a.last_calls};
  }

  constexpr value then(const value& a, const value& b) {
    widen(a.last_calls, b.next.first);
    const bool is_needed = b.next.empty == firsts.sets.no_symbols();
    return {firsts.then(a.next, b.next), is_needed ? b.last_calls : calls.unite(a.last_calls, b.last_calls)};
  }

  constexpr value either(const value& a, const value& b) {
    return {firsts.either(a.next, b.next), calls.unite(a.last_calls, b.last_calls)};
  }

  constexpr value of(node_id id, const value& inside) {
    using enum node_type;
    if (tree[id].is(call)) return {solved[id], calls.only(tree[id].callee())};
    // What comes after one of these does not come after the calls in it.
    return {solved[id], tree[id].is(lookahead, except, layout) ? none : inside.last_calls};
  }

  /// What is known so far to come after all of `ending`.
  constexpr set& followers_of(call_set ending) {
    while (followers.size() < calls.size()) followers.add(firsts.sets.no_symbols());
    return followers[ending];
  }

  /// Returns whether that was news.
  constexpr bool widen(call_set ending, const set& more) {
    if (ending == none) return false;
    const set grown = firsts.sets.unite(followers_of(ending), more);
    return std::exchange(followers_of(ending), grown) != grown;
  }
};

/// `solved` is FIRST in the same terms.
template <class Sets>
constexpr id_vector<rule_id, typename Sets::set> solve_follow(
    const grammar_tree& tree, Sets& sets, const values_by_node<first_algebra<Sets>>& solved,
    const typename Sets::set& after_start) {
  follow_algebra<Sets> rules{tree, {sets}, solved};
  evaluator<follow_algebra<Sets>> nodes{tree, rules};
  id_vector<rule_id, call_set> endings;
  for (const tree_rule& rule : tree.rules) endings.add(nodes.operand(rule.body).last_calls);
  rules.widen(rules.calls.only(grammar_tree::start), after_start);

  // What follows a set follows its members, and what follows a call follows those that end its rule.
  id_vector<rule_id, typename Sets::set> follow(tree.rules.size(), sets.no_symbols());
  lean_vector<call_set> pending;
  for (const call_set each : id_range<call_set>{rules.calls.size()}) pending.push_back(each);
  while (!pending.empty()) {
    const auto [callee, left, right] = rules.calls[pending.back()];
    const typename Sets::set more = rules.followers_of(pending.back());
    pending.pop_back();
    if (callee != none) follow[callee] = sets.unite(follow[callee], more);
    for (const call_set next : {callee != none ? endings[callee] : left, right}) {
      if (rules.widen(next, more)) pending.push_back(next);
    }
  }
  return follow;
}

}  // namespace augur::detail
