// Random grammars that the oracle can judge, for the tests of what is built on the parser.
#pragma once

#include "catch.hpp"
#include "faults.hpp"
#include "print.hpp"
#include "trials.hpp"

namespace oracle {

using tested_parser = augur::parser<std::string, parse_state>;

/// Longer ones may pass the work limit.
constexpr std::size_t longest_input = 12;

void for_each_sound_trial(std::uint32_t count, auto check) {
  const std::uint32_t first_seed = from_environment("AUGUR_SEED", 1);
  for (std::uint32_t i = 0; i < from_environment("AUGUR_GRAMMARS", count); ++i) {
    trial t = random_trial(first_seed + i);
    const core_grammar core = reduce(t.grammar);
    INFO("AUGUR_SEED=" << first_seed + i << " AUGUR_GRAMMARS=1\n" << print(t.grammar));
    std::erase_if(t.inputs, [](const std::string& each) { return each.size() > longest_input; });
    if (can_judge(core)) check(t, core);
  }
}

bool has_node(const node& n, const auto& matches) {
  return matches(n)
         || std::ranges::any_of(n.parts, [&](const node& part) { return has_node(part, matches); });
}

bool has_node(const grammar_spec& grammar, const auto& matches) {
  return std::ranges::any_of(
      grammar.rules, [&](const std::optional<node>& rule) { return rule && has_node(*rule, matches); });
}

inline bool uses(const grammar_spec& grammar, std::initializer_list<op> kinds) {
  return has_node(grammar, [&](const node& n) { return std::ranges::find(kinds, n.kind) != kinds.end(); });
}

/// Whether a predicate may wait for an action, so that the parser must guess.
inline bool may_guess(const grammar_spec& grammar) {
  return uses(grammar, {op::act})
         && uses(grammar, {op::when, op::state_scanner, op::where, op::identifier_where});
}

}  // namespace oracle
