// Links rules: each one that the start reaches is lowered once, into a machine of its own.

#include "atn/assembler.hpp"

#include "unicode/unicode.hpp"

#include <augur/literals.hpp>

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find.hpp>

namespace augur::detail {

assembler::assembler(rule_body start, const tuning& paths) : paths_(paths) {
  made_.start = std::make_unique<rule_definition>(rule_definition{{}, {}, std::move(start), 1});
  declare(*made_.start);
  add_machine(machine_kind::part, [this](state_id stop) {
    made_.parked = stop;
    made_.viable = add(op::viable, none);
    return made_.before_end = add(op::end_of_input, made_.viable);
  });
  made_.character_query = add_query({.kind = query_kind::character});
}

assembly assembler::finish() && {
  for (std::uint32_t index = 0; index < made_.rules.size() && fault == nullptr; ++index) lower_rule(index);

  std::vector<bool> is_ranked(net.states.size());
  for (const state_id ranked : ranked_calls_) is_ranked[ranked] = true;
  for (state_id id = 0; id < net.states.size(); ++id) {
    atn_state& state = net.states[id];
    if (state.kind != op::call || state.extra != none) continue;
    const auto loosest = loosest_level_.find(state.operand);
    if (loosest != loosest_level_.end() && !is_ranked[id]) state.operand = loosest->second;
    state.extra = net.machines[state.operand].entry;
  }

  made_.net = std::move(net);
  if (fault != nullptr) {
    made_.fault = made_.refusal(fault_machine, fault);
  } else {
    merge_queries(made_);
  }
  return std::move(made_);
}

bool assembler::retain(std::uint64_t grammar) {
  if (ranges::any_of(made_.grammars, [&](const auto& held) { return held->serial == grammar; })) return true;
  std::shared_ptr<const grammar_store> found = find_grammar(grammar);
  if (found == nullptr) {
    refuse(
        "it uses a rule or lexicon whose grammar has been destroyed; keep the grammar until the parser is "
        "made");
    return false;
  }
  made_.grammars.push_back(std::move(found));
  return true;
}

machine_id assembler::declare(const rule_definition& rule) {
  const auto [entry, is_new] = known_.try_emplace(&rule, static_cast<std::uint32_t>(made_.rules.size()));
  if (is_new) {
    const machine_id id = open_machine(machine_kind::rule);
    if (&rule != made_.start.get()) net.machines[id].name = add_text(rule.name);
    made_.rules.push_back({&rule, id});
  }
  return made_.rules[entry->second].machine;
}

state_id assembler::call(reference<rule_definition> rule, site_id here, state_id next) {
  if (!retain(rule.grammar)) return next;
  const state_id state = add(op::call, next, declare(*rule.definition));
  plan(here, site_plan::kind::call, state);
  return state;
}

void assembler::lower_rule(std::uint32_t index) {
  lowered_rule& rule = made_.rules[index];
  fill_machine(rule.machine, [&](state_id stop) {
    if (rule.definition->times_defined == 0)
      refuse("it is used but never defined; define it with `=` before making the parser");
    if (rule.definition->times_defined > 1) refuse("it is defined twice; join the definitions with `|`");
    for (const alternative& each : rule.definition->body.alternatives) {
      const site_id first = add_sites(each.sites);
      rule.alternatives.push_back({&each, first, each.lower(each.parser, *this, first, stop)});
    }
    if (fault == nullptr) rewrite_left_recursion(index);
    if (rule.alternatives.size() == 1) return rule.alternatives.front().entry;
    rule.decision = open_choice(none, rule.alternatives.size());
    for (std::size_t i = 0; i < rule.alternatives.size(); ++i)
      set_target(rule.decision, i, rule.alternatives[i].entry);
    return rule.decision;
  });
}

assembly assemble(rule_body start, const tuning& paths) {
  return assembler{std::move(start), paths}.finish();
}

std::string_view assembly::rule_name(machine_id id) const {
  const text_id name = net.machines[net.machines[id].rule].name;
  return name == none ? std::string_view{} : net.text(name);
}

std::string assembly::describe_rule(machine_id id) const {
  return net.machines[id].rule == rules.front().machine ? "the start expression"
                                                        : "rule \"" + std::string{rule_name(id)} + '"';
}

std::string assembly::refusal(machine_id culprit, std::string_view cause) const {
  std::string message = describe_rule(culprit);
  const auto rule = ranges::find(rules, net.machines[culprit].rule, &lowered_rule::machine);
  if (rule != rules.end() && rule != rules.begin()) {
    const std::source_location& where = rule->definition->where;
    message += std::string{" ("} + where.file_name() + ':' + std::to_string(where.line()) + ')';
  }
  return message.append(": ").append(cause);
}

state_id lower_call(builder& b, reference<rule_definition> rule, site_id here, state_id next) {
  return static_cast<assembler&>(b).call(rule, here, next);
}

state_id lower_nocase(builder& b, std::string_view text, state_id next) {
  std::vector<char32_t> characters;
  while (!text.empty()) {
    const decoded first = decode(text.data(), text.data() + text.size());
    if (first.length == 0) {
      b.refuse("text that ignores case is not UTF-8; use lit for raw bytes");
      break;
    }
    characters.push_back(first.value);
    text.remove_prefix(first.length);
  }
  for (; !characters.empty(); characters.pop_back())
    next = b.add(op::character, next, b.add_set(case_variants(characters.back())));
  return next;
}

}  // namespace augur::detail
