#pragma once

// The tree of one rule-free expression, and the checks on it that run in constant evaluation.

#include <augur/detail/builder.hpp>
#include <augur/detail/nullable.hpp>

namespace augur::detail {

/// The expression is the body of the start rule.
template <class P>
constexpr grammar_tree fragment_of(const P& expression) {
  static_assert(!P::traits.needs_grammar, "rules and lexemes are linked at start-up, by augur::parser");
  builder b;
  b.add_rule(machine_kind::rule, none);
  b.enter_sites(P::traits.sites);
  b.open(node{node_type::group});
  expression.lower(lowering<void>{&b});
  b.close();
  b.leave_sites();
  b.tree.rules[grammar_tree::start].body = b.take_last();
  return std::move(b.tree);
}

/// A template, so that the evaluator is compiled only where it is used.
template <class Algebra = shape_algebra>
constexpr bool can_match_empty(const grammar_tree& fragment) {
  Algebra shapes{fragment};
  return evaluator<Algebra>{fragment, shapes}.operand(fragment.rules[grammar_tree::start].body).may_be_empty;
}

/// Compilers limit the steps of a constant expression. So one with `may_be_empty` is taken apart, and only
/// the parts up to the first that must consume are lowered.
template <class P>
constexpr bool matches_empty(const P& expression) {
  if constexpr (P::traits.is_plain_set) {
    return false;
  } else if constexpr (requires { expression.may_be_empty(); }) {
    return expression.may_be_empty();
  } else {
    return can_match_empty(fragment_of(expression));
  }
}

/// A loop's round is all of `parts`. Outside constant evaluation the check waits for `augur::parser`.
template <class... Parts>
constexpr void check_round(const Parts&... parts) {
  if constexpr (((!Parts::traits.needs_grammar && !Parts::traits.needs_state) && ...)) {
    if (AUGUR_IS_CONSTANT_EVALUATED() && (matches_empty(parts) && ...)) {
      mistake_in_grammar("a loop's round can match the empty text");
    }
  }
}

template <class P>
constexpr void check_no_predicate() {
  if (P::traits.has_predicate && std::is_constant_evaluated()) {
    mistake_in_grammar("a predicate is inside a token or lookahead");
  }
}

}  // namespace augur::detail
