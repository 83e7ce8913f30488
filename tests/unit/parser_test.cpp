#include "support.hpp"

#include <atomic>
#include <functional>
#include <thread>

namespace {

augur::parser<double> make_calculator() {
  grammar g;
  lexicon lex{g};
  rule<double> expr{g, "expression"};

  // clang-format off
  auto atom = lex(real<double>) | lex("(") >> expr >> lex(")");
  auto term = chainl1(atom, lex("*").to(std::multiplies{}) | lex("/").to(std::divides{}));
  expr      = chainl1(term, lex("+").to(std::plus{}) | lex("-").to(std::minus{}));
  // clang-format on

  return parser{lex.layout() >> expr};
}

auto greeting(const std::string& name) { return lit("a greeting that is on the heap, " + name) >> '!'; }

}  // namespace

static_assert(std::is_same_v<decltype(parser{lit("a")}), parser<void, void>>);
static_assert(std::is_same_v<decltype(parser{number, options{}}), parser<int>>);
static_assert(std::is_same_v<decltype(parser{std::declval<lexicon<long>>()(number)}), parser<int, long>>);

TEST_CASE("a parser keeps alive all that it needs") {
  auto sum = make_calculator().parse("1 + 2 * 3");
  REQUIRE(sum);
  CHECK(*sum == 7);
  CHECK(accepts(greeting("you"), "a greeting that is on the heap, you!"));
}

TEST_CASE("parse needs the whole text, and parse_prefix does not") {
  const parser p{number};
  CHECK(p.parse("12").consumed() == 2);
  CHECK(p.parse("12;").error().offset == 2);
  const result<int> prefix = p.parse_prefix("12\xFF");
  CHECK(*prefix == 12);
  CHECK(prefix.consumed() == 2);
  CHECK_FALSE(p.parse_prefix(";"));
}

TEST_CASE("parse_prefix gives the first derivation, which need not be the longest") {
  const parser<> p{lit("a") | "ab"};
  CHECK(accepts(p, "ab"));
  CHECK(taken(p, "ab") == 1);
  CHECK(taken(many("ab"), "ababa") == 4);

  int seen = 0;
  const parser<void, int> storing{number.act([](int& last, int n) { last = n; })};
  CHECK(storing.parse_prefix("5;", seen).consumed() == 1);
  CHECK(seen == 5);
}

TEST_CASE("parse takes every kind of text") {
  const parser p{many(any_char).collect<std::string>()};
  CHECK(*p.parse("é"s) == "é");
  CHECK(*p.parse(u8"é") == "é");
  CHECK(*p.parse(u8"é"s) == "é");
  CHECK(*p.parse({"abc", 2}) == "ab");
  CHECK(p.parse(std::string_view{})->empty());
}

TEST_CASE("a result holds a value or errors") {
  const parser p{word};
  const result<std::string_view> good = p.parse("abc");
  CHECK(good->size() == 3);
  CHECK(good.value() == "abc");
  CHECK(good.errors().empty());

  const result<std::string_view> bad = p.parse("ab1");
  CHECK_FALSE(bad);
  CHECK(bad.errors().size() == 1);
  CHECK_THROWS_AS(bad.value(), parse_error);
  CHECK_THROWS_WITH(*bad, bad.error().message());
  CHECK_THROWS_AS(parser{eof}.parse("a").value(), parse_error);
  static_assert(!std::is_convertible_v<result<int>, bool>);
}

TEST_CASE("copies of a parser share one cache") {
  const parser<> original{many('a') >> 'b' | many('a') >> 'c'};
  parser<> copy{eps};
  copy = original;
  CHECK(accepts(original, "aac"));
  CHECK(copy.stats().cache_states > 0);
  CHECK(copy.stats().cache_misses == original.stats().cache_misses);
}

TEST_CASE("a function may use the parser that is running it") {
  std::optional<parser<int>> p;
  p.emplace(number
            | '<' >> many(any_char).text().map([&](std::string_view in) { return *p->parse(in) + 1; }));
  CHECK(*p->parse("<<5") == 7);
}

TEST_CASE("threads share a parser while its cache is cleared") {
  const grammar g;
  rule<int> e{g, "e"};
  e = ('(' >> e >> ")-").map(std::negate{}) | '(' >> e >> ")+" | number;
  const parser p{e};
  std::atomic<int> wrong = 0;
  const auto work = [&] {
    for (std::size_t depth = 0; depth < 30; ++depth) {
      const result<int> got = p.parse(repeat("(", depth) + '1' + repeat(")-", depth));
      if (!got || *got != (depth % 2 == 0 ? 1 : -1)) ++wrong;
      if (depth % 7 == 0) p.clear_cache();
    }
  };
  std::array threads{std::thread{work}, std::thread{work}, std::thread{work}};
  for (std::thread& each : threads) each.join();
  CHECK(wrong == 0);
}
