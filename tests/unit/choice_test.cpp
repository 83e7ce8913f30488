#include "support.hpp"

#include <array>

static_assert(yields<decltype(lit("a") | "b")>);
static_assert(yields<decltype(number | '-' >> number), int>);
static_assert(yields<decltype(number >> letter | '-' >> number >> digit), int, char32_t>);
static_assert(yields<decltype(number | word | '-' >> number), std::variant<int, std::string_view>>);
static_assert(yields<decltype(lit("a") | number), std::variant<std::monostate, int>>);
static_assert(yields<decltype((number | word) >> 'x' | (letter | number)),
                     std::variant<int, std::string_view, char32_t>>);
static_assert(
    yields<decltype(number >> word | number), std::variant<std::tuple<int, std::string_view>, int>>);
static_assert(yields<decltype(maybe(number)), std::optional<int>> && yields<decltype(maybe(number, 0)), int>);
static_assert(yields<decltype(maybe(number >> letter)), std::optional<std::tuple<int, char32_t>>>);
static_assert(yields<decltype(maybe("a"))>);

TEST_CASE("the first alternative that lets the parse finish is taken") {
  const auto command = lit("play").to(1) | lit("playlist").to(2) | word.to(3);
  CHECK(parsed(command, "play") == 1);
  CHECK(parsed(command, "playlist") == 2);
  CHECK(parsed(command, "player") == 3);
  CHECK(parsed(command >> "list", "playlist") == 1);
}

TEST_CASE("a choice yields the variant's member for the alternative taken") {
  const auto mixed = number | "none" | '(' >> number >> ',' >> number >> ')' | '#' >> (word | number);
  using pair = std::tuple<int, int>;
  using value = std::variant<int, std::monostate, pair, std::string_view>;
  // The start expression's alternatives are run one by one, and a nested choice as a whole.
  for (const parser<value>& p : {parser{mixed}, parser{eps >> mixed}}) {
    CHECK(*p.parse("1") == value{1});
    CHECK(*p.parse("none") == value{std::monostate{}});
    CHECK(*p.parse("(1,2)") == value{pair{1, 2}});
    CHECK(*p.parse("#a") == value{"a"sv});
    CHECK(*p.parse("#2") == value{2});
  }
}

TEST_CASE("a function in an alternative that is not taken never runs") {
  std::string log;
  CHECK(accepts(word.map(note{&log, 'a'}) >> '!' | word.map(note{&log, 'b'}) >> '?', "why?"));
  CHECK(log == "b");
}

TEST_CASE("choice takes a list of operands") {
  CHECK(accepts(choice("a", 'b', "ab"s), "ab"));
  CHECK(parsed(choice(letter, digit, '_'), "_") == U'_');
  CHECK(parsed(choice(number), "4") == 4);
}

TEST_CASE("choice takes a range") {
  CHECK(accepts(choice(strings{"a", "ab"}) >> 'c', "abc"));
  CHECK(accepts(choice(std::array{"x", "y"}), "y"));
  CHECK_FALSE(accepts(choice(strings{}), ""));
  CHECK(accepts(choice(strings{}) | "a", "a"));

  std::vector<decltype(lit(""s).to(0))> numerals;
  numerals.reserve(300);
  for (int n = 0; n < 300; ++n) numerals.push_back(lit(std::to_string(n)).to(n));
  CHECK(parsed(sep_by(choice(numerals), ','), "299,2,255,29,256") == ints{299, 2, 255, 29, 256});
}

TEST_CASE("maybe prefers to match, unless the rest needs the text") {
  CHECK(parsed(maybe(number), "3") == 3);
  CHECK(parsed(maybe(number), "") == std::nullopt);
  CHECK(parsed(maybe(number, -1), "") == -1);
  CHECK(parsed(maybe(word, "none"), "") == "none");
  CHECK(parsed(maybe(letter) >> maybe(letter), "a") == std::tuple{U'a', std::nullopt});
  CHECK(parsed(maybe(letter) >> letter, "a") == std::tuple{std::nullopt, U'a'});
  CHECK(parsed(maybe(maybe(number)), "").has_value());
}
