#include "support.hpp"

namespace {

/// The error at the first `!`.
diagnostic at_mark(std::string_view text) { return error_of(many(none_of("!").label("text")), text); }

std::string place_of_mark(std::string_view text) {
  const diagnostic error = at_mark(text);
  return std::to_string(error.line) + ':' + std::to_string(error.column);
}

std::string excerpt_of(const diagnostic& error) {
  return error.message().substr(first_line(error).size() + 1);
}

}  // namespace

TEST_CASE("a message says where, what was expected and what was found") {
  const grammar g;
  const lexicon lex{g};
  rule<> list{g, "list"};
  list = lex.brackets(lex.comma_sep(lex.identifier()));
  const diagnostic error = error_of(list, "[a,\n b c]");
  CHECK(error.kind == error_kind::syntax);
  CHECK(error.offset == 7);
  CHECK(error.expected == strings{"\",\"", "\"]\""});
  CHECK(error.message()
        == "2:4: error: expected \",\" or \"]\", found \"c\" (in list)\n"
           " 2 |  b c]\n" "   |    ^\n" "1:1: note: this \"[\" is still open\n" " 1 | [a,\n" "   | ^");
  CHECK(first_line(error_of(list, "[a,")) == "1:4: error: expected identifier, found end of input (in list)");
  CHECK(first_line(error_of(list, "x")) == R"(1:1: error: expected list, which starts with "[", found "x")");
}

TEST_CASE("the offset is the furthest that any derivation reached") {
  CHECK(error_of(letter >> digit >> '!' | letter >> '?', "a1?").offset == 2);
  CHECK(error_of(maybe(letter >> digit >> '!') >> letter, "a1?").offset == 2);
  CHECK(error_of(many(letter) >> '!', "abc").offset == 3);
}

TEST_CASE("a literal or keyword fails at its start") {
  CHECK(error_of(' ' >> lit("while"), " whale").offset == 1);
  const grammar g;
  const lexicon lex{g};
  CHECK(error_of(lex("do") >> lex("while"), "do whiles").offset == 3);
}

TEST_CASE("what a lookahead scanned does not count") {
  CHECK(error_of(followed_by(many(letter) >> '!') >> word, "abc?").offset == 0);
  CHECK(error_of(not_followed_by(word >> '!') >> letter >> digit, "abc?").offset == 1);
}

TEST_CASE("expected is sorted, with labels as given and literals quoted") {
  const auto p = lit("zebra") | number.label("an amount").skip() | 'a' | "zebra" | "\"\n";
  CHECK(error_of(p, "?").expected == strings{R"("\"\n")", R"("a")", R"("zebra")", "an amount"});
  CHECK(error_of(maybe('-') >> many(digit), "x").expected == strings{"\"-\"", "digit", "end of input"});
}

TEST_CASE("a set is named, listed or shown as ranges") {
  CHECK(error_of(hex_digit, "").expected == strings{"hexadecimal digit"});
  CHECK(error_of(one_of("+-"), "").expected == strings{"\"+\"", "\"-\""});
  CHECK(error_of(lower | '_', "").expected == strings{"[_a-z]"});
  CHECK(error_of(none_of("\n"), "").expected == strings{"[^\\n]"});
  CHECK(error_of(any_byte, "").expected == strings{"any byte"});
}

TEST_CASE("layout is never expected") {
  const grammar g;
  const lexicon standard{g, {.line_comment = "#", .block_comment = {"/*", "*/"}}};
  const lexicon custom{g, {}, skip_many(space.label("blank"))};
  CHECK(error_of(standard("(") >> standard(")"), "( x").expected == strings{"\")\""});
  CHECK(error_of(custom("(") >> custom(")"), "( x").expected == strings{"\")\""});
}

TEST_CASE("LF, CRLF and CR each end a line, and columns count code points") {
  CHECK(place_of_mark("!") == "1:1");
  CHECK(place_of_mark("a\nb\n\nc!") == "4:2");
  CHECK(place_of_mark("a\r\nb\r\n!") == "3:1");
  CHECK(place_of_mark("a\rb\rc!") == "3:2");
  CHECK(place_of_mark("\té中😀!") == "1:5");
  CHECK(at_mark("\té中😀!").offset == 10);
}

TEST_CASE("the caret allows for tabs, wide characters and combining marks") {
  CHECK(excerpt_of(at_mark("a\tb!c\r\nd")) == " 1 | a   b!c\n   |      ^");
  CHECK(excerpt_of(at_mark("中文!")) == " 1 | 中文!\n   |     ^");
  CHECK(excerpt_of(at_mark("e\u0301!")) == " 1 | e\u0301!\n   |  ^");
  CHECK(excerpt_of(at_mark(repeat("\n", 9) + '!')) == " 10 | !\n    | ^");
}

TEST_CASE("a long line is cut round the error") {
  const diagnostic error = at_mark(repeat("é", 5000) + '!' + repeat("b", 5000));
  CHECK(error.column == 5001);
  CHECK(excerpt_of(error)
        == " 1 | ..." + repeat("é", 80) + '!' + repeat("b", 39) + "...\n   | " + repeat(" ", 83) + '^');
}

TEST_CASE("control characters and ill-formed bytes never reach the terminal") {
  CHECK(excerpt_of(at_mark("\x1B[0m!\xFF\u2028")) == " 1 | \\x1B[0m!\\xFF\\u2028\n   |        ^");
  CHECK(first_line(error_of('a', "\0"sv)) == R"(1:1: error: expected "a", found "\x00")");
  CHECK(first_line(error_of('a', "\n")) == R"(1:1: error: expected "a", found end of line)");
  CHECK(first_line(at_mark("a\xE9")) == R"(1:2: error: the text is not UTF-8: found the byte \xE9)");
}

TEST_CASE("an unclosed bracket, string or block points at its opener") {
  const grammar g;
  const lexicon lex{g, {.reserved = {"do", "end"}}};
  rule<> item{g, "item"};
  item = lex.parens(many(item)) | lex.brackets(many(item)) | lex("do") >> many(item) >> lex("end")
         | lex('"' >> many(none_of("\"\n")) >> '"');
  const auto note_in = [&](std::string_view text) {
    const std::string message = error_of(item, text).message();
    const std::size_t start = message.rfind('\n', message.find("note:")) + 1;
    return message.substr(start, message.find('\n', start) - start);
  };
  CHECK(note_in("( [\")\"]\n ()") == R"(1:1: note: this "(" is not closed)");
  CHECK(note_in("([() )") == R"(1:2: note: this "[" is not closed)");
  CHECK(note_in("( do () ") == R"(1:3: note: what starts here has no "end")");
  CHECK(note_in("(\"a\" \"b\n)") == "1:6: note: it starts here");
}

TEST_CASE("a near miss of a keyword gets a suggestion") {
  const grammar g;
  const lexicon lex{g, {.reserved = {"while", "do"}}};
  rule<> statement{g, "statement"};
  statement = lex("while") >> lex.identifier() >> lex("do") >> lex("nothing") | lex.identifier() >> lex("=");
  CHECK_THAT(first_line(error_of(statement, "while a do nohting")), EndsWith(R"(; did you mean "nothing"?)"));
  CHECK_THAT(first_line(error_of(statement, "while a DO")), EndsWith(R"(; did you mean "do"?)"));
  CHECK(error_of(statement, "whle a do").message().find(R"(1:1: note: did you mean "while"?)")
        != std::string::npos);
  CHECK(error_of(statement, "while a do anything_else").message().find("did you mean") == std::string::npos);
  CHECK(error_of(statement, "while nothin a").message().find("did you mean") == std::string::npos);
}

TEST_CASE("colour is only in the coloured message") {
  const diagnostic error = error_of(lit("a"), "b");
  CHECK(error.message().find('\x1B') == std::string::npos);
  CHECK_THAT(error.coloured_message(), StartsWith("\x1B[1m1:1:\x1B[0m \x1B[1;31merror:\x1B[0m expected"));
}

TEST_CASE("places after line ends and wide characters") {
  const auto place_of = [](const diagnostic& error) {
    return std::tuple{error.line, error.column, error.offset};
  };
  const lexicon lex{grammar{}};
  CHECK(error_of(lit("ra") | "ro", "rx").expected == strings{R"("ra")", R"("ro")"});
  CHECK(place_of(error_of(lex.comma_sep(lex(integer<int>)), "1,\n  x")) == std::tuple{2U, 3U, 5U});
  CHECK(place_of(error_of(lex(integer<int>), "1\r\n\r\n\r\n?")) == std::tuple{4U, 1U, 7U});
  CHECK(place_of(error_of(char_(U'é') >> char_(U'€') >> char_('x'), "é€y")) == std::tuple{1U, 3U, 5U});
}

TEST_CASE("a line end that `newline` does not take is named") {
  CHECK(first_line(error_of(newline, "\ra"))
        == "1:1: error: expected newline, found carriage return with no line feed");
}

TEST_CASE("an unclosed comment of a custom layout points at its own start") {
  const lexicon lex{
      grammar{}, {}, skip_many(space.skip() | token("/*" >> many_till(any_char.skip(), "*/")).skip())};
  CHECK(error_of(lex("a"), "a /* ok */\n\n\n/* x").message().find("4:1: note: it starts here")
        != std::string::npos);
}
