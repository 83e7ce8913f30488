#include "support.hpp"

#include <augur/forest.hpp>
#include <augur/inspect.hpp>
#include <augur/stream.hpp>

#include <sstream>

namespace {

/// As in HTML, a closing tag may be missing.
parser<> markup() {
  const grammar g;
  const variable<std::string_view> tag{g, "tag"};
  rule<> element{g, "element"};
  element = '<' >> tag.capture(word, '>' >> many(element) >> "</" >> tag.again() >> '>') | '<' >> word >> '>';
  return parser{element};
}

template <class T>
parser<std::string_view> field_of() {
  const grammar g;
  const variable<T> length{g, "length"};
  return parser{length.capture(integer<T>, ':' >> length.take()).map([](T /*length*/, std::string_view text) {
    return text;
  })};
}

}  // namespace

TEST_CASE("let holds for one expression, and may be shadowed") {
  const grammar g;
  const variable<int> n{g, "n", 7};
  const auto inner = n.let([](int old) { return -old; }, n.value());
  CHECK(parsed(n.value() >> n.let(2, n.value() >> inner >> n.value()) >> n.value(), "")
        == std::tuple{7, 2, -2, 2, 7});

  enum class mode : std::int8_t { plain, quoted = -1 };
  const variable<mode> how{g, "mode"};
  const variable<std::string_view> text{g, "text", "first"};
  const parser both{how.let(mode::quoted, how.value()) >> text.value()
                    >> text.let("a temporary of some length"s, text.value())};
  CHECK(*both.parse("") == std::tuple{mode::quoted, "first"sv, "a temporary of some length"sv});
}

TEST_CASE("capture takes a token, a number, an identifier or a fixed-width integer") {
  const grammar g;
  const lexicon lex{g};
  const variable<std::uint8_t> n{g, "n"};
  const variable<std::string_view> name{g, "name"};
  CHECK(parsed(n.capture(big_endian<std::uint16_t>, n.take()), "\0\2ab"sv) == std::tuple{2, "ab"sv});
  CHECK(parsed(n.capture(lex(number), n.times(lex(number))), "2 10 20") == std::tuple{2, ints{10, 20}});
  CHECK(parsed(name.capture(lex.identifier(), lex("=") >> name.again()), "ab = ab") == "ab");
  CHECK(error_of(name.capture(lex(word.label("tag")), name.again()), "1").expected == strings{"tag"});
  CHECK(accepts(name.capture(lex.identifier().label("tag"), name.again()), "ab ab"));
  STATIC_REQUIRE(yields<decltype(n.times('x'))>);

  for (const diagnostic& error : {error_of(n.capture(number, eps), "256"),
                                  error_of(n.capture(number, 'x') | n.capture(number, 'y'), "256x")}) {
    CHECK(error.kind == error_kind::rejected);
    CHECK(first_line(error) == "1:1: error: the number 256 is out of range");
  }
}

TEST_CASE("the layout after a captured token does not see its value") {
  const grammar g;
  const variable<int> n{g, "n"};
  const lexicon lex{g, {}, skip_many(n.check(std::logical_not{}) >> ' ')};
  const auto bound = n.capture(lex(number), lex("x"));
  for (const parser<>& p : {parser<>{bound >> '!'}, parser<>{bound >> '?' | bound >> '!'}}) {
    CHECK(accepts(p, "1 x!"));
    CHECK_FALSE(accepts(p, "1 x !"));
  }
}

TEST_CASE("prediction follows a variable through the whole of a choice") {
  const parser<> p = markup();
  CHECK(accepts(p, "<a><br><b></b><br></a>"));
  CHECK(accepts(p, "<a><a><b></a></a>"));
  CHECK_FALSE(accepts(p, "<a><b></a></b>"));
  CHECK(parse_all(p, "<a><a><a></a></a>")->count() == 2);
}

TEST_CASE("an error quotes the text that again wants, and says where it came from") {
  const grammar g;
  const variable<std::string_view> tag{g, "tag"};
  rule<> element{g, "element"};
  element = '<' >> tag.capture(word, '>' >> many(element) >> "</" >> tag.again() >> '>');
  const diagnostic error = error_of(element, "<one><two></one>");
  CHECK(first_line(error) == R"(1:13: error: expected "two", found "one" (in element))");
  CHECK(error.expected == strings{R"("two")"});
  CHECK_THAT(error.message(), Catch::Contains("1:7: note: what starts here is still open"));
}

TEST_CASE("a length from the input is not trusted") {
  const parser field = field_of<std::uint64_t>();
  CHECK(field.parse("0:")->empty());
  CHECK(first_line(field.parse("5:abc").error()) == "1:3: error: 5 bytes expected, 3 left");
  CHECK(first_line(field.parse("18446744073709551615:").error())
        == "1:22: error: 18446744073709551615 bytes expected, 0 left");
  CHECK(first_line(field_of<int>().parse("-1:a").error())
        == "1:4: error: a length cannot be negative, and this one is -1");
}

TEST_CASE("a count from the input is not trusted") {
  const grammar g;
  const variable<std::uint64_t> n{g, "n"};
  const auto counted = [&](const auto& item) {
    return parser<>{n.capture(natural<std::uint64_t>, ':' >> n.times(item))};
  };
  CHECK(first_line(error_of(counted(letter), "18446744073709551615:a"))
        == "1:22: error: 18446744073709551615 items expected, 1 byte left");
  CHECK(first_line(error_of(counted(letter), "2:a1")) == R"(1:4: error: expected letter, found "1")");
  CHECK(accepts(counted(maybe('a')), "30:aa"));
  CHECK_FALSE(accepts(counted(maybe('a')), "1:aa"));
  CHECK(error_of(counted(maybe('a')), "18446744073709551615:a").offset == 21);
}

TEST_CASE("empty rounds within empty rounds meet the limit on work", "[slow]") {
  const grammar g;
  const variable<int> n{g, "n"};
  const parser<> nested{n.capture(number, n.times(n.times(n.times(eps)))), {.work_per_byte = 10}};
  CHECK(accepts(nested, "9"));
  CHECK(error_of(nested, "60000").kind == error_kind::limit);
}

TEST_CASE("a stream reads just the bytes that a length asks for") {
  const parser field = field_of<std::uint64_t>();
  std::istringstream text{"2:ab0:1:c18446744073709551615:" + repeat("x", 100)};
  strings items;
  for (const result<std::string_view>& each : parse_stream(field, text, {.max_item_bytes = 64}))
    items.push_back(each ? std::string{*each} : first_line(each.error()));
  REQUIRE(items.size() == 4);
  CHECK(strings(items.begin(), items.begin() + 3) == strings{"ab", "", "c"});
  CHECK_THAT(items.back(),
             EndsWith("18446744073709551615 bytes expected in this item, and max_item_bytes allows 64"));
}

TEST_CASE("a variable works in a token, which may be inlined") {
  const grammar g;
  const variable<std::string_view> level{g, "level"};
  const variable<int> n{g, "n"};
  const auto bracket = token(
      '[' >> level.capture(token(skip_many('=')), '[' >> many_till(any_byte, ']' >> level.again() >> ']')));
  CHECK(taken(bracket, "[=[a]]]==]]=]]=]") == 13);
  CHECK(taken(token(n.capture(number, n.times(letter))), "2abc") == 3);
  CHECK(taken(token(n.capture(number, n.times(letter))), "3ab.") == no_match);
}

TEST_CASE("recovery leaves the bindings that it skips out of") {
  const grammar g;
  const variable<int> n{g, "n"};
  const auto item = n.capture(number, ':' >> n.times('x')).recover(0, skip_to(';')) >> n.value() >> ';';
  const auto all = parser{n.let(9, many(item))}.parse("2:xx;3:x?x;1:x;");
  REQUIRE(all.is_recovered());
  CHECK(all.recovered_value() == std::vector<std::tuple<int, int>>{{2, 9}, {0, 9}, {1, 9}});
}

TEST_CASE("repair minds a text that it has captured") {
  const grammar g;
  const variable<std::string_view> tag{g, "tag"};
  rule<> element{g, "element"};
  element = '<' >> tag.capture(word, '>' >> many(element) >> "</" >> tag.again() >> '>');
  const auto mended = parser{element}.repairing().parse("<a><b</b><c></c></a>");
  REQUIRE(mended.is_recovered());
  REQUIRE(mended.errors().size() == 1);
  CHECK(mended.error().offset == 5);
}

TEST_CASE("left recursion may be inside a binding, but not pass into one") {
  const grammar g;
  const variable<bool> allows_minus{g, "allows_minus"};
  rule<std::string> e{g, "e"}, inner{g, "inner"};
  e = (e >> '*' >> allows_minus.let(true, e)).map(show_binary{'*'})
      | (e >> allows_minus.check(std::identity{}) >> '-' >> e).map(show_binary{'-'}) | one_letter;
  CHECK(parsed(allows_minus.let(true, e), "a*b-c") == "((a*b)-c)");
  CHECK_FALSE(accepts(e, "a*b-c"));

  inner = allows_minus.let(true, inner >> 'x') | one_letter;
  CHECK_THAT(refusal_of(inner),
             Catch::Contains("its left recursion passes into a let, capture or times (inner -> inner)"));
}

TEST_CASE("more variables than a set has bits are told apart") {
  const grammar g;
  std::vector<variable<int>> all;
  all.reserve(70);
  any_parser<> checks = eps;
  for (int i = 0; i < 70; ++i)
    checks = checks >> all.emplace_back(g, "v").check([i](int held) { return held == i; });
  rule<> inner{g, "inner"};
  inner = checks >> 'x';
  any_parser<> bound = inner >> '?' | inner >> '!';
  for (std::size_t i = 0; i < all.size(); ++i) bound = all[i].let(static_cast<int>(i), bound);
  CHECK(accepts(bound, "x!"));
  CHECK(parse_all(parser{bound}, "x!")->count() == 1);
}

TEST_CASE("a variable's grammar must live until the parser is made") {
  const auto orphan = variable<int>{grammar{}, "n"}.value();
  CHECK_THAT(refusal_of(orphan), Catch::Contains("a variable whose grammar has been destroyed"));
}

TEST_CASE("the inspector shows variables, and makes sentences that mind them") {
  const grammar g;
  const variable<std::size_t> n{g, "n"};
  const variable<std::string_view> tag{g, "tag"};
  const parser<> p{tag.capture(word, '=' >> n.let(3, n.times('x') >> n.take()) >> tag.again())};
  const inspector look{p};
  CHECK(look.ebnf() == "<start expression> ::= token([A-Za-z]+) tag.capture(\"=\" n.let(n.times(\"x\"*) <n.take>) <tag.again>)\n");
  CHECK(look.warnings().empty());
  CHECK_THAT(look.generate(1).value(), Catch::Contains("=xxxaaa"));
}
