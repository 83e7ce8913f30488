// A shape is the outline of an expression, as a type. Its literals, sets and functions are chosen at
// run time, and a hole takes a rule. The library inlines only what holds no rule, so shapes without
// holes are what reaches its fast paths.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "combinators.hpp"
#include "flatten.hpp"
#include "translate.hpp"

namespace oracle {

template <op Kind, class... Parts>
struct shape {
  static node pattern() { return {Kind, {Parts::pattern()...}}; }

  static auto build(const node& n, translation& t) {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
      return make<Kind>(n, t, Parts::build(n.parts[I], t)...);
    }(std::index_sequence_for<Parts...>{});
  }
};

inline bool fits(const node& pattern, const node& n) {
  return pattern.kind == op::hole
         || (pattern.kind == n.kind && pattern.roles == n.roles
             && std::ranges::equal(pattern.parts, n.parts, fits));
}

struct compiled_shape {
  node pattern;
  void (*define)(string_rule&, const node&, translation&) = nullptr;
};

using shape_list = std::vector<compiled_shape>;

template <class Shape>
void define_as(string_rule& rule, const node& n, translation& t) {
  rule = Shape::build(n, t).map(flatten{});
}

template <class... Shapes>
shape_list compile() {
  return {{Shapes::pattern(), define_as<Shapes>}...};
}

// Each list has its own file, as they are slow to compile. The first two cover every single node.
shape_list leaf_shapes();
shape_list branch_shapes();
shape_list token_shapes();
shape_list loop_shapes();
shape_list choice_shapes();
shape_list permutation_shapes();
shape_list operator_shapes();

void define_precedence(string_rule& rule, const node& body, translation& t);

/// The same jobs with `any_parser` in the holes. Only the commonest shapes are compiled that way too.
std::optional<any_string> erased_shape(const node& n, translation& t);
void define_erased_precedence(string_rule& rule, const node& body, translation& t);

/// Short names, so that a shape reads like its expression.
namespace outline {

using any = shape<op::hole>;
using lit = shape<op::lit>;
using set = shape<op::set>;
using byte = shape<op::byte_range>;
using lex_lit = shape<op::lex_lit>;

// clang-format off
template <class... P> using seq = shape<op::sequence, P...>;
template <class P, class Q> using either = shape<op::either, P, Q>;
template <class P> using maybe = shape<op::maybe, P>;
template <class P> using many = shape<op::many, P>;
template <class P> using many1 = shape<op::many1, P>;
template <class P> using map = shape<op::map, P>;
template <class P> using text = shape<op::text, P>;
template <class P> using token = shape<op::token, P>;
template <class P> using not_followed_by = shape<op::not_followed_by, P>;
// clang-format on

}  // namespace outline
}  // namespace oracle
