#include "unit/support.hpp"

TEST_CASE("match gives the value, or nothing") {
  const parser pair{number >> ',' >> word};
  static_assert(std::is_same_v<decltype(pair.match("")), std::optional<std::tuple<int, std::string_view>>>);
  CHECK(pair.match("12,ab") == std::tuple{12, "ab"sv});
  CHECK(pair.match({"12,ab!", 5}) == std::tuple{12, "ab"sv});
  for (const char* const text : {"", "12,", "12,ab!", "x", "99999999999,ab"}) CHECK_FALSE(pair.match(text));
}

TEST_CASE("match gives a bool where there is no value") {
  const parser<> digits{many(digit)};
  static_assert(std::is_same_v<decltype(digits.match("")), bool>);
  CHECK(digits.match(std::string_view{}));
  CHECK(digits.match("123"));
  CHECK_FALSE(digits.match("12a"));
}

TEST_CASE("match runs actions and checks, and stops at the first error") {
  const auto add = [](int& sum, int each) { sum += each; };
  const auto small = number.try_map([](int each) -> checked<int> {
    if (each > 9) return reject("too large");
    return each;
  });
  const parser<void, int> adder{many(small.act(add) >> ';')};
  int sum = 0;
  CHECK(adder.match("1;2;", sum));
  CHECK(sum == 3);
  CHECK_FALSE(adder.match("4;10;5;", sum));
  CHECK(sum == 7);
  CHECK_FALSE(adder.repairing().match("1;;", sum));
}

TEST_CASE("match does not recover") {
  const parser<> lines{many((number.skip() >> ';').recover())};
  REQUIRE(lines.parse("1;2x;3;").is_recovered());
  CHECK(lines.match("1;2;3;"));
  CHECK_FALSE(lines.match("1;2x;3;"));
}

TEST_CASE("match keeps to max_depth") {
  rule<> nest{grammar{}, "nest"};
  nest = '(' >> maybe(nest) >> ')';
  const parser shallow{nest, {.max_depth = 3}};
  CHECK(shallow.match("((()))"));
  CHECK_FALSE(shallow.match("(((())))"));
}
