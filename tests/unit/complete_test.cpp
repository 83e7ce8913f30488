#include "support.hpp"

#include <augur/complete.hpp>

namespace {

parser<> queries() {
  const grammar g;
  const lexicon lex{
      g, {.block_comment = {"/*", "*/"}, .reserved = {"select", "from", "where"}, .case_sensitive = false}};
  rule<> value{g, "value"};
  rule<> query{g, "query"};
  const auto text = token('\'' >> skip_many(none_of("'")) >> '\'').label("string");
  value = lex.identifier().skip() | lex(text).skip() | lex.parens(query);
  query = lex("select") >> lex.comma_sep1(value).label("columns") >> lex("from") >> lex.identifier()
          >> maybe(lex("where") >> value);
  return parser{query};
}

template <class... Given>
std::string offers_at(const Given&... given) {
  std::string shown;
  for (const completion& each : complete(given...))
    shown += (each.name.empty() ? each.text : '<' + each.name + '>') + '@' + std::to_string(each.from) + ' ';
  return shown;
}

}  // namespace

TEST_CASE("an error is incomplete if more text could mend it") {
  const parser<> query = queries();
  for (const std::string_view text : {"", "sel", "select a fr", "select 'ab", "select /* a *", "select /",
                                      "select (select a", "select from"}) {
    CAPTURE(text);
    CHECK(error_of(query, text).is_incomplete);
  }
  for (const std::string_view text : {"x", "sel ", "select from ", "select a,,", "select a from b)"}) {
    CAPTURE(text);
    CHECK_FALSE(error_of(query, text).is_incomplete);
  }
  CHECK(error_of(char_(U'€'), "\xE2\x82").is_incomplete);
  CHECK_FALSE(error_of(natural<std::uint8_t> >> ";;", "300;;;").is_incomplete);
}

TEST_CASE("a scanner that gives no value is incomplete, and one that gives 0 is not") {
  const auto fenced = scanner('`', [](std::string_view rest) -> std::optional<std::size_t> {
    const std::size_t end = rest.find_first_of("`\n", 1);
    if (end == std::string_view::npos) return std::nullopt;
    return rest[end] == '`' ? end + 1 : 0;
  });
  CHECK(error_of(fenced, "`ab").is_incomplete);
  CHECK(error_of(followed_by(fenced) >> skip_many(any_char), "`ab").is_incomplete);
  CHECK_FALSE(error_of(fenced, "`ab\nc").is_incomplete);
}

TEST_CASE("complete looks through rules and labels to literals and tokens") {
  const parser<> query = queries();
  CHECK(offers_at(query, ""sv) == "select@0 ");
  CHECK(offers_at(query, "select "sv) == "'@7 (@7 <identifier>@7 ");
  CHECK(offers_at(query, "select a "sv) == ",@9 from@9 ");
  CHECK(offers_at(query, "select a from b "sv) == "where@16 ");
}

TEST_CASE("complete goes on with what has been begun, in any case") {
  const parser<> query = queries();
  CHECK(offers_at(query, "SEL"sv) == "select@0 ");
  CHECK(offers_at(query, "select a FR"sv) == "from@9 ");
  CHECK(offers_at(query, "select a"sv) == "<identifier>@7 ,@8 ");
  CHECK(offers_at(query, "select 'a"sv) == "<string>@7 '@9 ");
  CHECK(offers_at(parser{one_of("+-") >> digit}, ""sv) == "+@0 -@0 ");
}

TEST_CASE("complete offers nothing after an error, or in a comment") {
  CHECK(complete(queries(), "select , ").empty());
  CHECK(complete(queries(), "select /* ").empty());
}

TEST_CASE("complete follows variables and the state") {
  const grammar g;
  const variable<std::string_view> tag{g, "tag"};
  CHECK(offers_at(parser{'<' >> tag.capture(word, "></" >> tag.again() >> '>')}, "<body></b"sv) == "body@8 ");

  const auto is_on = [](const bool& on) { return on; };
  const parser<void, bool> lamp{maybe(lit("on;").act([](bool& on) { on = true; }))
                                >> (when(is_on) >> "off" | "wait")};
  CHECK(complete(lamp, "on;", false)
        == std::vector<completion>{{.text = "off", .from = 3}, {.text = "wait", .from = 3}});
  CHECK(complete(lamp, "", false) == std::vector<completion>{{.text = "on;"}, {.text = "wait"}});
}
