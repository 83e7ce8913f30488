// When the inspector warns, and when it does not.

#include "inspect_support.hpp"

namespace {

strings problems_of(const auto& start, warning_kind kind) {
  strings all;
  for (const grammar_warning& each : warnings_of(start, kind)) all.push_back(each.problem);
  return all;
}

/// What each warning of a loser says after its colon.
strings reasons_for_losing(const auto& start) {
  strings all = problems_of(start, warning_kind::never_wins);
  for (std::string& each : all) each.erase(0, each.rfind(": ") + 2);
  return all;
}

}  // namespace

TEST_CASE("separate levels are warned of just where they change the grouping", "[slow]") {
  rule<std::string> sum{grammar{}, "sum"};
  const auto step = [&](char symbol, const auto& right) {
    return (sum >> symbol >> right).map(show_binary{symbol});
  };
  const bool is_plus_binary = GENERATE(false, true);
  const bool is_minus_binary = GENERATE(false, true);
  using operand = any_parser<std::string>;
  const auto right_operand = [&](bool is_binary) { return is_binary ? operand{sum} : operand{one_letter}; };
  sum = step('+', right_operand(is_plus_binary)) | step('-', right_operand(is_minus_binary)) | one_letter;

  CHECK(parsed(sum, "a+b-c") == "((a+b)-c)");
  CHECK(parsed(sum, "a-b+c") == (is_minus_binary ? "(a-(b+c))" : "((a-b)+c)"));
  CHECK(warnings_of(sum, warning_kind::separate_levels).size() == (is_minus_binary ? 1 : 0));
}

TEST_CASE("a right operand that only has the rule's name does not make a level", "[slow]") {
  const grammar g;
  rule<> sum{g, "sum"}, other{g, "sum"};
  other = digit;
  sum = sum >> '+' >> other | sum >> '-' >> other | other;
  CHECK(warnings_of(sum, warning_kind::separate_levels).empty());
}

TEST_CASE("an alternative that the end of input rules out is not said to be hidden") {
  CHECK(problems_of('a' >> (newline | eof) >> 'b', warning_kind::never_wins)
        == strings{"`<end of input>` can never win in `<newline> | <end of input>`: nothing can follow the "
                   "end of input"});
  const strings at_end{"nothing can follow the end of input"};
  CHECK(reasons_for_losing(('x' >> eof | 'x') >> 'b') == at_end);
  CHECK(reasons_for_losing(('x' >> eof | 'y') >> 'b') == at_end);
  CHECK(reasons_for_losing((token('x' >> eof).skip() | 'y') >> 'b') == at_end);

  rule<> line_end{grammar{}, "line_end"};
  line_end = newline | eof;
  CHECK(reasons_for_losing('a' >> line_end >> 'b') == at_end);
  CHECK(reasons_for_losing('a' >> line_end >> 'b' >> line_end).empty());
  CHECK(reasons_for_losing('a' >> (newline | eof) >> maybe('b')).empty());
}

TEST_CASE("an alternative that matches nothing is not said to be hidden") {
  const strings unmatched{"no text matches it there"};
  CHECK(reasons_for_losing(lit('a') | not_followed_by('b') >> 'b') == unmatched);
  CHECK(reasons_for_losing((digit - digit).skip() | "a") == unmatched);
  CHECK(reasons_for_losing((lit('a') | followed_by(eof)) >> 'b') == unmatched);
  CHECK(reasons_for_losing(lower.skip() | "a") == strings{"what it matches, an earlier choice takes"});
}

TEST_CASE("where lookahead is left to run time, a repeat is known by what it is, and not by how it prints") {
  const grammar g;
  const lexicon lex{g};
  rule<> round{g, "nest"}, square{g, "nest"};
  round = '(' >> round >> ')' | 'x';
  square = '(' >> square >> ']' | 'y';
  const strings hidden{"what it matches, an earlier choice takes"};
  CHECK(reasons_for_losing(round >> '!' | (round >> '!').map([] {})) == hidden);
  CHECK(reasons_for_losing(round >> "<when>" | round >> "<when>") == hidden);
  CHECK(reasons_for_losing(round >> '!' | square >> '!').empty());
  CHECK(reasons_for_losing(round >> '!' >> '?' | round >> lex("!") >> '?').empty());
}

TEST_CASE("two rules of one name each get their warnings") {
  const grammar g;
  rule<> a{g, "item"}, b{g, "item"}, c{g, "spare"}, d{g, "spare"};
  a = lit("x") | "x";
  b = lit("x") | "x";
  CHECK(warnings_of(a >> b, warning_kind::never_wins).size() == 2);
  CHECK(warnings_of(a >> b, warning_kind::unused_rule).size() == 2);
}

TEST_CASE("a loop of keywords does not split a word, and a counted loop of letters may", "[slow]") {
  const lexicon lex{grammar{}};
  CHECK(warnings_of(many(lex("a")) >> lex.identifier(), warning_kind::split_word).empty());
  CHECK_THAT(problems_of(many(lex(at_least(2, lower))), warning_kind::split_word).at(0),
             StartsWith("`[a-z]{2,}` can stop"));
}

TEST_CASE("a function in a layout is warned of, as it never runs") {
  const grammar g;
  std::string log;
  const auto comment = '#' >> skip_many(none_of("\n")) >> '\n';
  const std::size_t line = __LINE__ + 1;
  const lexicon noting{g, {}, skip_many(space.skip() | comment.map(note{&log, 'c'}))};
  CHECK(accepts(noting("a") >> noting("b"), "a # one\nb"));
  CHECK(log.empty());
  const std::vector<grammar_warning> found =
      warnings_of(noting("a") >> noting("b"), warning_kind::layout_function);
  REQUIRE(found.size() == 1);
  CHECK(found[0].problem == R"(the function on `"#" [^\n]* "\n"` never runs in a lexicon's layout)");
  CHECK(found[0].rule.name == "layout");
  CHECK(found[0].rule.line == line);
  CHECK(has(look_at(noting("a")).html("layout"), "layout: the function on"));

  rule<> nested{g, "nested"};
  nested = ('{' >> skip_many(nested) >> '}').map(note{&log, 'n'});
  CHECK(warnings_of(lexicon{g, {}, skip_many(nested)}("a"), warning_kind::layout_function).at(0).rule.name
        == "nested");

  const lexicon plain{g, {}, skip_many(space.skip() | comment)};
  CHECK(warnings_of(plain("a").map(note{&log, 'a'}), warning_kind::layout_function).empty());
}

TEST_CASE("an action in a layout is warned of too") {
  const grammar<int> g;
  const lexicon<int> lex{g, {}, skip_many(lit(' ') | newline.act([](int& lines) { ++lines; }))};
  const std::vector<grammar_warning> found = inspector{parser<void, int>{lex("a")}}.warnings();
  REQUIRE(found.size() == 1);
  CHECK(found[0].problem == "the function on `<newline>` never runs in a lexicon's layout");
}

TEST_CASE("a lookahead in except that is meant to see past the token is warned of") {
  const auto confined = [](const auto& excluded) {
    return problems_of(word.except(excluded), warning_kind::confined_lookahead);
  };
  CHECK(accepts(word.except("let" >> followed_by(" [")) >> " [", "let ["));
  CHECK(confined("let" >> followed_by(" ["))
        == strings{R"(`followed_by(" [")` in `except("let" followed_by(" ["))` sees only the token's text, )"
                   "and not what comes after it"});
  CHECK(confined("let" >> not_followed_by('(')).size() == 1);
  CHECK(confined(followed_by("let [") >> word).size() == 1);

  rule<> declaration{grammar{}, "declaration"};
  declaration = "let" >> followed_by(eof);
  CHECK(confined(declaration | "var").size() == 1);

  CHECK(confined(followed_by("un") >> word).empty());
  CHECK(confined("let" >> not_followed_by(letter)).empty());
  CHECK(confined(many_till(letter, "ing")).empty());
  CHECK(confined(lexicon{grammar{}, {.operators = {"<="}}}("<") | "let").empty());
  CHECK(warnings_of(not_followed_by("let [") >> word, warning_kind::confined_lookahead).empty());
}

TEST_CASE("a fault in a layout names the layout, and not a rule that uses the lexicon") {
  const auto refusal_with = [](const grammar<>& g, const auto& layout, std::string_view cause) {
    const std::size_t line = __LINE__ + 1;
    const lexicon lex{g, {}, layout};
    rule<> user{g, "user"};
    user = lex("a");
    const std::string message = refusal_of(user);
    CHECK_THAT(message, Catch::Matchers::Contains("a lexicon's layout ("));
    CHECK_THAT(message, Catch::Matchers::Contains(':' + std::to_string(line) + "): " + std::string{cause}));
  };
  const grammar g;
  rule<> blank{g, "blank"};
  blank = ' ';
  refusal_with(g, count(2, 1, blank), "count's minimum is above its maximum");
  refusal_with(g, any_parser<>{}, "it uses an any_parser that holds nothing");
  refusal_with(g, skip_many(one_of(std::string{"\xFF"})), "the text of one_of or none_of is not UTF-8");
  rule<> filtered{g, "filtered"};
  filtered = word.where([](std::string_view text) { return text == "um"; });
  refusal_with(g, skip_many(filtered), "a predicate");
}
