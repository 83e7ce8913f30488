// Repair of long texts, where sound rounds are skipped and a walk tries the first patches.

#include "support.hpp"

#include <augur/tree.hpp>

namespace {

parser<> lists(options limits = {}) {
  const grammar g;
  const lexicon lex{g};
  rule<> value{g, "value"};
  value = lex.brackets(lex.comma_sep(value)) | lex.braces(lex.comma_sep(value)) | lex(number).skip()
          | lex(token('"' >> many(none_of("\"")) >> '"')).skip();
  return parser{value, limits}.repairing();
}

}  // namespace

TEST_CASE("a patch that only puts the error off does not win, however far it comes") {
  const std::string text = "[[1, 2}, \"" + std::string(70'000, 'x') + "\", 3]";
  const result<> parsed = lists().parse(text);
  CHECK(parsed.is_recovered());
  CHECK(parsed.errors().size() == 1);
}

TEST_CASE("a limit that lies behind a repaired error is reported after it") {
  const std::string text = "[5 6, 7, 8, 9, 5 6, 7, 8, " + repeat("[", 60) + repeat("]", 61);
  const result<> parsed = lists({.max_depth = 40}).parse(text);
  REQUIRE(parsed.errors().size() == 3);
  CHECK(parsed.errors().back().kind == error_kind::limit);
}

TEST_CASE("views that a function kept last as long as a repaired tree's result") {
  const grammar g;
  const lexicon lex{g};
  views names;
  rule<> statement{g, "statement"};
  statement = lex.identifier().map([&](std::string_view name) { names.push_back(name); }) >> lex(";");
  const auto tree = parse_to_tree(parser{many(statement)}.repairing(), "alpha; beta gamma; delta;");
  CHECK(tree.is_recovered());
  CHECK(names == views{"alpha", "beta", "gamma", "delta"});
}

TEST_CASE("an error behind a million rounds within one word is found") {
  const grammar g;
  const lexicon lex{g};
  rule<> pair{g, "pair"};
  pair = hex_digit >> hex_digit;
  const std::string sound = "data " + std::string(2'000'000, 'a') + ';' + std::string(300, ' ') + "data 00 ";
  CHECK(error_of(many(lex("data") >> lex(many(pair)) >> lex(";")), sound + "data 11;").offset
        == sound.size());
}
