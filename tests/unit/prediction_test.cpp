#include "support.hpp"

// The result is the first complete derivation of the input.

TEST_CASE("a choice looks as far ahead as it must") {
  CHECK(parsed((lit("a").to(1) | lit("ab").to(2)) >> "c", "abc") == 2);
}

TEST_CASE("a loop takes all that the rest can spare") {
  CHECK(parsed(many(letter).text() >> letter, "abc") == std::tuple{"ab"sv, U'c'});
  const auto x = char_('x');
  CHECK(parsed(many(x).text() >> x.skip() >> maybe(x), "xxxx") == std::tuple{"xxx"sv, std::nullopt});
}

TEST_CASE("a choice may depend on the caller") {
  const grammar g;
  rule<int> a{g, "A"};
  rule<int> b{g, "B"};
  rule<int> c{g, "C"};
  a = lit('b').to(1) | pure(2);
  b = a >> 'a';
  c = a >> "ba";
  const parser s{'x' >> b | 'y' >> c};
  for (int pass = 0; pass < 2; ++pass) {
    CHECK(*s.parse("xba") == 1);
    CHECK(*s.parse("yba") == 2);
    CHECK(*s.parse("ybba") == 1);
    CHECK(*s.parse("xa") == 2);
  }
}

TEST_CASE("a dangling else goes with the inner if") {
  const grammar g;
  const lexicon lex{g, {.reserved = {"if", "else"}}};
  rule<std::string> statement{g, "statement"};
  const auto show = [](const std::string& yes, const std::string& no) { return '(' + yes + '/' + no + ')'; };
  statement =
      (lex("if") >> lex.identifier().skip() >> statement >> maybe(lex("else") >> statement, "")).map(show)
      | lex.identifier();
  CHECK(parsed(statement, "if a if b x else y") == "((x/y)/)");
  CHECK(parsed(statement, "if a if b x else y else z") == "((x/y)/z)");
}

TEST_CASE("an ambiguity goes to the earlier alternative") {
  const parser s{lit('a').to(1) | lit('a').to(2) | lit("ab").to(3)};
  CHECK(*s.parse("a") == 1);
  CHECK(*s.parse("ab") == 3);
}

TEST_CASE("lookahead passes through recursion, and a repeated one is not simulated again") {
  const grammar g;
  rule<> a{g, "A"};
  a = 'a' >> a | 'b';
  const parser s{(a >> 'c').to(1) | (a >> 'd').to(2)};
  CHECK(*s.parse("bc") == 1);
  CHECK(*s.parse("aaabd") == 2);
  const std::size_t misses = s.stats().cache_misses;
  CHECK(misses > 0);
  CHECK(*s.parse("aaabd") == 2);
  CHECK(*s.parse(repeat("a", 500) + "bd") == 2);
  CHECK(s.stats().cache_misses == misses);

  s.clear_cache();
  CHECK(*s.parse("aaabd") == 2);
  CHECK(s.stats().cache_misses > misses);
}

TEST_CASE("nesting that makes backtracking exponential stays within the work limit") {
  const grammar g;
  rule<int> e{g, "e"};
  e = ('(' >> e >> ")!").map(std::negate{}) | '(' >> e >> ")?" | number;
  CHECK(parsed(e, repeat("(", 101) + '7' + repeat(")?", 100) + ")!") == -7);
}

TEST_CASE("no function sees a text whose end prediction has refused") {
  rule<> words{grammar{}, "words"};
  words = many(lit('a') | ". ");
  const auto refuse = [](std::string_view /*text*/) -> checked<int> { return reject("seen"); };
  const parser p{words.text().try_map(refuse) >> ".;"};
  CHECK(p.parse("aa.x").error().kind == error_kind::syntax);
  CHECK(p.parse("aa.;").error().kind == error_kind::rejected);
}
