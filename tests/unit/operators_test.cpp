#include "support.hpp"

static_assert(yields<decltype(operators(number, prefix(lit('-').to(std::negate{})))), int>);

TEST_CASE("operators builds an expression grammar, tightest level first") {
  const auto binary = [](char symbol) { return lit(symbol).to(show_binary{symbol}); };
  const grammar g;
  rule<std::string> expr{g, "expression"};
  expr = operators(one_letter | '(' >> expr >> ')', postfix(lit('!').to(show_postfix{'!'})),
                   prefix(lit('-').to(show_prefix{'-'}), lit('~').to(show_prefix{'~'})),
                   infix_right(binary('^')), infix_left(binary('+'), binary('-')), infix_none(binary('<')));
  const parser p{expr};
  CHECK(*p.parse("a") == "a");
  CHECK(*p.parse("-~a!!") == "(-(~((a!)!)))");
  CHECK(*p.parse("a^b^c") == "(a^(b^c))");
  CHECK(*p.parse("a-b+c") == "((a-b)+c)");
  CHECK(*p.parse("a--b^c<d") == "((a-((-b)^c))<d)");
  CHECK(*p.parse("(a<b)<c") == "((a<b)<c)");
  CHECK(p.parse("a<b<c").error().offset == 3);
  CHECK(p.parse("a+").error().offset == 2);
}

TEST_CASE("operators over an atom that yields nothing needs no functions") {
  const parser<> p{operators('a', prefix('-'), postfix("++"), infix_left('+'), infix_none('='))};
  CHECK(accepts(p, "-a+++a=a"));
  CHECK_FALSE(accepts(p, "a=a=a"));
}

TEST_CASE("a looser prefix operator may stand after a tighter infix one") {
  const auto table =
      operators(one_letter, infix_right(lit('^').to(show_binary{'^'})), prefix(lit('-').to(show_prefix{'-'})),
                infix_left(lit('&').to(show_binary{'&'})), prefix(lit('!').to(show_prefix{'!'})));
  CHECK(parsed(table, "a^-b") == "(a^(-b))");
  CHECK(parsed(table, "a&!b") == "(a&(!b))");
  CHECK(parsed(table, "a^-b^c&d") == "((a^(-(b^c)))&d)");
  CHECK(parsed(table, "a&!b&c") == "(a&(!(b&c)))");
  CHECK(parsed(table, "-!a") == "(-(!a))");
}
