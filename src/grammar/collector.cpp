#include "grammar/collector.hpp"

#include "grammar/alternative_list.hpp"

#include <range/v3/algorithm/any_of.hpp>

namespace augur::detail {

grammar_fault collector::run(rule_body start) && {
  made_.start = std::make_unique<rule_definition>(rule_definition{{}, {}, {}, std::move(start), 1});
  note_source(b_.add_rule(machine_kind::rule, none), {made_.start.get()});
  grammar_fault fault = lower_rules([this](rule_id id) {
    const auto [rule, layout_of] = made_.rules[id];
    rule != nullptr ? lower_rule(*rule) : lower_layout_of(*layout_of);
  });
  made_.rules.resize(made_.written.rules.size());
  return fault;
}

bool collector::hold(std::uint64_t grammar) {
  if (ranges::any_of(made_.grammars, [&](const auto& held) { return held->serial == grammar; })) return true;
  std::shared_ptr<const grammar_store> found = find_grammar(grammar);
  if (found == nullptr) return false;
  made_.grammars.push_back(std::move(found));
  return true;
}

bool collector::retain(std::uint64_t grammar) {
  if (hold(grammar)) return true;
  b_.refuse(
      "it uses a rule or lexicon whose grammar has been destroyed; keep the grammar until the parser is "
      "made");
  b_.open(node::of_token(none), 1);  // filters may be waiting for one
  b_.close();
  return false;
}

rule_id collector::note_source(rule_id id, rule_source source) {
  made_.rules.resize(b_.tree.rules.size());
  made_.rules[id] = source;
  return id;
}

void collector::lower_call(reference<rule_definition> rule) {
  if (!retain(rule.grammar)) return;
  const auto [known, is_new] = rules_.try_emplace(rule.definition);
  if (is_new)
    known->second =
        note_source(b_.add_rule(machine_kind::rule, b_.add_text(rule.definition->name)), {rule.definition});
  b_.add(node::of_call(known->second), 1);
}

variable_id collector::lower_variable(reference<const variable_definition> used) {
  if (used.grammar != static_storage && !hold(used.grammar)) {
    b_.refuse(
        "it uses a variable whose grammar has been destroyed; keep the grammar until the parser is made");
    return none;
  }
  const auto [known, is_new] = made_.variable_ids.try_emplace(used.definition);
  if (is_new) known->second = add_variable(*used.definition);
  return known->second;
}

void collector::lower_rule(const rule_definition& rule) {
  if (rule.times_defined == 0)
    b_.refuse("it is used but never defined; define it with `=` before making the parser");
  if (rule.times_defined > 1) b_.refuse(defined_twice);
  lower_alternatives(rule.body.expression, 0);
}

void collector::lower_alternatives(const erased_expression& inner, std::uint32_t own_sites) {
  if (depth_ > deepest_any_parser) b_.refuse(nested_too_deeply);
  if (b_.tree.size() > most_nodes) b_.refuse(too_many_copies);
  const std::vector<alternative> listed = flatten(inner, made_.converted, b_);
  b_.open(node{node_type::choice}, own_sites);
  ++depth_;
  for (auto each = listed.begin(); each != listed.end() && b_.fault == nullptr; ++each) {
    lower_alternative(
        node::of_alternative(made_.alternatives.add(*each), each->groups_right, each->shares_level),
        each->sites, [&] { each->lower(each->parser, b_); });
  }
  --depth_;
  b_.close();
}

grammar_fault collect(rule_body start, bool use_vectors, collection& made, static_names* statics) {
  return collector{made, use_vectors, statics}.run(std::move(start));
}

void lower_call(builder& b, reference<rule_definition> rule) { collector_of(b).lower_call(rule); }

variable_id lower_variable(builder& b, reference<const variable_definition> used) {
  return collector_of(b).lower_variable(used);
}

void lower_alternatives(builder& b, const erased_expression& inner) {
  collector_of(b).lower_alternatives(inner, 1);
}

}  // namespace augur::detail
