#include "support.hpp"

// What holds for the values and functions of all combinators.

namespace {

/// Move-only, with no default constructor and no assignment.
struct ticket {
  explicit ticket(int n) : held(std::make_unique<int>(n)) {}
  ticket(ticket&&) = default;
  ticket& operator=(ticket&&) = delete;
  std::unique_ptr<int> held;
};

constexpr auto one_ticket = number.as<ticket>();
ticket add_tickets(ticket a, ticket b) { return ticket{*a.held + *b.held}; }
ticket negate_ticket(ticket a) { return ticket{-*a.held}; }

struct tally {
  static inline int made = 0;
  tally() { ++made; }
  tally(const tally& /*other*/) { ++made; }
};

/// A move-only function that returns `result`.
template <class T>
auto returning(T result) {
  return [held = std::make_unique<T>(std::move(result))](const auto&... /*values*/) { return *held; };
}

}  // namespace

TEST_CASE("move-only values pass through sequences, choices and loops") {
  CHECK(*std::get<1>(parsed(one_ticket >> ',' >> one_ticket, "1,2")).held == 2);
  CHECK(*std::get<ticket>(parsed(eps >> (word | one_ticket), "3")).held == 3);
  CHECK(*parsed(maybe(one_ticket), "4")->held == 4);
  CHECK(*parsed(sep_by(one_ticket, ','), "1,2,3").back().held == 3);
  CHECK(*std::get<0>(parsed(count(2, one_ticket >> letter), "1a2b").back()).held == 2);
  CHECK(*std::get<0>(parsed(permutation(one_ticket, maybe('x' >> one_ticket >> ';')), "x1;2")).held == 2);
  CHECK(*std::get<1>(parsed(one_ticket.located().label("ticket"), "5")).held == 5);
  CHECK(*parsed(one_ticket.try_map([](ticket t) -> checked<ticket> { return t; }), "6").held == 6);
}

TEST_CASE("move-only values pass through chains, operators and left recursion") {
  const auto plus = lit('+').to(add_tickets);
  CHECK(*parsed(chainl1(one_ticket, plus), "1+2+3").held == 6);
  CHECK(*parsed(chainr1(one_ticket, plus), "1+2+3").held == 6);
  const auto minus = lit('-').to(negate_ticket);
  CHECK(*parsed(operators(one_ticket, prefix(minus), postfix(minus), infix_none(plus)), "-1+5-").held == -6);

  const grammar g;
  rule<ticket> sum{g, "sum"};
  sum = (sum >> '+' >> sum).map(add_tickets) | number;
  CHECK(*parsed(sum, "1+2+3").held == 6);
}

TEST_CASE("functions may be move-only") {
  CHECK(parsed(many('(' >> letter.map(returning(1)) >> ')' | digit.map(returning(2))), "(a)0") == ints{1, 2});
  CHECK(parsed(maybe(letter.try_map(returning(checked<int>{3})).label("x")), "a") == 3);
  CHECK(parsed(sep_by(letter.map(returning(1)), ',').fold(0, returning(4)), "a,b") == 4);
  CHECK(parsed(word.where(returning(true)).except("if").where(returning(true)), "a") == "a");
  CHECK(parsed(token(scanner(letter, returning(std::optional<std::size_t>{2}))).except("if"), "a!") == "a!");

  const grammar g;
  const lexicon lex{g};
  rule<int> r{g, "r"};
  r = lex.parens(between('<', '>', lex(letter.map(returning(5)))));
  CHECK(parsed(r, "(<a >)") == 5);
}

TEST_CASE("a stored value is copied at each use") {
  const parser p{many(letter.to("a text that is on the heap"s))};
  CHECK(*p.parse("ab") == strings(2, "a text that is on the heap"));
}

TEST_CASE("values that nobody receives are not built") {
  const grammar g;
  rule<tally> named{g, "named"};
  named = lit('n');
  const auto items = many(lit('a').as<tally>() | lit('t').to(tally{}) | named);
  const parser<> unreceived{items};
  const parser dropped{items.text() >> ',' >> items.skip() >> ',' >> items.to(0)};
  const parser received{items};

  tally::made = 0;
  CHECK(unreceived.parse("atn"));
  CHECK(dropped.parse("atn,atn,atn"));
  CHECK(tally::made == 0);
  CHECK(received.parse("atn"));
  CHECK(tally::made >= 3);
}

TEST_CASE("functions run even where their values are dropped") {
  std::string log;
  const auto logged = letter.map([&](char32_t c) { return log += 'm', c; });
  const auto folded = many(digit).fold(0, [&](int, char32_t) { return log += 'f', 0; });
  CHECK(parsed((many(logged) >> folded).text(), "ab12") == "ab12");
  CHECK(log == "mmff");
}

TEST_CASE("an exception passes through and leaves the parser usable") {
  const auto unless_zero = [](int n) { return n != 0 ? ticket{n} : throw std::domain_error{"zero"}; };
  const auto is_small = [](int n) { return n != 13 ? n < 100 : throw std::range_error{"unlucky"}; };
  const grammar g;
  rule<ticket> nested{g, "nested"};
  nested = ('(' >> one_ticket >> ',' >> nested >> ')').map(add_tickets)
           | number.where(is_small).map(unless_zero) | number.to(-1);
  const parser p{nested};
  CHECK_THROWS_AS(p.parse("(1,(2,0))"), std::domain_error);
  CHECK_THROWS_AS(p.parse("(1,(2,13))"), std::range_error);
  CHECK(*p.parse("(1,(2,3))")->held == 6);
  CHECK(*p.parse("(1,(2,100))")->held == 2);
}
