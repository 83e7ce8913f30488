#include <cstddef>
#include <utility>

#include "shapes.hpp"

namespace oracle {
namespace {

template <role Role, class Part>
struct element : Part {
  static constexpr role kind = Role;

  static auto build(const node& n, translation& t) {
    if constexpr (Role == role::optional) {
      return augur::maybe(Part::build(n, t));
    } else {
      return Part::build(n, t);
    }
  }
};

template <class Part>
using once = element<role::required, Part>;
template <class Part>
using perhaps = element<role::optional, Part>;

template <class... Elements>
struct permuted {
  static node pattern() {
    return {.kind = op::permutation, .parts = {Elements::pattern()...}, .roles = {Elements::kind...}};
  }

  static auto build(const node& n, translation& t) {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
      return augur::permutation(Elements::build(n.parts[I], t)...);
    }(std::index_sequence_for<Elements...>{});
  }
};

}  // namespace

// Shrinking keeps the roles, so each list of them also comes with holes alone.
shape_list permutation_shapes() {
  using namespace outline;
  // clang-format off
  return compile<
      permuted<perhaps<set>, once<lit>, perhaps<map<lit>>>,
      permuted<perhaps<any>, once<any>, perhaps<any>>,
      permuted<once<any>, perhaps<any>, once<any>>,
      permuted<perhaps<any>, perhaps<any>>>();
  // clang-format on
}

}  // namespace oracle
