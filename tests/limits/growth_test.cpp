#include "catch.hpp"
#include "limits/shapes.hpp"

namespace limits {
namespace {

// For ten times the size. Tables double, so memory that is linear grows eight or sixteen times.
constexpr std::size_t most_work_growth = 15;
constexpr std::size_t most_memory_growth = 16;

/// Of the grammar as written. A skim may serve one size and give up on the next, so it only must not cost
/// more.
augur::statistics cold_cost(const shape& measured, std::size_t size) {
  constexpr std::size_t skim_work_per_byte = 8;
  const std::string text = measured.text(size);
  const subject parser = measured.make(any_depth);
  const subject skimming = measured.make(any_depth);
  CHECK(parser.builds_tree(text));
  CHECK(verdict(skimming.parse(text)) == "parsed");
  CHECK(skimming.stats().work <= parser.stats().work + skim_work_per_byte * text.size());
  CHECK(skimming.stats().peak_cache_bytes <= any_depth.cache_bytes);
  return parser.stats();
}

/// Compares one of each shape's sizes with the next.
void check_growth(const std::vector<shape>& shapes, std::size_t step) {
  for (const shape& each : shapes) {
    const std::size_t size = each.sizes().at(step);
    CAPTURE(each.name, size);
    const augur::statistics small = cold_cost(each, size);
    const augur::statistics large = cold_cost(each, each.sizes().at(step + 1));
    CHECK(large.work <= most_work_growth * small.work);
    CHECK(large.peak_cache_bytes <= most_memory_growth * small.peak_cache_bytes);
    CHECK(large.peak_cache_bytes <= any_depth.cache_bytes);
    CHECK(large.cache_resets == 0);  // a reset would hide growth
  }
}

}  // namespace

TEST_CASE("cost grows linearly in small grammars") {
  check_growth(bare_shapes(), 0);
  check_growth(bare_shapes(), 1);
}

TEST_CASE("cost grows linearly in Lua, Java and C, to depth 10,000") { check_growth(language_shapes(), 0); }

TEST_CASE("cost grows linearly in Lua, Java and C, to depth 100,000", "[.slow]") {
  check_growth(language_shapes(), 1);
}

TEST_CASE("cost grows linearly in one lexeme, to 100 MB", "[.slow]") {
  check_growth(long_lexeme_shapes(), 0);
  check_growth(long_lexeme_shapes(), 1);
}

}  // namespace limits
