#include "catch.hpp"
#include "json/grammar.hpp"
#include "limits/languages.hpp"
#include "limits/small_stack.hpp"

#include <augur/augur.hpp>
#include <augur/tree.hpp>

namespace limits {
namespace {

using namespace augur;

constexpr pattern parentheses{"", "(", "x", ")", "!"};

struct nesting {
  std::string_view through;
  parser<> parentheses_parser;
};

/// Every way in which a parse can recurse.
std::vector<nesting> nestings(const options& bounds) {
  const grammar g;
  rule<> plain{g, "plain"}, tokens{g, "tokens"}, lookaheads{g, "lookaheads"}, operand{g, "operand"},
      twin{g, "twin"};
  plain = '(' >> plain >> ')' | 'x';
  twin = '(' >> twin >> ')' | 'x';
  tokens = token('(' >> tokens >> ')') | 'x';
  lookaheads = '(' >> followed_by(lookaheads) | 'x';
  operand = operand >> '*' >> operand | operand >> '+' >> operand | '(' >> operand >> ')' | 'x';
  const auto closers = skip_many(one_of("(x)"));
  return {
      {"rules", parser<>{plain >> '!', bounds}},
      {"left-recursive rules", parser<>{operand >> '!', bounds}},
      {"prediction", parser<>{plain >> '?' | plain >> '!', bounds}},
      {"prediction over two rules", parser<>{plain >> '?' | twin >> '!', bounds}},
      {"a lookahead", parser<>{followed_by(plain) >> closers >> '!', bounds}},
      {"lookaheads in lookaheads", parser<>{followed_by(lookaheads) >> closers >> '!', bounds}},
      {"a recursive token", parser<>{token(plain) >> '!', bounds}},
      {"tokens in tokens", parser<>{tokens >> '!', bounds}},
  };
}

std::string printed(const json::value& item) {
  std::string out;
  json::print(item, out);
  return out;
}

}  // namespace

TEST_CASE("with max_depth raised, deep input parses on a small stack") {
  for (const nesting& each : nestings(any_depth)) {
    CAPTURE(each.through);
    on_small_stack([&] { CHECK(verdict(each.parentheses_parser.parse(parentheses(20'000))) == "parsed"); });
  }
}

TEST_CASE("with max_depth raised, deep input that is wrong gets a syntax error on a small stack") {
  const pattern wrong =
      GENERATE(pattern{"", "("}, pattern{"", "(", "y", ")", "!"}, pattern{"", "(", "x", ")", "#"});
  for (const nesting& each : nestings(any_depth)) {
    CAPTURE(each.through, wrong(2));
    on_small_stack([&] {
      const result<> parsed = each.parentheses_parser.parse(wrong(20'000));
      CAPTURE(verdict(parsed));
      CHECK(parsed.error().kind == error_kind::syntax);
    });
  }
}

TEST_CASE("by default, deep input gets a limit error on a small stack") {
  for (const nesting& each : nestings({})) {
    CAPTURE(each.through);
    on_small_stack([&] {
      CHECK(verdict(each.parentheses_parser.parse(parentheses(9'000))) == "parsed");
      CHECK(each.parentheses_parser.parse(parentheses(20'000)).error().kind == error_kind::limit);
    });
  }
}

TEST_CASE("repair and recovery of deep input stay on a small stack") {
  for (const nesting& each : nestings({})) {
    CAPTURE(each.through);
    on_small_stack([&] {
      CHECK(each.parentheses_parser.repairing().parse(pattern{"", "(", "x", ")", "#"}(2'000)).error().kind
            == error_kind::syntax);
      CHECK(each.parentheses_parser.repairing().parse(parentheses(20'000)).error().kind == error_kind::limit);
    });
  }
  rule<> nested{grammar{}, "nested"};
  nested = (lit('(') >> nested >> ')' | 'x').recover();
  on_small_stack([&] {
    CHECK(parser{nested}.parse(pattern{"", "(", "y", ")"}(9'000)).is_recovered());
    CHECK(parser{nested}.parse(pattern{"", "("}(9'000)).errors().size() == 1);
  });
}

TEST_CASE("an error far into one lookahead is explained and repaired") {
  rule<> list{grammar{}, "list"};
  list = '[' >> sep_by(natural<int>.skip() | list, ',') >> ']';
  const result<> parsed =
      parser<>{list >> '!' | list >> '?'}.repairing().parse(pattern{"[[", "1,", "2x]]?"}(200'000));
  CHECK(parsed.is_recovered());
  REQUIRE(parsed.errors().size() == 1);
  CHECK(parsed.error().offset == 400'003);
  CHECK(parsed.error().expected == std::vector<std::string>{R"(",")", R"("]")"});
}

TEST_CASE("a choice under deep frames sees a predicate unless one of them acts") {
  const grammar<int> g;
  rule<void, int> nest{g, "nest"}, outer{g, "outer"};
  nest = '(' >> nest >> maybe('?') | '[' >> nest.act([](int& acts) { ++acts; }) | 'x' >> maybe('a');
  outer = nest >> (when([](const int& acts) { return acts > 0; }) >> "ab" | 'c');
  const parser p{outer};
  for (const std::size_t above : {0U, 5U, 100U}) {
    for (const std::size_t below : {0U, 5U, 100U}) {
      CAPTURE(above, below);
      int acts = 0;
      CHECK(p.parse(repeated("(", above + below) + "xab", acts).error().offset == above + below + 2);
      CHECK(verdict(p.parse(repeated("(", above) + '[' + repeated("(", below) + "xab", acts)) == "parsed");
      CHECK(acts == 1);
    }
  }
}

TEST_CASE("comments nest deeply on a small stack") {
  const lexicon lex{grammar{}, {.block_comment = {"/*", "*/"}, .nested_comments = true}};
  const parser<> p{lex("a") >> lex("b"), any_depth};
  on_small_stack([&] {
    CHECK(verdict(p.parse(pattern{"a", "/* ", "", " */", "b"}(20'000))) == "parsed");
    CHECK(p.parse(pattern{"a/*", "/* ", "", " */", "b"}(20'000)).error().kind == error_kind::syntax);
  });
}

TEST_CASE("a deep tree is built, printed and destroyed on a small stack") {
  rule<> nest{grammar{}, "n"};
  nest = '<' >> maybe(nest) >> '>';
  on_small_stack([&] {
    const std::string text = pattern{"", "<", "", ">"}(20'000);
    const std::string tree = parse_to_tree(parser{nest, any_depth}, text).value().to_sexpr();
    CHECK(std::ranges::count(tree, 'n') == 20'000);
  });
}

TEST_CASE("an exception from deep in a parse reaches the caller") {
  rule<> nest{grammar{}, "nest"};
  nest = '(' >> nest >> ')' | 'x' | lit('t').map([] { throw std::domain_error{"deep"}; });
  const parser<> p{nest >> '!', any_depth};
  on_small_stack([&] {
    CHECK_THROWS_AS(p.parse(pattern{"", "(", "t", ")", "!"}(20'000)), std::domain_error);
    CHECK(verdict(p.parse(parentheses(20'000))) == "parsed");
  });
}

TEST_CASE("a deep JSON value is built, printed and destroyed on a small stack") {
  const std::string text = GENERATE(pattern{"", "[", "1", "]"}, pattern{"", "{\"a\":", "1", "}"})(9'990);
  on_small_stack([&] {
    const auto p = json::make_parser();
    const bool is_printed_back = printed(p.parse(text).value()) == text;
    CHECK(is_printed_back);
    // Here the parser destroys the value, as it unwinds.
    CHECK(p.parse('[' + text + ",?]").error().offset == text.size() + 2);
  });
}

TEST_CASE("a million opening brackets give a limit error") {
  on_small_stack([] {
    CHECK(json::make_parser().parse(repeated("[", 1'000'000)).error().kind == error_kind::limit);
    CHECK(in_lua({}).parse(pattern{"x = ", "{"}(1'000'000)).error().kind == error_kind::limit);
    CHECK(in_java({}).parse(java_method("(", "")(1'000'000)).error().kind == error_kind::limit);
    CHECK(in_c({}).parse(c_function("(", "")(1'000'000)).error().kind == error_kind::limit);
  });
}

TEST_CASE("an else if chain of 1,000 is within the default max_depth") {
  on_small_stack([] {
    CHECK(verdict(in_java({}).parse(java_else_ifs(1'000))) == "parsed");
    CHECK(verdict(in_c({}).parse(c_else_ifs(1'000))) == "parsed");
    CHECK(verdict(in_lua({}).parse(lua_else_ifs(1'000))) == "parsed");
    CHECK(verdict(in_lua({}).parse(lua_elseifs(1'000))) == "parsed");
  });
}

TEST_CASE("A = aBaA | b; B = abB | aa parses a million symbols", "[.slow]") {
  const grammar g;
  rule<> a{g, "A"}, b{g, "B"};
  a = 'a' >> b >> 'a' >> a | 'b';
  b = "ab" >> b | "aa";
  const parser<> p{a, any_depth};
  on_small_stack([&] {
    CHECK(verdict(p.parse(pattern{"", "aaaa", "b"}(250'000))) == "parsed");
    CHECK(verdict(p.parse(pattern{"a", "ab", "aaab"}(500'000))) == "parsed");
    CHECK(p.parse(pattern{"a", "ab", "aaa"}(500'000)).error().offset == 1'000'004);
  });
}

TEST_CASE("with max_depth raised, a million levels parse", "[.slow]") {
  for (const nesting& each : nestings(any_depth)) {
    if (each.through == "prediction over two rules") continue;  // its stacks would need a larger cache
    CAPTURE(each.through);
    on_small_stack(
        [&] { CHECK(verdict(each.parentheses_parser.parse(parentheses(1'000'000))) == "parsed"); });
  }
}

}  // namespace limits
