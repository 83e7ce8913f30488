#include "support.hpp"

namespace {

using expression_rule = rule<std::string>;

auto binary(const expression_rule& e, char symbol) { return (e >> symbol >> e).map(show_binary{symbol}); }
auto before(const expression_rule& e, char symbol) { return (symbol >> e).map(show_prefix{symbol}); }
auto after(const expression_rule& e, char symbol) { return (e >> symbol).map(show_postfix{symbol}); }

}  // namespace

TEST_CASE("an earlier alternative binds tighter, and groups to the left unless marked") {
  const grammar g;
  expression_rule e{g, "e"};
  e = after(e, '!') | right(binary(e, '^')) | before(e, '-') | binary(e, '*') | binary(e, '+')
      | before(e, '~') | '(' >> e >> ')' | one_letter;
  const parser p{e};
  CHECK(*p.parse("a+b*c+d") == "((a+(b*c))+d)");
  CHECK(*p.parse("a^b^c") == "(a^(b^c))");
  CHECK(*p.parse("-a^b!*c") == "((-(a^(b!)))*c)");
  CHECK(*p.parse("a^-b") == "(a^(-b))");
  CHECK(*p.parse("a*~b+c") == "(a*(~(b+c)))");
  CHECK(*p.parse("(a+b)*c") == "((a+b)*c)");
  CHECK(p.parse("a+*b").error().expected == strings{"e"});
}

TEST_CASE("operators have equal precedence only in one alternative or in same_level") {
  const grammar g;
  expression_rule apart{g, "apart"};
  expression_rule together{g, "together"};
  expression_rule shared{g, "shared"};
  apart = binary(apart, '+') | binary(apart, '-') | one_letter;
  together = same_level(binary(together, '+'), binary(together, '-')) | one_letter;
  shared = (shared >> (lit('+') | '-') >> shared).map(show_binary{'?'}) | one_letter;
  CHECK(parsed(apart, "a-b+c") == "(a-(b+c))");
  CHECK(parsed(together, "a-b+c") == "((a-b)+c)");
  CHECK(parsed(shared, "a-b+c") == "((a?b)?c)");
}

TEST_CASE("right applies to a whole level, and nested choices flatten") {
  const grammar g;
  expression_rule e{g, "e"};
  e = (binary(e, '*') | binary(e, '+')) | (right(same_level(binary(e, '='), binary(e, ':'))) | one_letter);
  CHECK(parsed(e, "a=b:c=d+e*f") == "(a=(b:(c=(d+(e*f)))))");
}

TEST_CASE("a ternary is binary, and its middle operand is any expression") {
  const grammar g;
  expression_rule e{g, "e"};
  const auto show = [](const auto& test, const auto& yes, const auto& no) {
    return '(' + test + '?' + yes + ':' + no + ')';
  };
  e = binary(e, '+') | right((e >> '?' >> e >> ':' >> e).map(show)) | binary(e, ',') | one_letter;
  CHECK(parsed(e, "a+b?c,d:e?f:g,h") == "(((a+b)?(c,d):(e?f:g)),h)");
}

TEST_CASE("C's declarators") {
  const grammar g;
  expression_rule d{g, "declarator"};
  const auto then = [](const char* words) {
    return [words](const std::string& inner) { return inner + words; };
  };
  d = (d >> "[]").map(then(" array of")) | (d >> "()").map(then(" function returning"))
      | ('*' >> d).map(then(" pointer to")) | '(' >> d >> ')' | one_letter;
  CHECK(parsed(d, "*a[]") == "a array of pointer to");
  CHECK(parsed(d, "*(*f)()") == "f pointer to function returning pointer to");
}

TEST_CASE("begins and ends look through the postfix functions") {
  const grammar<int> g;
  rule<std::string, int> e{g, "e"};
  const auto bracket = [](int& uses, std::string_view a, source_span at, const std::string& b) {
    return ++uses, '[' + std::string{a} + '|' + std::to_string(at.begin) + b + ']';
  };
  e = (e.text().label("operand") >> '+' >> e.located()).act(bracket) | one_letter;
  int uses = 0;
  CHECK(*parser{e}.parse("a+b+c", uses) == "[a+b|4c]");
  CHECK(uses == 2);
}

TEST_CASE("a precedence loop gives back, and a long one needs no stack") {
  const grammar g;
  rule<int> e{g, "e"};
  e = (e >> '+' >> e).map(std::plus{}) | number;
  CHECK(parsed(e >> "+4", "1+2+4") == 3);
  CHECK(parsed(e, repeat("1+", 50'000) + '1') == 50'001);
}
