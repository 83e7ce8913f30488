// How the inspector shows a grammar: its EBNF, its decisions and the places of its rules.

#include "inspect_support.hpp"

#include <map>

namespace {

/// Less the start expression's name and the last newline.
std::string notation_of(const auto& start) {
  const std::string text = look_at(start).ebnf();
  const std::string_view head = "<start expression> ::= ";
  REQUIRE_THAT(text, StartsWith(std::string{head}));
  return text.substr(head.size(), text.size() - head.size() - 1);
}

/// Each decision's text, and then its alternatives.
std::vector<strings> decisions_of(const auto& start) {
  std::vector<strings> all;
  for (const decision_analysis& each : look_at(start).analyse()) {
    CHECK(each.where.number == all.size());
    all.push_back(each.where.alternatives);
    all.back().insert(all.back().begin(), each.where.text);
  }
  return all;
}

/// Each as its decision's number and its text.
strings untaken_after(const auto& start, const views& texts) {
  inspector look = look_at(start);
  for (const std::string_view each : texts) REQUIRE(look.observe(each));
  strings all;
  for (const untaken_alternative& each : look.untaken())
    all.push_back(std::to_string(each.where.number) + ' ' + each.where.alternatives.at(each.alternative));
  return all;
}

constexpr auto sign_table =
    operators(digit.skip(), prefix('-'), postfix('!'), infix_left('*', '/'), infix_none('<'));

rule<> rule_in_parent_directory(const grammar<>& g);
rule<> rule_in_subdirectory(const grammar<>& g);

}  // namespace

TEST_CASE("decisions that look alike are told apart") {
  CHECK(untaken_after(maybe('-') >> 'x' >> maybe('-') >> 'y', {"-xy"}) == strings{"0 (nothing)", R"(1 "-")"});
  const auto either = lit('a') | "b";
  CHECK(untaken_after(either >> either, {"ab"}) == strings{R"(0 "b")", R"(1 "a")"});
  CHECK(untaken_after(many('a') >> ',' >> many('a'), {"a,"}) == strings{R"(1 "a")"});

  inspector look = look_at(many(digit) >> ',' >> many(digit));
  REQUIRE(look.observe("123,4"));
  std::map<std::size_t, std::size_t> calls;
  for (const decision_profile& each : look.profile()) calls[each.where.number] = each.calls;
  CHECK(calls == std::map<std::size_t, std::size_t>{{0, 4}, {1, 2}});
}

TEST_CASE("what is written once is one decision, however often it is compiled") {
  const auto either = lit('a') | "b";
  CHECK(untaken_after(count(1, 3, either), {"ab"}).empty());
  CHECK(untaken_after(at_least(2, either), {"aa"}) == strings{R"(0 "b")", R"(1 "a" | "b")"});
  CHECK(untaken_after(permutation('x', maybe('y'), 'z'), {"zx"}) == strings{R"(0 "y")"});
  CHECK(untaken_after(sign_table, {"1/2<3*4"}) == strings{R"(1 prefix("-"))", R"(2 postfix("!"))"});

  rule<> e{grammar{}, "e"};
  e = e >> '^' >> e | '-' >> e | e >> '*' >> e | e >> '+' >> e | digit;
  CHECK(untaken_after(e, {"1+2*3"}) == strings{R"(0 "-" e)", R"(1 e "^" e)"});
}

TEST_CASE("each construct's decisions name its alternatives") {
  using rows = std::vector<strings>;
  CHECK(decisions_of(sep_by('a', ','))
        == rows{{R"(("," "a")*)", R"("," "a")", "(no more)"},
                {R"(("a" ("," "a")*)?)", R"("a" ("," "a")*)", "(nothing)"}});
  CHECK(
      decisions_of(sep_end_by1('a', ','))
      == rows{{R"(("," "a")* ","?)", R"(",")", "(no more)"}, {R"(("," "a")* ","?)", R"("a")", "(no more)"}});
  CHECK(decisions_of(count(3, 'a') >> count(1, 2, 'b')) == rows{{R"("b"{1,2})", R"("b")", "(no more)"}});
  CHECK(decisions_of(permutation('x', maybe('y')))
        == rows{{R"(permutation("x", "y"?))", R"("x")", R"("y")", "(no more)"}});
  CHECK(decisions_of(operators(digit.skip(), prefix('-'), infix_right('^')))
        == rows{{R"(prefix("-")* [0-9])", R"(prefix("-"))", "[0-9]"},
                {R"(infix_right("^")*)", R"(infix_right("^"))", "(no more)"}});
  CHECK(decisions_of(newline >> token(many('a')) >> followed_by(maybe('b'))).empty());
}

TEST_CASE("neighbours that look alike are not merged") {
  const grammar g;
  rule<> a{g, "item"}, b{g, "item"};
  a = 'a';
  b = 'b';
  CHECK(notation_of(a >> many(b)) == "item item*\nitem ::= \"a\"\nitem ::= \"b\"");
  CHECK(notation_of(digit >> many(digit)) == "[0-9] [0-9]*");
  CHECK(notation_of(digit >> digit >> maybe(digit)) == "[0-9] [0-9] [0-9]?");
  CHECK(notation_of(count(2, digit) >> count(1, 2, digit)) == "[0-9]{2} [0-9]{1,2}");

  const std::string page = look_at(a >> many(b)).html("items");
  CHECK(has(page, R"(<a href="#r1"><rect)"));
  CHECK(has(page, R"(<a href="#r2"><rect)"));
}

TEST_CASE("loops, options and tables are printed as written") {
  CHECK(notation_of(count(2, "ab") >> count(2, 5, "cd") >> at_least(3, "ef"))
        == R"("ab"{2} "cd"{2,5} "ef"{3,})");
  CHECK(notation_of(count(0, 1, 'a') >> at_least(0, 'b') >> at_least(1, 'c'))
        == R"("a"{0,1} "b"{0,} "c"{1,})");
  CHECK(notation_of(many1('a' >> maybe('b')) >> (lit('c') | eps)) == R"(("a" "b"?)+ ("c" | ()))");
  CHECK(notation_of(many_till(any_char, "*/")) == R"((not_followed_by("*/") <any character>)* "*/")");
  CHECK(notation_of(sign_table)
        == R"(operators([0-9], prefix("-"), postfix("!"), infix_left("*" | "/"), infix_none("<")))");
  const auto is_short = [](std::string_view text) { return text.size() < 9; };
  CHECK(notation_of(word.except("if").where(is_short) >> eof)
        == R"(token([A-Za-z]+) except("if") <where> <end of input>)");
  CHECK(notation_of((lit('a') >> 'b').recover(skip_past(';'))) == R"("a" "b")");
}

TEST_CASE("a user's name is never taken for a built-in one") {
  CHECK(notation_of('a' >> newline) == R"("a" <newline>)");
  const auto own = (lit(";;") | "END").label("newline");
  CHECK(notation_of('a' >> own) == R"("a" (";;" | "END"))");
  CHECK(decisions_of(own).size() == 1);
  CHECK(notation_of('a' >> (lit("\n") | "\r\n").label("newline")) == R"("a" ("\n" | "\r\n"))");

  const grammar g;
  rule<> end{g, "end of input"}, any{g, "any character"};
  end = '.';
  any = '?';
  CHECK(notation_of(any >> any_char >> end >> eof)
        == R"(<"any character"> <any character> <"end of input"> <end of input>
<"any character"> ::= "?"
<"end of input"> ::= ".")");
}

TEST_CASE("a long labelled token has a production of its own, under a name that is free") {
  rule<> name{grammar{}, "name"};
  const auto first = token(letter >> many(alnum | '_')).label("name");
  name = first >> '.' >> first >> token(upper >> many1(alnum | '$')).label("name");
  CHECK(notation_of(name) == R"(name
name ::= <name 2> "." <name 2> <name 3>
<name 2> ::= token([A-Za-z] [0-9A-Z_a-z]*)
<name 3> ::= token([A-Z] [$0-9A-Za-z]+))");
}

TEST_CASE("diagrams show counts and the levels of a table", "[slow]") {
  const inspector look = look_at(at_least(2, 'a') >> sign_table);
  const std::string page = look.html("table");
  for (const char* caption :
       {">{2,}<", ">operators<", ">prefix<", ">postfix<", ">infix_left<", ">infix_none<"})
    CHECK(has(page, caption));
  const std::string graph = look.rule_dot("start expression").value();
  CHECK(has(graph, R"(label="\"a\"{2,}")"));
  CHECK(has(graph, R"x(label="infix_none(\"<\")")x"));
}

TEST_CASE("alternatives that look alike end in different boxes of the lookahead DFA") {
  const grammar g;
  rule<> a{g, "item"}, b{g, "item"};
  a = "xa";
  b = "xb";
  inspector look = look_at(a | b);
  REQUIRE(look.observe("xa"));
  REQUIRE(look.observe("xb"));
  CHECK(occurrences(look.lookahead_dot(0).value(), R"([shape=box, label="item"])") == 2);
}

TEST_CASE("a rule's place is where it is defined") {
  const grammar g;
  const std::size_t declared = __LINE__ + 1;
  rule<> a{g, "a"}, b{g, "b"}, undefined{g, "undefined"};
  a = 'a' >> b;
  b.define(maybe('b'));
  const inspector look = look_at(a);
  CHECK(look.sets().at(1).rule.line == declared + 1);
  CHECK(look.sets().at(2).rule.line == declared + 2);
  CHECK(look.analyse().at(0).where.rule.line == declared + 2);
  CHECK(look.warnings().at(0).rule.line == declared);
  CHECK(has(look.html("places"),
            "<small>unit/inspect_notation_test.cpp:" + std::to_string(declared + 2) + '<'));
}

TEST_CASE("the page shows paths from the last directory that they share") {
  const grammar g;
  const rule<> outer = rule_in_parent_directory(g);
  const rule<> inner = rule_in_subdirectory(g);
  CHECK(has(look_at(outer).html("one"), "<small>lang/outer.cpp:11</small>"));
  CHECK(look_at(outer).sets().at(1).rule.file == "../../../../home/someone/lang/./outer.cpp");
  const std::string page = look_at(outer >> inner).html("both");
  CHECK(has(page, "<small>lang/outer.cpp:11</small>"));
  CHECK(has(page, "<small>lang/parts/inner.cpp:21</small>"));
}

TEST_CASE("the page puts a warning beside its own rule, though another has the same name and line") {
  const grammar g;
  const auto make = [&](std::string_view second) {
    rule<> made{g, "item"};
    made = lit("a") | lit(std::string{second});
    return made;
  };
  const std::string page = look_at(make("b") >> make("a")).html("twins");
  const std::size_t first = page.find("<section id=\"r1\"");
  const std::size_t second = page.find("<section id=\"r2\"");
  CHECK_FALSE(has(page.substr(first, second - first), "can never win"));
  CHECK(has(page.substr(second), "can never win"));
}

// These come last, as they change what the compiler takes for this file's name.
namespace {

#line 9 "../../../../home/someone/lang/./outer.cpp"
rule<> rule_in_parent_directory(const grammar<>& g) {
  rule<> made{g, "outer"};
  made = 'o';
  return made;
}

#line 19 "..\\..\\home\\someone\\lang\\build\\..\\parts\\inner.cpp"
rule<> rule_in_subdirectory(const grammar<>& g) {
  rule<> made{g, "inner"};
  made = 'i';
  return made;
}

}  // namespace
