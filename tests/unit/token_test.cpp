#include "support.hpp"

static_assert(yields<decltype(token(number >> letter)), std::string_view>);
static_assert(yields<decltype(word.except("if")), std::string_view>);
static_assert(yields<decltype(number.except('0')), int>);

TEST_CASE("a token is the longest text that its parser can match") {
  CHECK(taken(token(lit("<") | "<<=" | "<<"), "<<=") == 3);
  CHECK(taken(token(lit("a") | "abcd"), "abcx") == 1);
  CHECK(taken(token(many(letter) >> 'x'), "axbxc") == 4);
  CHECK(taken(token(many(letter)), "1") == 0);
  CHECK(parsed(word >> number, "ab1") == std::tuple{"ab"sv, 1});
}

TEST_CASE("a token never gives back") {
  CHECK_FALSE(accepts(word >> letter, "abc"));
  CHECK_FALSE(accepts(token(word >> letter), "abc"));
  CHECK(parsed((word >> letter).to(1) | word.to(2), "abc") == 2);
}

TEST_CASE("a token may be recursive and hold lookaheads") {
  const grammar g;
  rule<> comment{g, "comment"};
  comment = "(*" >> many(comment | not_followed_by(lit("(*") | "*)") >> any_char) >> "*)";
  const parser<> p{token(comment)};
  CHECK(taken(p, "(* a (* b *) * c *) d *)") == 19);
  CHECK(taken(p, "(* (* *)") == no_match);
}

TEST_CASE("functions inside a token never run") {
  std::string log;
  CHECK(accepts(token(many(letter.map(note{&log, 'l'})) >> natural<std::uint8_t>), "ab999"));
  CHECK(log.empty());
}

TEST_CASE("except refuses only a text that its operand matches whole") {
  const auto name = word.except(lit("if") | "in");
  CHECK(taken(name, "if") == no_match);
  CHECK(taken(name, "if(") == no_match);
  CHECK(taken(name, "iffy") == 4);
  CHECK(taken(name, "i") == 1);
  CHECK(parsed(name.to(1) | word.to(2), "in") == 2);
  CHECK(taken(name.except(many(upper)), "ABC") == no_match);
}

TEST_CASE("where steers a choice by a token's text") {
  const auto is_short = [](std::string_view text) { return text.size() < 3; };
  CHECK(parsed(sep_by(word.where(is_short).to(1) | word.to(2), ' '), "ab abc a") == ints{1, 2, 1});
  const diagnostic error = error_of(' ' >> word.where(is_short), " abc");
  CHECK(error.kind == error_kind::syntax);
  CHECK(error.offset == 1);
}

TEST_CASE("where on a number gets its value") {
  const auto day = number.where([](int n) { return n >= 1 && n <= 31; });
  const auto month = number.where([](auto n) { return n >= 1 && n <= 12; });
  const parser date{(day >> '/' >> month).to("day first"sv) | (month >> '/' >> day).to("month first"sv)};
  CHECK(*date.parse("12/29") == "month first");
  CHECK(*date.parse("29/12") == "day first");
  CHECK(*date.parse("12/12") == "day first");
  CHECK_FALSE(date.parse("29/29"));
}

TEST_CASE("a number out of range does not pass where") {
  const auto fits = natural<std::uint8_t>.where([](std::uint8_t) { return true; });
  CHECK(parsed(sep_by(fits.to(8) | number.to(32), ' '), "255 256") == ints{8, 32});
}

TEST_CASE("filters apply in the written order") {
  const auto first = [](int n) { return n != 0; };
  const auto second = [](int n) { return n == 0 ? throw std::domain_error{"zero"} : 12 % n == 0; };
  CHECK(parsed(sep_by(number.where(first).where(second) | number.to(-1), ' '), "0 4 5") == ints{-1, 4, -1});
}
