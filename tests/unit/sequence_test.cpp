#include "support.hpp"

static_assert(yields<decltype(lit('a') >> 'b')>);
static_assert(yields<decltype(number >> ',' >> letter), int, char32_t>);
static_assert(yields<decltype((number >> letter) >> (word >> number)), int, char32_t, std::string_view, int>);
static_assert(yields<decltype(between(letter, digit, number >> word)), int, std::string_view>);
static_assert(std::is_same_v<decltype(parser{number >> letter}), parser<std::tuple<int, char32_t>>>);

TEST_CASE("a sequence joins its values flat") {
  CHECK(parsed(number >> ',' >> (word >> ',' >> number), "1,b,3") == std::tuple{1, "b"sv, 3});
  CHECK(parsed((number >> '-' >> number).map(std::minus{}), "5-3") == 2);
  CHECK(error_of(number >> ',' >> number, "1,x").offset == 2);
}

TEST_CASE("a tuple that a function returns stays one value") {
  const auto twice = number.map([](int n) { return std::tuple{n, n}; });
  static_assert(yields<decltype(twice >> letter), std::tuple<int, int>, char32_t>);
  CHECK(parsed(twice >> letter, "1a") == std::tuple{std::tuple{1, 1}, U'a'});
}

TEST_CASE("between drops the brackets' values") {
  CHECK(parsed(between(one_of("(["), one_of(")]"), number), "(7]") == 7);
  CHECK(accepts(between('<', ">", "a"), "<a>"));
  CHECK_FALSE(accepts(between('<', ">", "a"), "<a"));
}
