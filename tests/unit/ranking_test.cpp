// What a message lists first, what it leaves out, and where it points.

#include "support.hpp"

namespace {

parser<> statements() {
  const grammar g;
  const lexicon lex{g, {.line_comment = "#", .reserved = {"if"}}};
  rule<> expression{g, "expression"};
  rule<> statement{g, "statement"};
  const strings operators{"!=", "%", "&", "*", "+", "-", "/", "<", "==", ">", "^", "|"};
  expression = expression >> lex(choice(operators)) >> expression | lex.parens(expression) | lex.identifier();
  statement = lex("if") >> expression >> lex(":") >> statement | expression >> lex(";");
  return parser{skip_many(statement)};
}

}  // namespace

TEST_CASE("what lets the open rule go on comes first, and the operators are one item") {
  const diagnostic error = error_of(statements(), "if x y");
  CHECK(first_line(error) == R"(1:6: error: expected ":" or an operator, found "y" (in statement))");
  CHECK(error.expected.size() == 13);
}

TEST_CASE("a long list loses only what is optional") {
  const strings words{"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"};
  CHECK_THAT(first_line(error_of('{' >> choice(words), "{?")), EndsWith(R"("k" or "l", found "?")"));
  const grammar g;
  rule<> name{g, "name"};
  name = '$' >> maybe(choice(words));
  CHECK_THAT(first_line(error_of(name >> '}', "$?")),
             StartsWith(R"(1:2: error: expected "}", "a", )")
                 && Catch::Matchers::Contains(R"("i" or one of 3 more)"));
}

TEST_CASE("a rule that can begin with only a token or two is shown as those") {
  const grammar g;
  const lexicon lex{g};
  rule<> body{g, "body"};
  rule<> names{g, "names"};
  rule<> title{g, "title"};
  rule<> value{g, "value"};
  body = lex.braces(names);
  names = lex.comma_sep1(lex.identifier());
  title = lex.identifier();
  value = body | lex(number);
  CHECK(first_line(error_of(body, "?")) == R"(1:1: error: expected body, which starts with "{", found "?")");
  CHECK(first_line(error_of(body | names, "?")) == R"(1:1: error: expected "{" or identifier, found "?")");
  CHECK(error_of(body, "?").expected == strings{"body"});
  CHECK_THAT(first_line(error_of(body, "{?")),
             StartsWith("1:2: error: expected names, which starts with identifier, "));
  CHECK_THAT(first_line(error_of(title, "?")), StartsWith("1:1: error: expected title, "));
  CHECK_THAT(first_line(error_of(value, "?")), StartsWith("1:1: error: expected value, "));
  CHECK_THAT(first_line(error_of(body.label("a block"), "?")), StartsWith("1:1: error: expected a block, "));
}

TEST_CASE("blanks are listed only if nothing else would do") {
  const grammar g;
  rule<> space{g, "white space"};
  rule<> pair{g, "pair"};
  space = skip_many(one_of(" \t"));
  pair = word >> space >> '=' >> space >> number;
  CHECK(first_line(error_of(pair, "a 1")) == R"(1:3: error: expected "=", found "1" (in pair))");
  CHECK(first_line(error_of(lit("a") >> ' ' >> 'b', "ab")) == R"(1:2: error: expected " ", found "b")");
}

TEST_CASE("a guard does not hide what is wrong with its token") {
  const auto text = token('"' >> skip_many(none_of("\"\n")) >> '"');
  const diagnostic guarded = error_of(followed_by(text) >> text, "\"abc");
  CHECK(guarded.message() == error_of(text, "\"abc").message());
  CHECK(guarded.is_incomplete);
}

TEST_CASE("what is missing at a line's end is shown there, and the offset stays") {
  const std::string text = "a + b # sum\n\n  c;";
  const diagnostic error = error_of(statements(), text);
  CHECK_THAT(error.message(), StartsWith(R"(1:6: error: expected ";" or an operator, found "c")")
                                  && EndsWith(" 1 | a + b # sum\n   |      ^"));
  CHECK(error.offset == text.find('c'));
  CHECK_THAT(first_line(error_of(statements(), "(a\n;")), StartsWith("1:3: "));
  CHECK_THAT(first_line(error_of(statements(), "a +\n;")), StartsWith("1:4: "));
  CHECK_THAT(first_line(error_of(statements(), "(\n;")), StartsWith("2:1: "));
  CHECK_THAT(first_line(error_of(statements(), "if a\nb")), StartsWith("2:1: "));
}

TEST_CASE("explain leads the message where its parser was expected") {
  const auto setting = word >> char_('=').explain("a setting needs a value") >> number;
  CHECK(first_line(error_of(setting, "a;"))
        == R"(1:2: error: a setting needs a value: expected "=", found ";")");
  CHECK(error_of(setting, "a;").expected == strings{R"("=")"});
  CHECK(first_line(error_of(setting, "a=;")).find("setting") == std::string::npos);
  CHECK_THAT(first_line(error_of(lit("a").explain("A") | lit("b").explain("B"), "c")),
             StartsWith("1:1: error: A: "));
  CHECK(parsed(number.explain("why"s), "12") == 12);
  CHECK(error_of(lit("a").explain("\x1B[2J"), "b").message().find('\x1B') == std::string::npos);
}
