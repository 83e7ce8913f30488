#include <augur/forest.hpp>
#include <augur/stream.hpp>

#include <algorithm>

#include <sstream>

#include "backtrack.hpp"
#include "catch.hpp"
#include "oracle/environment.hpp"
#include "translate.hpp"

namespace variables {
namespace {

using traces = std::vector<std::string>;

const std::string refused = "(refused)";

std::vector<augur::parser<std::string>> parsers_for(const grammar_spec& spec) {
  return {translate(spec, {}, {}),
          translate(spec, {},
                    {.first_byte_tables = false,
                     .inline_tokens = false,
                     .routes = false,
                     .left_corners = false,
                     .memo_span = 1,
                     .frames_before_summary = 0,
                     .returns_before_shortcut = 0,
                     .bindings_before_sweep = 0}),
          translate(spec, {}, {.tries_dfa = false}),
          translate(spec, {.cache_bytes = 1}, {.bindings_before_sweep = 0, .least_cache_bytes = 1})};
}

std::string trace_of(const augur::result<std::string>& parsed) { return parsed ? *parsed : refused; }

traces whole_traces(const derivations& all, const std::string& text) {
  traces whole;
  for (const derivation& each : all) {
    if (each.end == text.size()) whole.push_back(each.trace);
  }
  return whole;
}

void compare_forest(const augur::parser<std::string>& p, const std::string& text, traces wanted) {
  const auto all = augur::parse_all(p, text);
  REQUIRE((all ? all->count() : 0) == static_cast<double>(wanted.size()));
  if (!all || wanted.size() > 20) return;
  traces found;
  for (const augur::result<std::string>& each : all->values()) found.push_back(trace_of(each));
  std::ranges::sort(found);
  std::ranges::sort(wanted);
  REQUIRE(found == wanted);
}

/// An empty item is an error.
void compare_stream(const augur::parser<std::string>& p, const std::string& text, const derivations& all) {
  if (text.empty()) return;
  std::istringstream bytes{text};
  auto items = augur::parse_stream(
      p, ranges::subrange{std::istreambuf_iterator<char>{bytes}, std::istreambuf_iterator<char>{}});
  REQUIRE(trace_of(*items.begin()) == (all.empty() || all.front().end == 0 ? refused : all.front().trace));
}

void compare(const std::vector<augur::parser<std::string>>& parsers, const std::string& text,
             const derivations& all) {
  const traces whole = whole_traces(all, text);
  const std::string wanted = whole.empty() ? refused : whole.front();
  for (const augur::parser<std::string>& p : parsers) {
    INFO("parser " << &p - parsers.data());
    const augur::result<std::string> parsed = p.parse(text);
    REQUIRE(trace_of(parsed) == wanted);
    if (!parsed) REQUIRE(parsed.error().kind == augur::error_kind::syntax);
    REQUIRE(trace_of(p.parse_prefix(text)) == (all.empty() ? refused : all.front().trace));
    compare_stream(p, text, all);
  }
  REQUIRE(trace_of(parsers[0].repairing().parse(text)) == wanted);
  compare_forest(parsers[0], text, whole);
  compare_forest(parsers[1], text, whole);
}

}  // namespace

TEST_CASE("random grammars with variables parse as backtracking does") {
  const std::uint32_t first = oracle::from_environment("AUGUR_SEED", 1);
  const std::uint32_t count = oracle::from_environment("AUGUR_GRAMMARS", 600);
  std::size_t sentences = 0;
  for (std::uint32_t seed = first; seed != first + count; ++seed) {
    oracle::dice random{seed};
    const grammar_spec spec = random_grammar(random);
    INFO("AUGUR_SEED=" << seed << " AUGUR_GRAMMARS=1\n" << print(spec));
    std::vector<augur::parser<std::string>> parsers;
    try {
      parsers = parsers_for(spec);
    } catch (const augur::grammar_error& error) {
      REQUIRE_THAT(error.what(), Catch::Contains("recurses without end"));
      continue;
    }
    for (int inputs = 0; inputs < 12; ++inputs) {
      const std::string text = random_input(random, spec);
      INFO("on '" << text << "'");
      const std::optional<derivations> all = all_derivations(spec, text);
      if (!all) continue;
      compare(parsers, text, *all);
      sentences += whole_traces(*all, text).empty() ? 0U : 1U;
    }
  }
  if (count >= 100) CHECK(sentences > std::size_t{2} * count);
}

}  // namespace variables
