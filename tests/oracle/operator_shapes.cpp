#include <array>
#include <cstddef>
#include <string>
#include <utility>

#include "shapes.hpp"

namespace oracle {
namespace {

/// What an operator yields. It has a type for each place in a level, so that a level yields a variant.
template <std::size_t Place>
struct operator_function {
  logged_map join;
  bool is_prefix;
  std::string own_value;

  std::string operator()(const std::string& operand) const {
    return is_prefix ? join(own_value, operand) : join(operand, own_value);
  }

  std::string operator()(const std::string& left, const std::string& right) const {
    return join(left, own_value, right);
  }
};

template <std::size_t Place>
struct yielding {
  logged_map join;
  bool is_prefix;

  operator_function<Place> operator()(const auto&... values) const {
    return {join, is_prefix, flatten{}(values...)};
  }
};

template <role Role>
auto make_level(const auto&... operators) {
  // clang-format off
  if constexpr (Role == role::prefix) { return augur::prefix(operators...); }
  else if constexpr (Role == role::postfix) { return augur::postfix(operators...); }
  else if constexpr (Role == role::infix_left) { return augur::infix_left(operators...); }
  else if constexpr (Role == role::infix_right) { return augur::infix_right(operators...); }
  else { static_assert(Role == role::infix_none); return augur::infix_none(operators...); }
  // clang-format on
}

template <role Role, class... Operators>
struct table_level {
  static constexpr std::size_t size = sizeof...(Operators);

  static void add_to(node& table) {
    (table.parts.push_back(Operators::pattern()), ...);
    table.roles.push_back(Role);
    table.roles.resize(table.parts.size(), role::beside);
  }

  static auto build(const node& table, std::size_t first, translation& t) {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
      return make_level<Role>(
          Operators::build(table.parts[first + I], t)
              .map(yielding<I>{{operator_id(table.id, first + I), t.log()}, Role == role::prefix})...);
    }(std::index_sequence_for<Operators...>{});
  }
};

template <class Atom, class... Levels>
struct operator_table {
  static node pattern() {
    node table{.kind = op::operators, .parts = {Atom::pattern()}, .roles = {role::atom}};
    (Levels::add_to(table), ...);
    return table;
  }

  static auto build(const node& n, translation& t) {
    std::size_t end = 1;
    const std::array firsts{std::exchange(end, end + Levels::size)...};
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
      return augur::operators(Atom::build(n.parts[0], t), Levels::build(n, firsts[I], t)...);
    }(std::index_sequence_for<Levels...>{});
  }
};

// clang-format off
template <class... P> using before = table_level<role::prefix, P...>;
template <class... P> using after = table_level<role::postfix, P...>;
template <class... P> using leftwards = table_level<role::infix_left, P...>;
template <class... P> using rightwards = table_level<role::infix_right, P...>;
template <class... P> using unchained = table_level<role::infix_none, P...>;
// clang-format on

}  // namespace

// Shrinking keeps the roles, so each list of them also comes with holes alone.
shape_list operator_shapes() {
  using namespace outline;
  // clang-format off
  return compile<
      // The usual order
      operator_table<any, after<any>, before<any, any>, rightwards<any>, unchained<any>, leftwards<any, any>>,
      // Loose prefix and postfix operators
      operator_table<map<set>, rightwards<lit>, before<lit>, leftwards<lit, lit>, after<lit>>,
      operator_table<any, rightwards<any>, before<any>, leftwards<any, any>, after<any>>,
      // Each kind of level on either side of one that does not chain
      operator_table<any, unchained<any, any>, after<any>, before<any>, unchained<any>, rightwards<any>>,
      operator_table<any, leftwards<any>, before<any>, after<any, any>, unchained<any>, before<any>>>();
  // clang-format on
}

}  // namespace oracle
