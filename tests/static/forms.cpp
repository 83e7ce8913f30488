#include "static/forms.hpp"

#include "catch.hpp"
#include "derivations/analysis.hpp"
#include "derivations/judge.hpp"
#include "oracle/oracle.hpp"
#include "oracle/random_input.hpp"
#include "oracle/read_ebnf.hpp"

namespace forms {
namespace {

std::string shown(const augur::result<unsigned>& found) {
  if (found) return std::to_string(*found) + " from " + std::to_string(found.consumed()) + " bytes";
  std::string messages;
  for (const augur::diagnostic& each : found.errors()) messages += each.message() + '\n';
  return messages;
}

/// Grows and mutates texts, and keeps most of those that parse, as few random ones do.
std::vector<std::string> random_texts(const augur::parser<unsigned>& parser,
                                      const std::vector<std::string>& pieces) {
  constexpr std::size_t longest = 12;
  oracle::dice random{1};
  std::vector<std::vector<std::string>> kept{{}};
  std::vector<std::string> texts{""};
  while (texts.size() < 600) {
    std::vector<std::string> series = random.pick(kept);
    for (std::size_t edits = random.between(1, 4); edits > 0; --edits) {
      const auto place = series.begin() + static_cast<std::ptrdiff_t>(random.below(series.size() + 1));
      if (place != series.end() && (series.size() == longest || random.percent(20))) {
        series.erase(place);
      } else if (series.size() < longest) {
        series.insert(place, random.pick(pieces));
      }
    }
    std::string text;
    for (const std::string& piece : series) text += piece;
    const bool parses = parser.match(text).has_value();
    if (parses) kept.push_back(series);
    if (parses || random.percent(10)) texts.push_back(text);
  }
  return texts;
}

}  // namespace

referee backtracking(const augur::parser<unsigned>& parser) {
  const auto language =
      std::make_shared<oracle::core_grammar>(reduce(oracle::read_ebnf(augur::inspector{parser}.ebnf())));
  return [language](std::string_view text) {
    const std::optional<oracle::outcome> expected = expected_outcome(*language, text, oracle::extent::whole);
    return expected ? std::optional{expected->accepted} : std::nullopt;
  };
}

referee deriving(derivations::grammar_spec grammar) {
  return [grammar = std::move(grammar)](std::string_view text) {
    const std::optional<derivations::ruling> expected =
        judge(derivations::analyse(grammar), text, oracle::extent::whole, {});
    return expected ? std::optional{!expected->results.empty()} : std::nullopt;
  };
}

void compare(const both& parsers, const std::vector<std::string>& pieces, const referee& judge) {
  std::size_t accepted = 0;
  std::size_t judged = 0;
  const std::vector<std::string> texts = random_texts(parsers.dynamic, pieces);
  for (const std::string& text : texts) {
    INFO(text);
    const augur::result<unsigned> wanted = parsers.dynamic.parse(text);
    const augur::result<unsigned> found = parsers.parse(text);
    REQUIRE(shown(found) == shown(wanted));
    REQUIRE(shown(parsers.parse_prefix(text)) == shown(parsers.dynamic.parse_prefix(text)));
    REQUIRE(parsers.match(text) == parsers.dynamic.match(text));

    const evaluation evaluated = parsers.evaluate(text);
    REQUIRE(evaluated.value == parsers.dynamic.match(text));
    if (!wanted) REQUIRE(evaluated.error_offset == wanted.error().offset);
    accepted += wanted ? 1 : 0;

    const std::optional<bool> is_valid = judge ? judge(text) : std::nullopt;
    if (!is_valid) continue;
    REQUIRE(static_cast<bool>(found) == *is_valid);
    ++judged;
  }
  CHECK(accepted > texts.size() / 10);
  CHECK(accepted < texts.size() * 19 / 20);
  if (judge) CHECK(judged > texts.size() * 3 / 4);
}

}  // namespace forms
