#pragma once

// What a node matches, as a regular expression over its operands. This is the only place that says so for
// the analyses, each of which is an *algebra*: a type `value`, which is what it knows of a piece of grammar,
// and the ways to combine values.
//
//   nothing()        of what matches no text; a fixed point starts from here
//   empty()          of the empty text
//   then(a, b)       of one after the other
//   either(a, b)
//   star(a)          of any number of rounds
//   of(id, inside)   of node `id`, given that of its operands, or of the rule that it runs; a leaf gets
//   `empty()`

#include <augur/detail/grammar_tree.hpp>

#include <concepts>

namespace augur::detail {

template <class A>
concept algebra = requires(A& rules, const typename A::value& x, node_id id) {
  { rules.nothing() } -> std::same_as<typename A::value>;
  { rules.empty() } -> std::same_as<typename A::value>;
  { rules.then(x, x) } -> std::same_as<typename A::value>;
  { rules.either(x, x) } -> std::same_as<typename A::value>;
  { rules.star(x) } -> std::same_as<typename A::value>;
  { rules.of(id, x) } -> std::same_as<typename A::value>;
};

/// `Lookup` gives the value of an operand, and of a rule's body. Each operand is looked up once.
template <algebra Algebra, class Lookup>
class evaluation {
 public:
  using value = typename Algebra::value;

  constexpr evaluation(const grammar_tree& tree, Algebra& rules, Lookup& lookup)
      : tree_(tree), a_(rules), lookup_(lookup) {}

  constexpr value of(node_id id) const { return a_.of(id, inside(tree_[id], tree_.operands(id))); }

 private:
  constexpr value inside(const node& each, node_list operands) const {
    using enum node_type;
    switch (each.type) {
      case call:
      case layout: return lookup_.rule(tree_.rule_run_by(each));
      case choice: return any_of(operands);
      case option: return maybe(all_of(operands));
      case repeat:
      case counted: return rounds(each, all_of(operands));
      case separated: return list(each, operands);
      case permutation: return any_order(operands);
      case operators: return operations(operands);
      case recovery: {
        const value guarded = lookup_.operand(operands.front());
        if (operands.size() > 1) static_cast<void>(lookup_.operand(operands.back()));
        return guarded;
      }
      default: return all_of(operands);
    }
  }

  constexpr value maybe(const value& x) const { return a_.either(x, a_.empty()); }

  constexpr value all_of(node_list operands) const {
    if (operands.count == 0) return a_.empty();
    value all = lookup_.operand(operands.first[0]);
    for (std::size_t i = 1; i < operands.count; ++i) all = a_.then(all, lookup_.operand(operands.first[i]));
    return all;
  }

  constexpr value any_of(node_list operands) const {
    value any = a_.nothing();
    for (const node_id each : operands) any = a_.either(any, lookup_.operand(each));
    return any;
  }

  /// Two optional rounds stand for any bounded number: no analysis tells them from more.
  constexpr value rounds(const node& loop, const value& round) const {
    value all = a_.empty();
    value power = round;
    for (std::uint32_t left = loop.least(); left != 0; left /= 2) {
      if (left % 2 == 1) all = a_.then(all, power);
      if (left > 1) power = a_.then(power, power);
    }
    if (loop.most() == node::unbounded) return a_.then(all, a_.star(round));
    const std::uint32_t optional = loop.most() - loop.least();
    return optional == 0 ? all : a_.then(all, maybe(optional == 1 ? round : a_.then(round, maybe(round))));
  }

  constexpr value list(const node& loop, node_list operands) const {
    const value item = lookup_.operand(operands[0]);
    const value separator = lookup_.operand(operands[1]);
    value all = a_.then(item, a_.star(a_.then(separator, item)));
    if (loop.may_trail()) all = a_.then(all, maybe(separator));
    return loop.least() == 0 ? maybe(all) : all;
  }

  /// Each element is put before and after the others, which gives all the pairs that can be neighbours.
  constexpr value any_order(node_list elements) const {
    value all = a_.empty();
    for (const node_id each : elements) {
      const value element = lookup_.operand(each);
      const value both = a_.either(a_.then(all, element), a_.then(element, all));
      all = tree_[each].role() == part_role::optional ? a_.either(both, all) : both;
    }
    return all;
  }

  /// Grouping changes nothing of the text: it is operands, with their prefixes, and the operators between.
  constexpr value operations(node_list parts) const {
    value atom = a_.nothing();
    value prefix = a_.nothing();
    value postfix = a_.nothing();
    value infix = a_.nothing();
    value lone = a_.nothing();
    for (const node_id each : parts) {
      const part_role role = tree_[each].role();
      value& kind = role == part_role::required          ? atom
                    : role == part_role::prefix          ? prefix
                    : role == part_role::postfix         ? postfix
                    : role == part_role::non_associative ? lone
                                                         : infix;
      kind = a_.either(kind, lookup_.operand(each));
    }
    const value operand = a_.then(a_.star(prefix), atom);
    const value chain = a_.then(operand, a_.star(a_.either(postfix, a_.then(infix, operand))));
    return a_.then(chain, maybe(a_.then(lone, a_.then(chain, maybe(a_.then(lone, chain))))));
  }

  const grammar_tree& tree_;
  Algebra& a_;
  Lookup& lookup_;
};

/// The value of each node of a tree.
template <algebra Algebra>
using values_by_node = id_vector<node_id, typename Algebra::value>;

/// Evaluates the nodes from one down, and keeps their values. A rule has the value that its body has so far.
template <algebra Algebra>
struct evaluator {
  const grammar_tree& tree;
  Algebra& rules;
  values_by_node<Algebra> values{tree.size(), rules.nothing()};

  constexpr typename Algebra::value operand(node_id id) {
    return values[id] = evaluation{tree, rules, *this}.of(id);
  }

  [[nodiscard]] constexpr typename Algebra::value rule(rule_id id) const {
    return values[tree.rules[id].body];
  }
};

}  // namespace augur::detail
