// What a static parser has besides its language.

#include "catch.hpp"

#include <augur/inspect.hpp>
#include <augur/static.hpp>
#include <augur/tree.hpp>

#include <list>
#include <memory>
#include <thread>

namespace static_tests {
namespace {

using namespace augur;

constexpr static_rule<"sum", int> sum;
constexpr static_grammar arithmetic{
    sum, sum = (sum >> '+' >> sum).map(std::plus{}) | '(' >> sum >> ')' | natural<int>};
constexpr static_parser<arithmetic> calculator;
static_assert(calculator.parse_constant("1+(2+3)") == 6);
static_assert(std::is_empty_v<static_parser<arithmetic>>);

constexpr static_rule<"nest", int> nest;
constexpr static_grammar nests{
    nest, nest = ('(' >> nest >> ')').map([](int inner) { return inner + 1; }) | pure(0)};

std::string nested(std::size_t depth) { return std::string(depth, '(') + std::string(depth, ')'); }

using names = std::vector<std::string>;

constexpr auto word = token(many1(lower));
constexpr auto declaration = '+' >> word.act([](names& known, std::string_view name) {
  known.emplace_back(name);
});
constexpr auto is_known = [](const names& known, std::string_view name) {
  return std::ranges::find(known, name) != known.end();
};

constexpr static_rule<"entry", void, names> entry;
constexpr static_grammar declarations{sep_by(entry, ' '), entry = declaration};
constexpr static_grammar uses{sep_by(entry, ' '),
                              entry = declaration | word.where(is_known).label("known name")};

constexpr static_grammar settings{many((natural<int> >> ';').recover(-1, skip_past(';')))};

constexpr static_grammar boxed{natural<int>.map([](int value) { return std::make_unique<int>(value); })};
constexpr static_grammar words{sep_by(word, ',')};
constexpr static_grammar last_word{
    sep_by(word, ',').map([](std::vector<std::string_view> all) { return all.back(); })};
constexpr static_grammar measure{real<double> >> "cm"};

}  // namespace

TEST_CASE("a static parser has the depth limit of its options", "[static]") {
  constexpr options shallow{.max_depth = 20};
  rule<int> same{grammar{}, "nest"};
  same = ('(' >> same >> ')').map([](int inner) { return inner + 1; }) | pure(0);
  const parser<int> dynamic{same, shallow};
  constexpr static_parser<nests, shallow> limited;

  CHECK(limited.parse(nested(10)).value() == 10);
  CHECK(limited.parse(nested(30)).error().kind == error_kind::limit);
  for (std::size_t depth = 15; depth < 25; ++depth) {
    const result<int> found = limited.parse(nested(depth));
    const result<int> wanted = dynamic.parse(nested(depth));
    REQUIRE(static_cast<bool>(found) == static_cast<bool>(wanted));
    if (!found) CHECK(found.error().message() == wanted.error().message());
    CHECK(limited.match(nested(depth)) == dynamic.match(nested(depth)));
  }
}

TEST_CASE("a static parser does not overflow the stack", "[static]") {
  constexpr std::size_t depth = 200'000;
  const result<int> found = static_parser<nests, options{.max_depth = depth + 1}>{}.parse(nested(depth));
  // Without Boost.Context there is no further stack.
  CHECK((found ? *found == depth : found.error().kind == error_kind::limit));
}

TEST_CASE("a static parser passes the state to actions and predicates", "[static]") {
  names known;
  CHECK(static_parser<declarations>{}.parse("+a +bc", known));
  CHECK(known == names{"a", "bc"});

  CHECK(static_parser<uses>{}.match("a +d d", known));
  CHECK(static_parser<uses>{}.parse("d e", known).error().column == 3);
  CHECK(known == names{"a", "bc", "d"});
}

TEST_CASE("a static parser recovers", "[static]") {
  const result<std::vector<int>> found = static_parser<settings>{}.parse("1;2x;3;");
  REQUIRE(found.errors().size() == 1);
  CHECK(found.error().column == 4);
  CHECK(found.recovered_value() == std::vector{1, -1, 3});
}

TEST_CASE("a static parser gives values of any kind", "[static]") {
  CHECK(*static_parser<boxed>{}.parse("12").value() == 12);
  CHECK(static_parser<measure>{}.parse("2.5cm").value() == 2.5);
  static_assert(static_parser<last_word>{}.parse_constant("a,bc") == "bc");

  // The result keeps the copy that its views are into.
  const result<std::vector<std::string_view>> found =
      static_parser<words>{}.parse(std::list<char>{'a', 'b', ',', 'c'});
  CHECK(found->front() == "ab");
}

TEST_CASE("a static parser names its source in a message", "[static]") {
  const source file = source::from_string("1+(2", "sums.txt").value();
  CHECK_THAT(calculator.parse(file).error().message(), Catch::StartsWith("sums.txt:1:5: error: "));
}

TEST_CASE("a static parser converts to a parser for the other tools", "[static]") {
  const parser tools = calculator;
  static_assert(std::is_same_v<decltype(tools), const parser<int>>);
  CHECK(tools.parse("1+2").value() == 3);
  CHECK(parse_to_tree(tools, "(1)").value().roots().front().name() == "sum");
  CHECK_THAT(inspector{tools}.ebnf(), Catch::Contains("sum"));
  CHECK(tools.repairing().parse("(1+2").errors().size() == 1);
}

TEST_CASE("threads may be the first to use one static parser", "[static]") {
  constexpr static_parser<arithmetic, options{.max_depth = 99}> fresh;
  std::array<int, 4> totals{};
  std::vector<std::thread> threads;
  threads.reserve(totals.size());
  for (int& total : totals) threads.emplace_back([&] { total = fresh.match("1+(2+3)+4").value_or(0); });
  for (std::thread& each : threads) each.join();
  CHECK(totals == std::array{10, 10, 10, 10});
}

}  // namespace static_tests
