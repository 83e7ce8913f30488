#pragma once

// The variables that a piece of grammar may read without having bound them. Nothing else of its context can
// change what it matches.

#include <augur/detail/passes/evaluate.hpp>

namespace augur::detail {

/// Variables beyond the first 63 share one bit, so a set may be too large.
using variable_set = std::uint64_t;

inline constexpr std::uint32_t shared_variable_bit = 63;

constexpr variable_set only_variable(variable_id id) {
  return variable_set{1} << (index_of(id) < shared_variable_bit ? index_of(id) : shared_variable_bit);
}

struct free_variable_algebra {
  using value = variable_set;

  const grammar_tree& tree;

  static constexpr value nothing() { return 0; }
  static constexpr value empty() { return 0; }
  static constexpr value star(value a) { return a; }
  static constexpr value then(value a, value b) { return a | b; }
  static constexpr value either(value a, value b) { return a | b; }

  [[nodiscard]] constexpr value of(node_id id, value inside) const {
    using enum variable_use;
    const node& each = tree[id];
    if (!each.is(node_type::variable, node_type::binding)) return inside;
    const variable_set own = only_variable(each.variable_used());
    if (each.is(node_type::binding))
      return each.use() != count && index_of(each.variable_used()) < shared_variable_bit ? inside & ~own
                                                                                         : inside;
    return each.use() == let_constant || each.use() == capture || each.use() == fits || each.use() == unbind
               ? 0
               : own;
  }
};

}  // namespace augur::detail
