#include "support.hpp"

namespace {

constexpr auto minus_sign = lit('-').to(std::minus{});
int larger(int a, int b) { return a > b ? a : b; }

}  // namespace

static_assert(yields<decltype(chainl1(number, minus_sign)), int>);
static_assert(yields<decltype(chainr(number, minus_sign, 0)), int>);
static_assert(yields<decltype(chainl1("a", '+'))>);

TEST_CASE("chains group to the left or to the right") {
  CHECK(parsed(chainl1(number, minus_sign), "10-3-2") == 5);
  CHECK(parsed(chainr1(number, minus_sign), "10-3-2") == 9);
  CHECK(parsed(chainr1(number, minus_sign), "10") == 10);
  CHECK_FALSE(accepts(chainl1(number, minus_sign), ""));
  CHECK_FALSE(accepts(chainr1(number, minus_sign), "1-"));
  CHECK(accepts(chainl1("a", '+'), "a+a"));
}

TEST_CASE("chainl and chainr have a value for the empty text") {
  CHECK(parsed(chainl(number, minus_sign, 7), "") == 7);
  CHECK(parsed(chainl(number, minus_sign, 7), "10-3-2") == 5);
  CHECK(parsed(chainr(number, minus_sign, 7), "") == 7);
  CHECK(parsed(chainr(number, minus_sign, 7), "10-3-2") == 9);
}

TEST_CASE("an operator may yield a variant of functions of any kind") {
  const auto op = minus_sign | lit('|').to(larger) | lit('.').to([](auto a, auto b) { return a * 10 + b; });
  CHECK(parsed(chainl1(number, op), "5-1|3.2") == 42);
}

TEST_CASE("chainl1 applies each operator at once, and chainr1 at the chain's end") {
  std::string log;
  const auto operand = number.map([&](int n) { return log += 'n', n; });
  const auto op = lit('+').to([&](int a, int b) { return log += '+', a + b; });
  CHECK(accepts(chainl1(operand, op), "1+2+3"));
  CHECK(std::exchange(log, {}) == "nn+n+");
  CHECK(accepts(chainr1(operand, op), "1+2+3"));
  CHECK(log == "nnn++");
}

TEST_CASE("a chain gives back an operand that the rest needs") {
  CHECK(parsed(chainl1(number, minus_sign) >> "-1", "9-2-1") == 7);
}

TEST_CASE("a long chain needs no stack") {
  CHECK(parsed(chainr1(number, minus_sign), repeat("1-", 100'000) + '1') == 1);
}
