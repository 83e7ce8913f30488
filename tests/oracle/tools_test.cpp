// Compares recovery, repair, streams and the inspector with the oracle on random grammars.
#include <augur/inspect.hpp>
#include <augur/stream.hpp>
#include <augur/tree.hpp>
#include <iostream>
#include <range/v3/view/generate.hpp>
#include <range/v3/view/take.hpp>

#include "catch.hpp"
#include "first_follow.hpp"
#include "nesting.hpp"
#include "oracle.hpp"
#include "print.hpp"
#include "read_ebnf.hpp"
#include "sound_trials.hpp"
#include "spelling.hpp"

namespace oracle {
namespace {

/// To the library this is one set, and no choice.
bool unites_sets(const node& n) {
  return n.kind == op::either && n.parts[0].kind == op::set && n.parts[1].kind == op::set;
}

void check_nesting(const augur::parse_tree& tree, std::size_t size) {
  if (is_nested(tree.roots(), {0, size}, size)) return;
  std::string spans;
  tree.visit(
      [&](augur::tree_node each) {
        spans += concat("(", each.name(), show_span(each.span().begin, each.span().end));
      },
      [&](augur::tree_node /*each*/) { spans += ')'; });
  FAIL("not nested: " << spans);
}

/// Each match of a rule. Among leaves an empty one comes before trailing layout, and otherwise after it.
std::string rules_in(const augur::parse_tree& tree) {
  std::string shown;
  const auto is_rule = [](augur::tree_node each) { return each.kind() == augur::node_kind::rule; };
  tree.visit(
      [&](augur::tree_node each) {
        if (is_rule(each))
          shown += concat("(", each.name(),
                          each.text().empty() ? "" : show_span(each.span().begin, each.span().end));
      },
      [&](augur::tree_node each) { shown += is_rule(each) ? ")" : ""; });
  return shown;
}

void check_leaves(const augur::parse_tree& lossless, const augur::parse_tree& plain, std::string_view text) {
  INFO(lossless.to_sexpr());
  REQUIRE(spells(lossless, text));
  REQUIRE(rules_in(lossless) == rules_in(plain));
  check_nesting(lossless, text.size());
  for (const augur::tree_node each : lossless.nodes()) {
    for (const augur::tree_node child : each.children()) REQUIRE(child.parent() == each);
    if (!each.children().empty()) continue;
    for (std::size_t at = each.span().begin; at < each.span().end; ++at)
      REQUIRE(lossless.node_at(at) == each);
  }
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char each) { return static_cast<unsigned char>(each) < 0x80; });
}

/// Returns whether the parse had errors and came to its end.
bool check_going_on(const tested_parser& parser, call_log& log, const std::string& text,
                    const outcome& expected) {
  INFO(quote(text));
  parse_state state;
  log.clear();
  const auto result = parser.parse(text, state);
  if (expected.accepted) {
    REQUIRE(result);
    REQUIRE(outcome{true, result.consumed(), *result, log, state.number} == expected);
  } else if (expected.error_offset) {
    REQUIRE_FALSE(result);
    INFO(result.error().message());
    REQUIRE(result.error().offset == *expected.error_offset);
  }
  const auto tree = augur::parse_to_tree(parser, text, parse_state{});
  REQUIRE(tree.errors().size() == result.errors().size());
  if (tree || tree.is_recovered()) {
    check_nesting(tree.recovered_value(), text.size());
    const auto lossless = augur::parse_to_tree(parser, text, parse_state{}, {.leaves = true});
    check_leaves(lossless.recovered_value(), tree.recovered_value(), text);
  }
  return result.is_recovered();
}

}  // namespace

TEST_CASE("recovery and repair change no valid parse, and no first error, and leaves spell any text",
          "[tools]") {
  std::size_t recovered = 0;
  std::size_t repaired = 0;
  for_each_sound_trial(500, [&](const trial& t, const core_grammar& core) {
    call_log log;
    const tested_parser recovering{translation{t.grammar, log, true}.start()};
    const tested_parser repairing = tested_parser{translation{t.grammar, log}.start()}.repairing();
    for (const std::string& text : t.inputs) {
      std::optional<outcome> expected = expected_outcome(core, text, extent::whole);
      if (!expected) continue;
      recovered += check_going_on(recovering, log, text, *expected) ? 1U : 0U;
      // Where predicates wait for actions, repair explains an error from the last action on.
      if (may_guess(t.grammar)) expected->error_offset.reset();
      repaired += check_going_on(repairing, log, text, *expected) ? 1U : 0U;
      if (expected->error_offset) check_going_on(recovering.repairing(), log, text, *expected);
    }
  });
  CHECK(recovered > 0);
  CHECK(repaired > 0);
}

TEST_CASE("a stream that comes byte by byte gives the oracle's prefix", "[tools]") {
  std::size_t compared = 0;
  for_each_sound_trial(1000, [&](const trial& t, const core_grammar& core) {
    call_log log;
    const tested_parser parser{translation{t.grammar, log}.start()};
    for (const std::string& text : t.inputs) {
      const std::optional<outcome> expected = expected_outcome(core, text, extent::prefix);
      if (!expected || text.empty()) continue;
      INFO(quote(text));
      parse_state state;
      std::size_t given = 0;
      log.clear();
      auto items = augur::parse_stream(
          parser, ranges::views::generate([&] { return text[given++]; }) | ranges::views::take(text.size()),
          state, {.max_item_bytes = 64, .is_text = false});
      const augur::result<std::string>& first = *items.begin();
      REQUIRE(static_cast<bool>(first) == (expected->consumed > 0));
      if (first) REQUIRE(outcome{true, first.consumed(), *first, log, state.number} == *expected);
      if (expected->error_offset) REQUIRE(first.error().offset == *expected->error_offset);
      ++compared;
    }
  });
  CHECK(compared > 0);
}

TEST_CASE("an ambiguity is reported exactly where the oracle has a second derivation", "[tools]") {
  std::array<std::size_t, 2> seen{};
  for_each_sound_trial(2000, [&](const trial& t, const core_grammar& core) {
    // The report leaves out what precedence settles, and cannot run a rival's actions.
    if (uses(t.grammar, {op::precedence, op::operators, op::act}) || has_node(t.grammar, unites_sets)) return;
    call_log log;
    const augur::inspector look{tested_parser{translation{t.grammar, log}.start()}};
    for (const std::string& text : t.inputs) {
      const std::optional<bool> expected = is_ambiguous(core, text);
      const auto found = look.ambiguities(text);
      if (!expected || !found) continue;
      INFO(quote(text));
      REQUIRE(found->empty() != *expected);
      ++seen.at(*expected ? 1 : 0);
    }
  });
  CHECK(seen[0] > 0);
  CHECK(seen[1] > 0);
}

TEST_CASE("nullable, FIRST and FOLLOW are the textbook's", "[tools]") {
  std::array<std::size_t, 2> seen{};
  for_each_sound_trial(500, [&](const trial& t, const core_grammar& /*core*/) {
    call_log log;
    const translation built{t.grammar, log};
    const core_grammar core = reduce(t.grammar, built.names());
    const sample readable = readable_probes(core);
    std::map<std::string, textbook_sets> unmet = sets_of_rules(core);
    const augur::inspector look{tested_parser{built.start()}};
    INFO(look.ebnf());
    for (const augur::rule_sets& each : look.sets()) {
      const auto expected = unmet.extract(each.rule.name);
      if (!expected) continue;
      INFO(each.rule.name);
      REQUIRE(each.is_nullable == expected.mapped().is_nullable);
      REQUIRE(print(read_sample(each.first) & readable) == print(expected.mapped().first & readable));
      REQUIRE(print(read_sample(each.follow) & readable) == print(expected.mapped().follow & readable));
      ++seen.at(each.is_nullable ? 1 : 0);
    }
    REQUIRE(unmet.empty());
  });
  std::cout << "sets: " << seen[0] + seen[1] << " rules (" << seen[1] << " nullable)\n";
  CHECK(seen[0] > 0);
  CHECK(seen[1] > 0);
}

TEST_CASE("the EBNF, read back, has the grammar's language", "[tools]") {
  std::array<std::size_t, 2> seen{};
  for_each_sound_trial(1000, [&](const trial& t, const core_grammar& core) {
    // The EBNF does not say what these match.
    if (uses(t.grammar, {op::scanner, op::state_scanner, op::when, op::where, op::layout, op::lexeme,
                         op::lex_lit, op::identifier, op::identifier_where}))
      return;
    call_log log;
    const std::string ebnf = augur::inspector{tested_parser{translation{t.grammar, log}.start()}}.ebnf();
    INFO(ebnf);
    grammar_spec read = read_ebnf(ebnf);
    read.alphabet = t.grammar.alphabet;
    const core_grammar read_core = reduce(read);
    REQUIRE(can_judge(read_core));
    // Its own sentences show where it takes too much.
    dice random{1};
    std::vector<std::string> inputs = random_inputs(random, read);
    inputs.insert(inputs.end(), t.inputs.begin(), t.inputs.end());
    const bool has_bytes = uses(t.grammar, {op::byte_range});
    for (const std::string& text : inputs) {
      if (text.size() > longest_input || (has_bytes && !is_ascii(text))) continue;
      const std::optional<outcome> expected = expected_outcome(core, text, extent::whole);
      const std::optional<outcome> found = expected_outcome(read_core, text, extent::whole);
      if (!expected || !found) continue;
      INFO(quote(text));
      REQUIRE(found->accepted == expected->accepted);
      ++seen.at(expected->accepted ? 1 : 0);
    }
  });
  std::cout << "EBNF: " << seen[1] << " inputs accepted, " << seen[0] << " refused\n";
  CHECK(seen[0] > 0);
  CHECK(seen[1] > 0);
}

TEST_CASE("no input needs more lookahead than the static analysis allows", "[tools]") {
  std::size_t compared = 0;
  for_each_sound_trial(300, [&](const trial& t, const core_grammar& /*core*/) {
    call_log log;
    const tested_parser parser{translation{t.grammar, log}.start()};
    augur::inspector look{parser};
    const std::vector<augur::decision_analysis> analysis = look.analyse(2000);
    if (const std::optional<std::string> text = look.generate(1, 6))
      REQUIRE(parser.parse(*text, parse_state{}));
    // These count as one whatever their length.
    if (uses(t.grammar, {op::scanner, op::state_scanner, op::token, op::except, op::where, op::followed_by,
                         op::not_followed_by, op::many_till, op::layout, op::lexeme, op::lex_lit,
                         op::identifier, op::identifier_where}))
      return;
    for (const std::string& text : t.inputs) {
      if (is_ascii(text) && parser.parse(text, parse_state{})) REQUIRE(look.observe(text));
    }
    for (const augur::decision_profile& each : look.profile()) {
      if (analysis[each.where.number].kind != augur::lookahead_kind::fixed) continue;
      INFO(each.where.text);
      REQUIRE(each.longest_lookahead <= analysis[each.where.number].k);
      ++compared;
    }
  });
  CHECK(compared > 0);
}

}  // namespace oracle
