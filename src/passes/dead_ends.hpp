#pragma once

// Whether a piece of grammar can match at all, given that no text comes after the end of input.

#include <augur/detail/passes/shapes.hpp>

namespace augur::detail {

struct dead_end_algebra {
  struct value {
    bool may_be_empty = false;
    bool goes_on = false;    // there is a way through it that does not ask for the end of input
    bool matches = false;    // there is one that consumes nothing after it has asked
    bool meets_end = false;  // somewhere it asks

    friend constexpr bool operator==(value, value) = default;
  };

  const grammar_tree& tree;
  const values_by_node<shape_algebra>& shapes;

  static constexpr value nothing() { return {}; }
  static constexpr value empty() { return {true, true, true}; }
  static constexpr value star(value a) { return either(a, empty()); }

  static constexpr value then(value a, value b) {
    return {a.may_be_empty && b.may_be_empty, a.goes_on && b.goes_on,
            (a.goes_on && b.matches) || (a.matches && b.may_be_empty), a.meets_end || b.meets_end};
  }

  static constexpr value either(value a, value b) {
    return {a.may_be_empty || b.may_be_empty, a.goes_on || b.goes_on, a.matches || b.matches,
            a.meets_end || b.meets_end};
  }

  [[nodiscard]] constexpr value of(node_id id, value inside) const {
    using enum node_type;
    if (tree[id].is(end_of_input)) return {.may_be_empty = true, .matches = true, .meets_end = true};
    if (tree[id].is(lookahead, except)) return empty();
    if (!tree[id].is(label, recovery)) inside.may_be_empty = shapes[id].may_be_empty;
    return inside;
  }
};

}  // namespace augur::detail
