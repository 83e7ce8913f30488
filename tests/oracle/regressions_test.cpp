// Shrunk cases on which the library once differed from the oracle.
#include <augur/augur.hpp>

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
