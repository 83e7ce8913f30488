#pragma once

// Whether two nodes are surely the same expression, as far as sharing a beginning needs.
//
// A `map` or `act` is run once for both, so there the values must be the same too. Copies have one serial
// number. Constant expressions have none, so they are compared by their type, their nodes and the bytes of
// what they hold.

#include <augur/detail/grammar_tree.hpp>

#include <algorithm>

namespace augur::detail {

class expression_comparer {
 public:
  constexpr explicit expression_comparer(const grammar_tree& tree) : tree_(tree) {}

  [[nodiscard]] constexpr bool are_same(node_id a, node_id b) const {
    return are_same(a, b, extent::functions);
  }

 private:
  /// What must be the same beside the text that they match.
  enum class extent : std::uint8_t { nothing, functions, values };

  [[nodiscard]] constexpr bool are_same(node_id a, node_id b, extent wanted) const {
    using enum node_type;
    const node& one = tree_[a];
    const node& other = tree_[b];
    if (one.type != other.type) return false;
    if (one.is(function) && wanted != extent::nothing) return are_same_functions(a, b, wanted);
    // These hold values that are not noted.
    if (wanted == extent::values && one.is(alternative, permutation, recovery)) return false;
    if (one.is(literal, label) && tree_.text(one.text()) != tree_.text(other.text())) return false;
    if (!one.is(literal, label, token, alternative, function) && !one.is_like(other)) return false;
    return have_same_operands(a, b, one.is(token, lookahead, except) ? extent::nothing : wanted);
  }

  [[nodiscard]] constexpr bool are_same_functions(node_id a, node_id b, extent wanted) const {
    if (tree_[a].function_host() == none || tree_[b].function_host() == none)
      return tree_[a].is_like(tree_[b]) && wanted != extent::values && have_same_operands(a, b, wanted);
    const tree_constant& one = tree_.constants[tree_[a].identity()];
    const tree_constant& other = tree_.constants[tree_[b].identity()];
    if (one.number != 0 && one.number == other.number) return true;
    return tree_.text(one.text) == tree_.text(other.text) && have_same_operands(a, b, extent::values);
  }

  [[nodiscard]] constexpr bool have_same_operands(node_id a, node_id b, extent wanted) const {
    return std::ranges::equal(tree_.operands(a), tree_.operands(b),
                              [&](node_id x, node_id y) { return are_same(x, y, wanted); });
  }

  const grammar_tree& tree_;
};

}  // namespace augur::detail
