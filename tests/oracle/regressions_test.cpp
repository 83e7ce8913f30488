// Shrunk cases on which the library once differed from the oracle.
#include <augur/augur.hpp>
#include <augur/tree.hpp>

#include <cstddef>
#include <optional>
#include <string_view>

#include "catch.hpp"

using namespace augur;

namespace {

void increment(int& state) { ++state; }

}  // namespace

TEST_CASE("a failure inside a recursive token counts when its answer is memoised", "[oracle]") {
  grammar g;
  rule<> nested{g, "nested"};
  nested = token("abc" >> nested).skip() | "a";
  CHECK(parser{nested}.parse("abcabc").error().offset == 6);

  const lexicon lex{g, {.block_comment = {"(", ")"}, .nested_comments = true}};
  CHECK(parser{lex("b")}.parse("b(").error().offset == 2);
}

TEST_CASE("dominance keeps a way back through frames that hold actions", "[oracle]") {
  grammar<int> g;
  rule<void, int> item{g, "item"};
  rule<void, int> items{g, "items"};
  rule<void, int> inner{g, "inner"};
  rule<void, int> outer{g, "outer"};
  items = many(item);
  inner = items.act(&increment);
  outer = inner.act(&increment);
  item = when([](const int& state) { return state == 0; }) >> "a" >> many("a").act(&increment) >> outer;

  int state = 0;
  CHECK(parser{item}.parse("aaa", state));
  CHECK(state == 3);
}

TEST_CASE("a scanner behind an action is viable only if the whole character can begin it", "[oracle]") {
  const auto field = scanner(one_of("\xC3\xA8"), [](const int& /*state*/, std::string_view rest) {
    return std::optional<std::size_t>{rest.size()};
  });
  const parser<void, int> optional_field{maybe(lit("b").act(&increment) >> field)};

  const std::string_view text = GENERATE(as<std::string_view>{}, "b\xC3\xA8", "b\xC3\xA9", "b\xC3");
  int state = 0;
  const auto parsed = optional_field.parse_prefix(text, state);
  REQUIRE(parsed);
  CHECK(parsed.consumed() == (text == "b\xC3\xA8" ? 3U : 0U));
}

namespace {

void check_root_holds_all(const result<parse_tree>& tree) {
  const tree_node root = *tree.recovered_value().roots().begin();
  for (const tree_node each : root.descendants()) CHECK(each.span().end <= root.span().end);
}

}  // namespace

TEST_CASE("a scanner behind an action that has not run is expected", "[oracle]") {
  const auto field = scanner(one_of("b"), [](const int& length, std::string_view /*rest*/) {
    return std::optional{static_cast<std::size_t>(length)};
  });
  const parser<void, int> p{maybe(eps.act([](int& length) { length = 1; }) >> field).skip()};
  CHECK(p.parse("x", 0).error().expected == std::vector<std::string>{R"("b")", "end of input"});
}

TEST_CASE("nodes that share a replacement do not overlap", "[oracle]") {
  grammar g;
  rule<> a{g, "a"};
  rule<> b{g, "b"};
  a = "a";
  b = "b";
  const auto tree = parse_to_tree(parser{a >> b | "ab"}.repairing(), "x");
  std::size_t reached = 0;
  for (const tree_node each : tree.recovered_value().roots()) {
    CHECK(each.span().begin >= reached);
    reached = each.span().end;
  }
}

TEST_CASE("deleted text lies inside its parent node", "[oracle]") {
  grammar g;
  rule<> outer{g, "outer"};
  rule<> empty{g, "empty"};
  outer = "a" >> empty;
  empty = eps;
  check_root_holds_all(parse_to_tree(parser{outer}.repairing(), "a?"));
}

TEST_CASE("an error node that ends in a comment lies inside its parent", "[oracle]") {
  grammar g;
  const lexicon lex{g, {.line_comment = "#"}};
  rule<> outer{g, "outer"};
  outer = (lex("a") >> lex("b")).recover();
  check_root_holds_all(parse_to_tree(parser{outer}, "a#c"));
}

TEST_CASE("an error node holds a child that ends in a space", "[oracle]") {
  grammar g;
  rule<> inner{g, "inner"};
  inner = "a ";
  check_root_holds_all(parse_to_tree(parser{(inner >> "b").recover()}, "a "));
}
