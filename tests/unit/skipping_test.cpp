#include "support.hpp"

// Recovery and repair skip by the grammar's own tokens and layout.

namespace {

/// The items of a list in brackets, with `bad` for each that was given up.
template <class Item>
views recovered_items(const lexicon<>& lex, const Item& item, std::string_view text) {
  const result<views> items =
      parser{lex.brackets(lex.comma_sep(lex(item.text()).recover("bad"sv)))}.parse(text);
  return items.recovered_value();
}

}  // namespace

TEST_CASE("skipping knows the grammar's strings, however they are written") {
  const grammar g;
  const lexicon lex{g};
  const auto sql = '\'' >> many(none_of("'") | lit("''").to(U'\'')) >> '\'';
  rule<> named{g, "string"};
  named = sql.skip();
  const auto scanned = scanner('\'', [](std::string_view rest) {
    const std::size_t last = rest.find('\'', 1);
    return last == std::string_view::npos ? std::nullopt : std::optional{last + 1};
  });

  const auto check = [&](const auto& string) {
    const auto item = string.skip() | number.skip();
    CHECK(recovered_items(lex, item, R"([? 'a\', 'b', 3])") == views{"bad", "'b'", "3"});
    CHECK(recovered_items(lex, item, "[? 'a,\n1]', 2]") == views{"bad", "2"});
    CHECK(recovered_items(lex, item, R"([? ", 1, ? ", 2])") == views{"bad", "1", "bad", "2"});
  };
  check(sql);
  check(token(sql));
  check(named);
  check(scanned);
  check(char_('\'') >> many(none_of("'")) >> char_('\''));
  check(maybe('N') >> '\'' >> many(none_of("'")) >> '\'');
  check(many(upper) >> '\'' >> many(none_of("'")) >> '\'');

  // As an RFC has it.
  rule<> quote{g, "quote"};
  rule<> inside{g, "inside"};
  quote = byte_(0x27).skip();
  inside =
      byte_range(0x28, 0x5B).skip() | byte_range(0x5C, 0x7E).skip() | byte_range(0x20, 0x26).skip() | newline;
  check(quote >> many(inside) >> quote);
}

TEST_CASE("skipping knows strings that have no quotes of C's") {
  const grammar g;
  const lexicon lex{g};
  const auto item = ('`' >> many(none_of("`")) >> '`').skip()
                    | token("<<" >> many_till(any_char, ">>")).skip()
                    | token("[[" >> many_till(any_char, "]]")).skip() | number.skip();
  CHECK(recovered_items(lex, item, "[? `a, 1`, 2]") == views{"bad", "2"});
  CHECK(recovered_items(lex, item, "[? <<], 1>>, 2]") == views{"bad", "2"});
  CHECK(recovered_items(lex, item, "[? [[ (, 1 ]], 2]") == views{"bad", "2"});

  const auto bare = ("«" >> many(none_of("»")) >> "»").skip() | ("<!--" >> many_till(any_char, "-->")).skip()
                    | number.skip();
  CHECK(recovered_items(lex, bare, "[? «a, 1, », 2]") == views{"bad", "2"});
  CHECK(recovered_items(lex, bare, "[? <!-- a, 1, -->, 2]") == views{"bad", "2"});
}

TEST_CASE("a field between two separators is no string") {
  const auto field = many(none_of(";\n")).skip();
  const parser rows{many((number >> ';' >> field >> ';' >> '.').recover(-1, skip_past(';')))};
  const result<ints> numbers = rows.parse("?;1;a;.");
  CHECK(numbers.recovered_value() == ints{-1, 1});
}

TEST_CASE("a quote that opens no string in the grammar is one character") {
  const grammar g;
  const lexicon lex{g};
  CHECK(recovered_items(lex, word >> maybe('\''), "[? a', b', c]") == views{"bad", "b'", "c"});
}

TEST_CASE("skipping passes over the grammar's comments") {
  const grammar g;
  const lexicon lex{g, {.line_comments = {"#"}, .block_comments = {{"{-", "-}"}}}};
  CHECK(recovered_items(lex, number, "[? {- , 1] -} # it's, 2\n, 3]") == views{"bad", "3"});
}

TEST_CASE("repair deletes a whole string of the grammar's") {
  const grammar g;
  const lexicon lex{g};
  const auto string = lex(token('\'' >> many(none_of("'")) >> '\''));
  const auto statement = lex(number) >> lex(";") | lex("say") >> string.to(0) >> lex(";");
  const auto repaired = parser{many(statement)}.repairing().parse(R"(1 'a\'; 2; say 'b'; 3;)");
  CHECK(repaired.errors().size() == 1);
  CHECK(repaired.recovered_value() == ints{1, 2, 0, 3});
}

TEST_CASE("openers that are never closed do not make skipping quadratic") {
  const grammar g;
  const lexicon lex{g};
  std::size_t shown = 0;
  const auto heredoc = scanner('<', [&](std::string_view rest) {
    shown += rest.size();
    return std::optional<std::size_t>{};
  });
  const std::string text = "[?" + repeat("<" + std::string(99, ' '), 2000) + ", 1]";
  CHECK(recovered_items(lex, heredoc.skip() | number.skip(), text) == views{"bad", "1"});
  CHECK(shown < 250 * text.size());
}
