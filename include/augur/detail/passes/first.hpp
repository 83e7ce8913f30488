#pragma once

// FIRST: what a piece of grammar can begin with. `Sets` says in what terms: the engine wants bytes, with
// layout and with what lookaheads rule out, and the inspector wants characters, without. It has a type `set`,
// with `no_symbols()`, `every_symbol()`, `unite` and `meet`, and `of`, as an algebra does.

#include <augur/detail/passes/evaluate.hpp>

namespace augur::detail {

template <class Set>
struct first_sets {
  Set first;  // it may start by consuming one of these
  Set empty;  // before one of these it may consume nothing

  friend constexpr bool operator==(const first_sets&, const first_sets&) = default;
};

template <class Sets>
struct first_algebra {
  using value = first_sets<typename Sets::set>;

  Sets& sets;

  [[nodiscard]] constexpr value nothing() const { return {sets.no_symbols(), sets.no_symbols()}; }
  [[nodiscard]] constexpr value empty() const { return {sets.no_symbols(), sets.every_symbol()}; }
  [[nodiscard]] constexpr value star(const value& a) const { return {a.first, sets.every_symbol()}; }
  [[nodiscard]] constexpr value of(node_id id, const value& inside) const { return sets.of(id, inside); }

  [[nodiscard]] constexpr value then(const value& a, const value& b) const {
    return {sets.unite(a.first, sets.meet(a.empty, b.first)), sets.meet(a.empty, b.empty)};
  }

  [[nodiscard]] constexpr value either(const value& a, const value& b) const {
    return {sets.unite(a.first, b.first), sets.unite(a.empty, b.empty)};
  }
};

}  // namespace augur::detail
