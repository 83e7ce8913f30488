// Compares the library with the judge on random grammars.
#include <cstdint>
#include <iostream>

#include "catch.hpp"
#include "compare.hpp"
#include "features.hpp"
#include "shrink.hpp"
#include "trials.hpp"

namespace derivations {
namespace {

/// With fewer, a rare kind may be missing by chance.
constexpr std::uint32_t enough_grammars = 1000;

tally run_trials(std::uint32_t grammars, std::optional<std::string> (*compare)(const trial&, tally&)) {
  const std::uint32_t first_seed = oracle::from_environment("AUGUR_SEED", 1);
  tally counts;
  tally ignored;
  std::uint32_t failures = 0;
  for (std::uint32_t i = 0; i < grammars; ++i) {
    const trial t = random_trial(first_seed + i);
    INFO(how_to_repeat(first_seed + i, t.grammar));
    if (!compare(t, counts)) continue;
    FAIL_CHECK("shrunk to:\n" << shrunk_report(t, [&](const trial& each) { return compare(each, ignored); }));
    REQUIRE(++failures < oracle::from_environment("AUGUR_FAILURES", 5));
  }
  for (const auto& [what, count] : counts) std::cout << what << ": " << count << '\n';
  return counts;
}

/// Guards against a generator that has gone dull.
void check_variety(tally counts, std::size_t grammars) {
  const std::size_t cases = counts["cases"];
  CHECK(counts["sound grammars"] > grammars * 3 / 4);
  CHECK(counts["faulty grammars"] > grammars / 100);
  CHECK(counts["grammars over a size limit"] < grammars / 200);
  CHECK(cases > grammars * 10);
  CHECK(counts["abandoned cases"] < cases / 10);
  CHECK(counts["accepted cases"] > cases / 2);
  CHECK(counts["refused cases with an offset"] > cases / 20);
  CHECK(counts["guessed cases"] > 0);
  CHECK(counts["accepted cases with all derivations listed"] > cases / 3);
  CHECK(counts["accepted cases with several derivations"] > cases / 4);
  CHECK(counts["accepted cases where precedence forbade one"] > cases / 50);
  CHECK(counts["accepted cases where a cycle was cut"] > cases / 50);
  CHECK(counts["accepted cases where an empty round was cut"] > cases / 50);
  for (const std::string_view feature : all_features()) {
    INFO(feature);
    CHECK(counts[feature] > cases / 5000);
  }
}

}  // namespace

TEST_CASE("random grammars give the first of all their derivations", "[derivations]") {
  const std::uint32_t grammars = oracle::from_environment("AUGUR_GRAMMARS", enough_grammars);
  const tally counts = run_trials(grammars, compare_parses);
  if (grammars >= enough_grammars) check_variety(counts, grammars);
}

// These have names that lead back to a rule with precedence, an empty separator or a failing test before a
// corner, or an error with thousands of ways out.
TEST_CASE("rare grammars give the first of all their derivations", "[rare]") {
  for (const std::uint32_t seed : {1153U, 4589U, 6807U, 7595U, 9137U, 9421U, 24164U, 36222U, 44019U}) {
    CAPTURE(seed);
    tally counts;
    const disagreement found = compare_parses(random_trial(seed), counts);
    INFO(found.value_or(""));
    CHECK_FALSE(found.has_value());
    CHECK(counts["parses"] > 0);
  }
}

TEST_CASE("the forests of random grammars hold all their derivations", "[forests]") {
  const std::uint32_t grammars = oracle::from_environment("AUGUR_GRAMMARS", 400);
  tally counts = run_trials(grammars, compare_forests);
  if (grammars < 400) return;
  CHECK(counts["abandoned forests"] < counts["forests"] / 4);
  for (const char* what : {"ambiguous", "ambiguous by precedence", "thinned by precedence", "partly filtered",
                           "cyclic", "refused", "ambiguous, and reported"}) {
    INFO(what);
    CHECK(counts[what] > grammars / 20);
  }
}

TEST_CASE("the tools end on any grammar, and agree with the judge", "[tools]") {
  const std::uint32_t grammars = oracle::from_environment("AUGUR_GRAMMARS", 150);
  tally counts = run_trials(grammars, compare_tools);
  if (grammars < 150) return;
  for (const char* what : {"accepted cases", "refused cases", "generated sentences"}) {
    INFO(what);
    CHECK(counts[what] > grammars / 4);
  }
}

// In one the shortest ending could lead round a cycle, and in the other a test before a corner fails.
TEST_CASE("repair and recovery agree with the judge on rare grammars", "[rare]") {
  tally counts;
  CHECK_FALSE(compare_tools(random_trial(438), counts).has_value());
  CHECK_FALSE(compare_tools(random_trial(1873), counts).has_value());
  CHECK(counts["generated sentences"] + counts["refused cases"] + counts["accepted cases"] > 0);
}

TEST_CASE("the inspector's reports end on any grammar", "[reports]") {
  const std::uint32_t grammars = oracle::from_environment("AUGUR_GRAMMARS", 8);
  tally counts = run_trials(grammars, check_reports);
  if (grammars >= 8) CHECK(counts["warnings"] > 0);
}

}  // namespace derivations
