// What holds of the stack on every system, with or without segments from the heap. Fibers and small threads
// are in tests/stacks.

#include "support.hpp"

#include <cstdint>

namespace {

template <class Visit>
parser<> nested_brackets(const options& limits, Visit visit) {
  rule<> nest{grammar{}, "nest"};
  nest = lit('(').map(visit) >> nest >> ')' | 'x';
  return parser<>{nest, limits};
}

std::string brackets_around(std::size_t depth) { return repeat("(", depth) + 'x' + repeat(")", depth); }

}  // namespace

TEST_CASE("input that nests beyond any thread's stack parses or is a limit error") {
  const result<> deep = nested_brackets({.max_depth = SIZE_MAX}, [] {}).parse(brackets_around(200'000));
  CHECK((deep || deep.error().kind == error_kind::limit));
}

TEST_CASE("a parse leaves stack_margin of the stack_bytes that it is given") {
  constexpr std::size_t kibibyte = 1024;
  const std::uintptr_t top = detail::stack_position();
  std::uintptr_t lowest = top;
  const auto measure = [&] {
    // A jump is a move to a segment.
    const std::uintptr_t here = detail::stack_position();
    if (here < lowest && lowest - here < 32 * kibibyte) lowest = here;
  };
  const parser<> p =
      nested_brackets({.stack_bytes = 400 * kibibyte, .stack_margin = 200 * kibibyte}, measure);
  const result<> deep = p.parse(brackets_around(9'000));
  CHECK((deep || deep.error().kind == error_kind::limit));
  CHECK(top - lowest > 100 * kibibyte);
  CHECK(top - lowest < 200 * kibibyte);
}

TEST_CASE("a stack_margin that cannot be had is a limit error") {
  const diagnostic error = error_of(nested_brackets({.stack_margin = SIZE_MAX}, [] {}), "(x)");
  CHECK(error.kind == error_kind::limit);
  CHECK(error.message().find("stack_margin") != std::string::npos);
}
