#include "support.hpp"

#include <augur/tree.hpp>

namespace {

std::vector<std::size_t> offsets_in(const auto& parsed) {
  std::vector<std::size_t> offsets;
  for (const diagnostic& each : parsed.errors()) offsets.push_back(each.offset);
  return offsets;
}

using offsets = std::vector<std::size_t>;

/// Statements `name = sum;`, which yield their sums.
struct assignments {
  grammar<> g;
  lexicon<> lex{g, {.line_comment = "#"}};
  rule<int> sum{g, "sum"};
  rule<int> statement{g, "statement"};

  assignments() {
    sum = chainl1(lex(number) | lex.parens(sum), lex("+").to(std::plus{}));
    statement = lex.identifier().skip() >> lex("=") >> sum >> lex(";");
  }

  [[nodiscard]] parser<ints> all(const auto& item, const options& limits = {}) const {
    return parser{lex.layout() >> many(item), limits};
  }
};

}  // namespace

TEST_CASE("recover gives a fallback for each bad item, and all the errors") {
  const assignments a;
  for (const auto& p : {a.all(a.statement.recover(-1)), a.all(a.statement.recover(-1, skip_past(a.lex(";")))),
                        a.all(a.statement.recover(-1, skip_past(';')))}) {
    const auto parsed = p.parse("a = 1; b = ; c = 3; 4 4; e = 5 5; f = 6;");
    CHECK(offsets_in(parsed) == offsets{11, 20, 31});
    CHECK(parsed.recovered_value() == ints{1, -1, 3, -1, -1, 6});
  }
}

TEST_CASE("a recovered result is never taken for a clean one") {
  const assignments a;
  const auto p = a.all(a.statement.recover(-1));
  const auto parsed = p.parse("a = ;");
  CHECK_FALSE(parsed);
  CHECK(parsed.is_recovered());
  CHECK_THROWS_AS(*parsed, parse_error);
  const auto clean = p.parse("a = 1;");
  CHECK_FALSE(clean.is_recovered());
  CHECK(clean.recovered_value() == ints{1});
  const auto failed = a.all(a.statement).parse("a = ;");
  CHECK_FALSE(failed.is_recovered());
  CHECK_THROWS_AS(failed.recovered_value(), parse_error);
}

TEST_CASE("skipping minds brackets, strings and comments") {
  const assignments a;
  const auto print = a.lex("!") >> a.lex(string_literal()).to(0);
  const auto p = a.all((a.statement | print).recover(-1, skip_past(a.lex(";"))));
  for (const char* text : {"a = ? (1; [2; 3]); b = 2;", "a = (1 ? ; 2); b = 2;", "a = \";\" 1; b = 2;",
                           "a = ? # ;\n; b = 2;", "a = (1 + ; b = 2;", "a = 1); b = 2;"}) {
    CAPTURE(text);
    const auto parsed = p.parse(text);
    CHECK(parsed.errors().size() == 1);
    CHECK(parsed.recovered_value() == ints{-1, 2});
  }
}

TEST_CASE("recover in a list goes on at the separator or the closer") {
  const grammar g;
  const lexicon lex{g};
  const parser p{
      lex.brackets(lex.comma_sep(lex(natural<std::uint8_t>).map([](int n) { return n; }).recover(-1)))};
  const auto check = [&](std::string_view text, const ints& values, const offsets& errors) {
    CAPTURE(text);
    const auto parsed = p.parse(text);
    CHECK(parsed.recovered_value() == values);
    CHECK(offsets_in(parsed) == errors);
  };
  check("[x, 2, y z]", {-1, 2, -1}, {1, 7});
  check("[1,, 3]", {1, -1, 3}, {3});
  check("[1, (7, 8), 3]", {1, -1, 3}, {4});
  check("[1 2, 3]", {1, 3}, {3});
  check("[1, 256, 3]", {1, -1, 3}, {4});
  CHECK(p.parse("[1, 256, 3]").error().kind == error_kind::rejected);
  CHECK_FALSE(p.parse("[1, x").is_recovered());
}

TEST_CASE("recover works where an outer decision's lookahead meets the error") {
  const grammar g;
  const lexicon lex{g};
  const auto list = lex.parens(lex.comma_sep(lex(number).recover(0)).fold(0, std::plus{}));
  const parser p{(list >> lex("!")).map([](int n) { return n; }) | (list >> lex("?")).map(std::negate{})};
  for (const auto& [text, value] : {std::pair{"(1, x, 2)!", 3}, {"(1, x, 2)?", -3}}) {
    const auto parsed = p.parse(text);
    CHECK(offsets_in(parsed) == offsets{4});
    CHECK(parsed.recovered_value() == value);
  }
}

TEST_CASE("a loop of recover does not end at a word that could follow it elsewhere") {
  const grammar g;
  const lexicon lex{g, {.reserved = {"do", "end"}}};
  rule<int> block{g, "block"};
  const auto statement = (lex.identifier() >> lex(";")).to(1) | lex("do") >> block >> lex("end");
  block = many(statement.recover(100)).fold(0, std::plus{});
  const parser p{block};
  CHECK(p.parse("a; do b; end c;").value() == 3);
  const auto parsed = p.parse("end a; do ? b; end");
  CHECK(offsets_in(parsed) == offsets{0, 10});
  CHECK(parsed.recovered_value() == 202);
  const auto unclosed = p.parse("a; do b;");
  CHECK(offsets_in(unclosed) == offsets{8});
  CHECK(unclosed.recovered_value() == 101);
}

TEST_CASE("recover never loops on one place") {
  const parser p{many(lit("ab").recover(skip_to('a')))};
  CHECK(p.parse("abaaab").is_recovered());
  CHECK(p.parse("aba").errors().size() == 1);
}

TEST_CASE("the fallback may be a function, or stand for several values") {
  const auto boxed = number.map([](int n) { return std::make_unique<int>(n); });
  const auto one = parser{boxed.recover([] { return std::make_unique<int>(7); }) >> ';'}.parse("x;");
  CHECK(*one.recovered_value() == 7);
  const auto two = parser{(number >> ',' >> number).recover(std::tuple{8, 9}) >> ';'}.parse("1,x;");
  CHECK(two.recovered_value() == std::tuple{8, 9});
}

TEST_CASE("recover keeps a left-recursive rule's precedence") {
  const grammar g;
  rule<std::string> e{g, "e"};
  e = ('-' >> e).map(show_prefix{'-'}).recover("?"s) | (e >> '+' >> e).map(show_binary{'+'}).recover("?"s)
      | one_letter;
  CHECK(parsed(e, "-a+b+c") == "(((-a)+b)+c)");
}

TEST_CASE("recovery stops at max_errors") {
  const assignments a;
  const auto parsed = a.all(a.statement.recover(-1), {.max_errors = 3}).parse(repeat("a = 1; b = ;", 10));
  REQUIRE(parsed.errors().size() == 4);
  CHECK(parsed.errors().back().kind == error_kind::limit);
  CHECK_FALSE(parsed.is_recovered());
}

TEST_CASE("the tree marks what recover gave up") {
  const assignments a;
  const auto tree = parse_to_tree(a.all(a.statement.recover(-1)), "a = 1 ) ; b = 2;");
  CHECK(tree.recovered_value().to_sexpr()
        == R"x((error "a =" (sum "1") ") ;") (statement "b =" (sum "2") ";"))x");
  CHECK((*tree.recovered_value().roots().begin()).is_error());
}

TEST_CASE("repair inserts a missing literal and deletes a stray token") {
  const assignments a;
  const auto p = a.all(a.statement).repairing();
  const std::string text = "a = (1 + 2; b = = 3; c = 4 d = 5;";
  const auto parsed = p.parse(text);
  CHECK(offsets_in(parsed) == offsets{10, 16, 27});
  CHECK(parsed.recovered_value() == ints{3, 3, 4, 5});
  CHECK(parsed.errors()[1].message()
        == "1:17: error: expected sum, found \"=\" (in statement)\n 1 | " + text
               + "\n   |                 ^");
  CHECK(p.parse("a = 1;").value() == ints{1});
}

TEST_CASE("repair drops a broken round, and the loop goes on") {
  const assignments a;
  const auto parsed =
      a.all(a.statement).repairing().parse("a = 1; b = ; c = ; d = ? ? ? ?; e = 5; ) ) ) f = 6;");
  CHECK(offsets_in(parsed) == offsets{11, 17, 23, 39});
  CHECK(parsed.recovered_value() == ints{1, 5, 6});
}

TEST_CASE("repair closes what is open at the end, with one error") {
  const assignments a;
  const auto parsed = a.all(a.statement).repairing().parse("a = 1; b = (((2");
  CHECK(offsets_in(parsed) == offsets{15});
  CHECK(parsed.recovered_value() == ints{1, 2});
}

TEST_CASE("after repair, spans and the tree are in the user's text") {
  const assignments a;
  const auto p = parser{many(a.statement.skip().located())}.repairing();
  const auto parsed = p.parse("a = = 1; b = 2;");
  CHECK(parsed.recovered_value() == std::vector<source_span>{{0, 8}, {9, 15}});
  const auto tree = parse_to_tree(p, "a = = 1; b 2;");
  CHECK(tree.recovered_value().to_sexpr()
        == R"((statement "a =" (error "=") (sum "1") ";") (statement "b" (error) (sum "2") ";"))");
}

TEST_CASE("with repair, actions run once and predicates see their state") {
  const grammar<strings> g;
  const lexicon lex{g, {.reserved = {"let", "use"}}};
  const auto is_known = [](const strings& known, std::string_view name) {
    return std::ranges::find(known, name) != known.end();
  };
  const auto declare = [](strings& known, std::string_view name) { known.emplace_back(name); };
  const parser<void, strings> p{many(
      (lex("let") >> lex.identifier().act(declare) | lex("use") >> lex.identifier().where(is_known).skip())
      >> lex(";"))};
  strings known;
  const auto parsed = p.repairing().parse("let a let b; use a; use c; let c; use c;", known);
  CHECK(parsed.is_recovered());
  CHECK(offsets_in(parsed) == offsets{6, 24});
  CHECK(std::ranges::count(known, "a") == 1);
  CHECK(known.back() == "c");
}

TEST_CASE("repair stops at max_errors") {
  const assignments a;
  const auto parsed = a.all(a.statement, {.max_errors = 3}).repairing().parse(repeat("a = 1; b = = 2;", 10));
  REQUIRE(parsed.errors().size() == 4);
  CHECK(parsed.errors().back().kind == error_kind::limit);
}

TEST_CASE("a bracket that the grammar does not have is skipped only within its line") {
  const auto parsed = parser{sep_by(number.recover(-1, skip_to('\n')), '\n')}.parse("1\n(\n2\n)\n4");
  CHECK(parsed.recovered_value() == ints{1, -1, 2, -1, 4});
}

TEST_CASE("repair opens no string or bracket that would only put the error off") {
  const grammar g;
  const lexicon lex{g};
  rule<> item{g, "item"};
  item = lex(number) | lex('"' >> skip_many(none_of("\"")) >> '"') | lex.braces(lex.comma_sep(item));
  CHECK(offsets_in(parser{item}.repairing().parse("{1,x}")) == offsets{3});
  CHECK(offsets_in(parser{item}.repairing().parse("{1,x,2,3,y}")) == offsets{3, 9});
}
