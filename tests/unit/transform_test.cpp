#include "support.hpp"

#include <functional>

namespace {

struct point {
  int x;
  int y;
  [[nodiscard]] int sum() const { return x + y; }
};

int doubled(int n) { return 2 * n; }

checked<int> only_even(int n) {
  if (n % 2 != 0) return reject("the number is odd");
  return n;
}

constexpr auto coordinates = number >> ',' >> number;

}  // namespace

static_assert(yields<decltype(number.map(doubled)), int> && yields<decltype(number.map(note{}))>);
static_assert(yields<decltype(number.to('x')), char> && yields<decltype(coordinates.as<point>()), point>);
static_assert(yields<decltype(coordinates.skip())> && yields<decltype(number.try_map(only_even)), int>);
static_assert(yields<decltype(coordinates.text()), std::string_view>);
static_assert(yields<decltype(coordinates.located()), source_span, int, int>);
static_assert(yields<decltype(coordinates.label("point")), int, int>);

TEST_CASE("map takes any kind of function") {
  CHECK(parsed(number.map(doubled).map(&doubled), "3") == 12);
  CHECK(parsed(number.map(std::function{doubled}), "3") == 6);
  CHECK(parsed(coordinates.map([](auto... all) { return (all * ...); }), "3,4") == 12);
  CHECK(parsed(coordinates.as<point>().map(&point::sum), "3,4") == 7);
  CHECK(parsed(coordinates.as<point>().map(&point::y), "3,4") == 4);
  CHECK(parsed(lit("x").map([] { return 1; }), "x") == 1);
}

TEST_CASE("a function is called as const, with rvalues") {
  struct probe {
    bool operator()(int&& /*value*/) const { return true; }
    bool operator()(int&& /*value*/) { return false; }
    bool operator()(const int& /*value*/) const { return false; }
  };
  CHECK(parsed(number.map(probe{}), "1"));
}

TEST_CASE("functions run once each, when their parser ends") {
  std::string log;
  const auto inner = letter.map(note{&log, 'l'}) >> digit.map(note{&log, 'd'});
  CHECK(accepts(many(inner.map(note{&log, ')'})).map(note{&log, '.'}), "a1b2"));
  CHECK(log == "ld)ld).");
}

TEST_CASE("to, as and skip") {
  CHECK(parsed(number.to("n"s), "1") == "n");
  CHECK(parsed(coordinates.as<point>(), "3,4").y == 4);
  CHECK(parsed(coordinates.as<ints>(), "3,4") == ints{3, 4});
  CHECK(parsed(word.skip() >> number, "a1") == 1);
}

TEST_CASE("try_map ends the parse with an error at its parser's start") {
  CHECK(parsed(number.try_map(only_even), "4") == 4);
  const diagnostic error = error_of("n=" >> (number.try_map(only_even) | number), "n=13");
  CHECK(error.kind == error_kind::rejected);
  CHECK(error.offset == 2);
  CHECK(first_line(error) == "1:3: error: the number is odd");
}

TEST_CASE("text is a view into the input") {
  const std::string_view input = "(1,2)";
  const std::string_view inside = parsed('(' >> coordinates.text() >> ')', input);
  CHECK(inside == "1,2");
  CHECK(inside.data() == &input[1]);
}

TEST_CASE("located gives a span in bytes before the values") {
  CHECK(parsed("é" >> coordinates.located(), "é1,23") == std::tuple{source_span{2, 6}, 1, 23});
  CHECK(parsed('a' >> eps.located(), "a") == source_span{1, 1});
}

TEST_CASE("text and located leave out trailing layout") {
  const grammar g;
  const lexicon lex{g, {.line_comment = "#"}};
  const auto call = lex.identifier().skip() >> lex("(") >> lex(")");
  CHECK(parsed(call.text(), "f ( )  # done") == "f ( )");
  CHECK(parsed(lex.layout() >> call.located(), " f()\n") == source_span{1, 4});
  CHECK(parsed(call >> maybe(call).text(), "f() ").empty());
}

TEST_CASE("a label names what was expected at its start, and not further in") {
  const auto labelled = coordinates.label("a point"s);
  CHECK(parsed(labelled, "1,2") == std::tuple{1, 2});
  CHECK(error_of(labelled, "x").expected == strings{"a point"});
  CHECK(error_of(labelled, "1,x").expected == strings{"number"});
}
