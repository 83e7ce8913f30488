// Shrunk cases on which the library is still wrong. The random checks make an exception for each,
// marked "known fault". When one passes, move it to the regressions and take out its exception.
#include <augur/augur.hpp>
#include <augur/tree.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "catch.hpp"

namespace {

void check_root_holds_all(const augur::result<augur::parse_tree>& tree) {
  const augur::tree_node root = *tree.recovered_value().roots().begin();
  for (const augur::tree_node each : root.descendants()) CHECK(each.span().end <= root.span().end);
}

}  // namespace

TEST_CASE("an error is explained with the state that each predicate met", "[oracle][!shouldfail]") {
  const auto is_set = [](const int& state) { return state == 1; };
  const auto set = [](int& state) { state = 1; };
  const augur::parser<void, int> p{augur::when(is_set) >> "a" | augur::eps.act(set) >> "bb"};
  CHECK(p.parse("bc", 0).error().expected == std::vector<std::string>{R"("bb")"});
}

TEST_CASE("a scanner behind an action that has not run is expected", "[oracle][!shouldfail]") {
  const auto field = augur::scanner(augur::one_of("b"), [](const int& length, std::string_view /*rest*/) {
    return std::optional{static_cast<std::size_t>(length)};
  });
  const augur::parser<void, int> p{
      augur::maybe(augur::eps.act([](int& length) { length = 1; }) >> field).skip()};
  CHECK(p.parse("x", 0).error().expected == std::vector<std::string>{R"("b")", "end of input"});
}

TEST_CASE("nodes that share a replacement do not overlap", "[oracle][!shouldfail]") {
  augur::grammar g;
  augur::rule<> a{g, "a"};
  augur::rule<> b{g, "b"};
  a = "a";
  b = "b";
  const auto tree = parse_to_tree(augur::parser{a >> b | "ab"}.repairing(), "x");
  std::size_t reached = 0;
  for (const augur::tree_node each : tree.recovered_value().roots()) {
    CHECK(each.span().begin >= reached);
    reached = each.span().end;
  }
}

TEST_CASE("deleted text lies inside its parent node", "[oracle][!shouldfail]") {
  augur::grammar g;
  augur::rule<> outer{g, "outer"};
  augur::rule<> empty{g, "empty"};
  outer = "a" >> empty;
  empty = augur::eps;
  check_root_holds_all(parse_to_tree(augur::parser{outer}.repairing(), "a?"));
}

TEST_CASE("an error node that ends in a comment lies inside its parent", "[oracle][!shouldfail]") {
  augur::grammar g;
  const augur::lexicon lex{g, {.line_comment = "#"}};
  augur::rule<> outer{g, "outer"};
  outer = (lex("a") >> lex("b")).recover();
  check_root_holds_all(parse_to_tree(augur::parser{outer}, "a#c"));
}

TEST_CASE("an error node holds a child that ends in a space", "[oracle][!shouldfail]") {
  augur::grammar g;
  augur::rule<> inner{g, "inner"};
  inner = "a ";
  check_root_holds_all(parse_to_tree(augur::parser{(inner >> "b").recover()}, "a "));
}
