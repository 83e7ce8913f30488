#include "catch.hpp"
#include "limits/small_stack.hpp"
#include "limits/subject.hpp"

#include <augur/augur.hpp>

namespace limits {
namespace {

using namespace augur;

std::vector<rule<int>> numbered_rules(const grammar<>& g, int count) {
  std::vector<rule<int>> rules;
  rules.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) rules.emplace_back(g, "r" + std::to_string(i));
  return rules;
}

/// Those of the numbers below `count` that do not come back from parsing their text.
std::vector<int> misread(const parser<int>& p, int count, const std::string& before, const char* after) {
  std::vector<int> wrong;
  for (int i = 0; i < count; ++i) {
    const result<int> parsed = p.parse(before + std::to_string(i).append(after));
    if (!parsed || *parsed != i) wrong.push_back(i);
  }
  return wrong;
}

}  // namespace

TEST_CASE("a choice may have 1,000 alternatives that share a nested prefix") {
  const grammar g;
  rule<> nest{g, "nest"};
  nest = '(' >> maybe(nest) >> ')';
  std::vector<rule<int>> alternatives = numbered_rules(g, 1'000);
  for (int i = 0; rule<int> & each : alternatives) {
    each = nest >> lit(std::to_string(i)).to(i);
    ++i;
  }
  const parser<int> p{choice(alternatives) >> ';'};
  CHECK(misread(p, 1'000, "((()))", ";").empty());
  CHECK(p.parse("(())1000;").error().offset == 7);
}

TEST_CASE("a lexicon may have 1,000 keywords in one choice") {
  const lexicon lex{grammar{}};
  std::vector<decltype(lex(std::string{}).to(0))> keywords;
  keywords.reserve(1'000);
  for (int i = 0; i < 1'000; ++i) keywords.push_back(lex("k" + std::to_string(i)).to(i));
  const parser<int> p{choice(keywords)};
  CHECK(misread(p, 1'000, "k", " ").empty());
  CHECK(p.parse("k1000").error().expected.size() == 1'000);
}

TEST_CASE("a grammar may have 5,000 rules that each begin with the next, even on a small stack") {
  constexpr int count = 5'000;
  on_small_stack([] {
    std::vector<rule<int>> rules = numbered_rules(grammar{}, count);
    for (std::size_t i = 0; i + 1 < rules.size(); ++i)
      rules[i] = rules[i + 1] | lit(std::to_string(i) + ';').to(static_cast<int>(i));
    rules.back() = '(' >> rules.front() >> ')';
    const parser<int> p{rules.front()};
    CHECK(p.parse("0;").value() == 0);
    CHECK(p.parse("4998;").value() == 4998);
    CHECK(p.parse("(2500;)").value() == 2500);
    CHECK(p.parse("4999;").error().kind == error_kind::syntax);
  });
}

TEST_CASE("a grammar may have 5,000 rules that call each other") {
  std::vector<rule<int>> rules = numbered_rules(grammar{}, 5'000);
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const auto child = [&](std::size_t which) { return rules[(2 * i + which) % rules.size()]; };
    rules[i] = '(' >> child(1) >> ")l" | '(' >> child(2) >> ")r" | lit('.').to(static_cast<int>(i));
  }
  const parser<int> p{rules.front()};
  CHECK(p.parse(".").value() == 0);
  CHECK(p.parse("((.)r)l").value() == 4);
  CHECK(p.parse("((((((((((((.)l)l)l)l)l)l)l)l)l)l)l)l").value() == 4'095);
}

}  // namespace limits
