#include "compare.hpp"

#include <array>
#include <augur/augur.hpp>
#include <string_view>
#include <vector>

#include "core.hpp"
#include "faults.hpp"
#include "oracle.hpp"
#include "print.hpp"
#include "translate.hpp"

namespace oracle {
namespace {

using string_parser = augur::parser<std::string, parse_state>;
using disagreement = std::optional<std::string>;

constexpr std::size_t short_input = 12;

struct setting {
  const char* name = "";
  std::size_t cache_bytes = augur::options{}.cache_bytes;
  augur::detail::tuning tuning{};
};

constexpr std::array settings{
    setting{.name = "no shortcuts",
            .tuning = {.first_byte_tables = false,
                       .inline_tokens = false,
                       .vector_scans = false,
                       .share_calls = false}},
    setting{.name = "defaults"},
    setting{.name = "eager shortcuts", .tuning = {.memo_span = 1, .frames_before_summary = 1}},
    setting{.name = "no cache", .cache_bytes = 0, .tuning = {.least_cache_bytes = 0}},
};

struct test_case {
  std::vector<char> input;  // has no terminator, so that a sanitizer sees a read past the end
  extent wanted;
  outcome expected;

  [[nodiscard]] std::string_view text() const { return {input.data(), input.size()}; }
};

std::vector<test_case> consult_oracle(const core_grammar& core, const trial& t, tally& counts) {
  std::vector<test_case> cases;
  for (const std::string& input : t.inputs) {
    for (const extent wanted : {extent::whole, extent::prefix}) {
      const auto expected = expected_outcome(core, input, wanted);
      if (!expected) {
        ++counts.abandoned_cases;
        continue;
      }
      ++(expected->accepted ? counts.accepted_cases : counts.refused_cases);
      counts.unspecified_offsets += !expected->accepted && !expected->error_offset ? 1U : 0U;
      cases.push_back({{input.begin(), input.end()}, wanted, *expected});
    }
  }
  return cases;
}

disagreement run_case(const string_parser& parser, const setting& s, const test_case& c, call_log& log,
                      tally& counts) {
  log.clear();
  parse_state state;
  const bool whole = c.wanted == extent::whole;
  const auto result = whole ? parser.parse(c.text(), state) : parser.parse_prefix(c.text(), state);
  const bool is_limited = !result && result.error().kind == augur::error_kind::limit;
  // Some random grammars are too ambiguous for the work limit, but never on a short input with a cache.
  if (is_limited && (c.input.size() > short_input || s.cache_bytes == 0)) {
    ++counts.limited_parses;
    return std::nullopt;
  }
  outcome seen;
  if (result) {
    seen = {true, result.consumed(), *result, log, state.number};
  } else if (c.expected.error_offset) {
    seen.error_offset = result.error().offset;
  }
  if (seen == c.expected && !is_limited) {
    return std::nullopt;
  }
  return (whole ? "parse(" : "parse_prefix(") + quote(c.text()) + ")\n  oracle:  " + print(c.expected)
         + "\n  library: " + print(seen) + (result ? "" : " (" + result.error().message() + ")");
}

/// Each case meets an empty cache, then one that other inputs have filled, then its own entries.
disagreement run_cases(const string_parser& parser, const setting& s, const std::vector<test_case>& cases,
                       call_log& log, tally& counts) {
  const bool keeps_cache = s.cache_bytes != 0;
  for (const std::string_view cache : {"cold", "warming", "warm"}) {
    for (const test_case& c : cases) {
      // Long inputs take most of the time when they must be simulated again and again.
      const bool is_skipped = keeps_cache ? cache == "cold" && c.input.size() > short_input
                                          : cache != "cold" || c.input.size() > short_input;
      if (is_skipped) continue;
      if (cache == "cold") parser.clear_cache();
      ++counts.parses;
      if (const auto found = run_case(parser, s, c, log, counts))
        return std::string{cache} + " cache: " + *found;
    }
  }
  return std::nullopt;
}

disagreement run_settings(const trial& t, const std::vector<test_case>& cases, tally& counts) {
  call_log log;
  const translation built{t.grammar, log};
  for (const setting& s : settings) {
    const string_parser parser = augur::detail::parser_access::tuned<std::string, parse_state>(
        built.start(), {.cache_bytes = s.cache_bytes}, s.tuning);
    if (const auto found = run_cases(parser, s, cases, log, counts)) {
      return std::string{s.name} + ", " + *found;
    }
    counts.cache_resets += parser.stats().cache_resets;
  }
  return std::nullopt;
}

}  // namespace

disagreement find_disagreement(const trial& t, tally& counts) {
  const core_grammar core = reduce(t.grammar);
  const auto fault = find_fault(core);
  ++(fault ? counts.faulty_grammars : counts.sound_grammars);
  try {
    if (!fault) {
      return run_settings(t, consult_oracle(core, t, counts), counts);
    }
    run_settings(t, {}, counts);
    return "no grammar_error, despite " + std::string{*fault};
  } catch (const augur::grammar_error& error) {
    return fault ? disagreement{} : "a sound grammar was refused: " + std::string{error.what()};
  }
}

}  // namespace oracle
