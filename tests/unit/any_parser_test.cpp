#include "support.hpp"

#include <augur/tree.hpp>

static_assert(yields<any_parser<int>, int> && yields<any_parser<>>);
static_assert(std::is_same_v<decltype(any_parser{number}), any_parser<int>>);

TEST_CASE("an any_parser is built up in a loop, and a copy keeps what it held") {
  any_parser<int> names = lit("zero").to(0);
  const any_parser<int> first = names;
  for (int i = 1; i < 2000; ++i) names = names | lit("n" + std::to_string(i)).to(i);
  CHECK(parsed(first, "zero") == 0);
  CHECK_FALSE(accepts(first, "n1"));
  CHECK(parsed(sep_by(names, ','), "n1999,zero,n19") == ints{1999, 0, 19});
}

TEST_CASE("an any_parser makes its value from each alternative, and runs its functions once") {
  std::string log;
  const any_parser<std::string> text = word | number.map([](int n) { return std::to_string(2 * n); });
  CHECK(parsed(sep_by(text, ' '), "ab 21") == strings{"ab", "42"});
  const any_parser<> noted = lit('a').map(note{&log, 'a'}) | lit('b').map(note{&log, 'b'});
  CHECK(accepts(noted >> 'x' | noted >> 'y', "by"));
  CHECK(log == "b");
  const any_parser<std::unique_ptr<int>> owned = number.map([](int n) { return std::make_unique<int>(n); });
  CHECK(*parsed(owned, "5") == 5);
}

TEST_CASE("prediction sees through an any_parser, in every round of a count") {
  const any_parser<std::string_view> piece = (lit("a") | "ab").text();
  const any_parser<std::string_view> either = lit("a").text() | lit("ab").text();
  CHECK(parsed(count(3, piece) >> 'c', "abaabc") == views{"ab", "a", "ab"});
  CHECK(parsed(count(3, either) >> 'c', "abaabc") == views{"ab", "a", "ab"});
  CHECK(parsed(token(many1(either)), "aab") == "aab");
}

TEST_CASE("an any_parser makes no tree node and no name in errors") {
  const grammar g;
  rule<> pair{g, "pair"};
  const any_parser<> side = lit('a') | 'b';
  pair = side >> ':' >> side;
  CHECK(parse_to_tree(parser{pair}, "a:b")->to_sexpr() == R"((pair "a:b"))");
  CHECK(error_of(pair, "a:?").expected == strings{R"("a")", R"("b")"});
}

TEST_CASE("left recursion, right and same_level look through an any_parser") {
  const grammar g;
  rule<std::string> e{g, "e"};
  const auto binary = [&](char symbol) {
    return any_parser<std::string>{(e >> symbol >> e).map(show_binary{symbol})};
  };
  any_parser<std::string> all = right(binary('^'));
  all = all | same_level(binary('+'), binary('-'));
  all = all | one_letter;
  e = all;
  CHECK(parsed(e, "a-b^c^d+e") == "((a-(b^(c^d)))+e)");
}

TEST_CASE("an any_parser may use the state") {
  const any_parser<void, int> step = lit('+').act([](int& total) { ++total; });
  int total = 0;
  CHECK(parser{many(step)}.parse("+++", total));
  CHECK(total == 3);
}

TEST_CASE("an any_parser that is empty, or nested too deeply, is refused") {
  CHECK_THAT(refusal_of(any_parser<>{} >> 'a'), Catch::Contains("holds nothing"));
  any_parser<> deep = lit('a');
  for (int i = 0; i < 100'000; ++i) deep = '(' >> deep >> ')';
  CHECK_THAT(refusal_of(deep), Catch::Contains("nest more than"));
}

TEST_CASE("any_parsers that double at each step are refused before they fill the memory", "[slow]") {
  any_parser<> choices = lit('a');
  any_parser<> sequences = lit(repeat("a", 1000));
  for (int i = 0; i < 60; ++i) {
    choices = choices | choices;
    sequences = sequences >> sequences;
  }
  CHECK_THAT(refusal_of(choices), Catch::Contains("four million parts"));
  CHECK_THAT(refusal_of(sequences), Catch::Contains("four million parts"));
}
