#include "grammar/collector.hpp"

#include "grammar/alternative_list.hpp"

#include <range/v3/algorithm/any_of.hpp>

namespace augur::detail {

grammar_fault collector::run(rule_body start) && {
  made_.start = std::make_unique<rule_definition>(rule_definition{{}, {}, {}, std::move(start), 1});
  declare(machine_kind::rule, none, {made_.start.get()});

  // Lowering a rule declares those that it calls, so there are more as this goes on.
  for (std::size_t index = 0; index < made_.rules.size(); ++index) {
    const auto id = id_at<rule_id>(index);
    const auto [rule, layout_of] = made_.rules[id];
    if (rule == nullptr && layout_of == nullptr) continue;
    b_.tree.rules[id].first_site = id_at<site_id>(b_.tree.site_count);
    if (rule != nullptr) lower_rule(*rule);
    if (layout_of != nullptr) lower_layout_rule(lexicons_[layout_of]);
    if (b_.fault != nullptr) return {b_.fault, id};
    b_.tree.rules[id].body = b_.take_last();
    b_.tree.rules[id].end_of_sites = id_at<site_id>(b_.tree.site_count);
  }
  made_.rules.resize(b_.tree.rules.size());
  made_.written = std::move(b_.tree);
  made_.hosts = std::move(b_.hosts);
  return {};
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

rule_id collector::declare(machine_kind kind, text_id name, rule_source source) {
  const rule_id id = b_.add_rule(kind, name);
  made_.rules.resize(b_.tree.rules.size());
  made_.rules[id] = source;
  return id;
}

void collector::lower_call(reference<rule_definition> rule) {
  if (!retain(rule.grammar)) return;
  const auto [known, is_new] = rules_.try_emplace(rule.definition);
  if (is_new)
    known->second = declare(machine_kind::rule, b_.add_text(rule.definition->name), {rule.definition});
  b_.add(node::of_call(known->second), 1);
}

variable_id collector::lower_variable(reference<const variable_definition> used) {
  if (!hold(used.grammar)) {
    b_.refuse(
        "it uses a variable whose grammar has been destroyed; keep the grammar until the parser is made");
    return none;
  }
  const auto [known, is_new] = made_.variable_ids.try_emplace(used.definition);
  if (is_new) {
    known->second = b_.tree.variables.add(b_.add_text(used.definition->name));
    made_.variables.add(used.definition);
  }
  return known->second;
}

void collector::lower_rule(const rule_definition& rule) {
  if (rule.times_defined == 0)
    b_.refuse("it is used but never defined; define it with `=` before making the parser");
  if (rule.times_defined > 1) b_.refuse("it is defined twice; join the definitions with `|`");
  lower_alternatives(rule.body.expression, 0);
}

void collector::lower_alternatives(const erased_expression& inner, std::uint32_t own_sites) {
  if (depth_ > deepest_any_parser) b_.refuse(nested_too_deeply);
  if (b_.tree.size() > most_nodes) b_.refuse(too_many_copies);
  const std::vector<alternative> listed = flatten(inner, made_.converted, b_);
  b_.open(node{node_type::choice}, own_sites);
  ++depth_;
  for (auto each = listed.begin(); each != listed.end() && b_.fault == nullptr; ++each) {
    node made = node::of_alternative(made_.alternatives.add(*each), each->groups_right, each->shares_level);
    made.site = b_.enter_sites(each->sites);
    b_.open(made);
    each->lower(each->parser, b_);
    b_.close();
    b_.leave_sites();
    b_.end_operand();
  }
  --depth_;
  b_.close();
}

grammar_fault collect(rule_body start, bool use_vectors, collection& made) {
  return collector{made, use_vectors}.run(std::move(start));
}

void lower_call(builder& b, reference<rule_definition> rule) { collector_of(b).lower_call(rule); }

variable_id lower_variable(builder& b, reference<const variable_definition> used) {
  return collector_of(b).lower_variable(used);
}

void lower_alternatives(builder& b, const erased_expression& inner) {
  collector_of(b).lower_alternatives(inner, 1);
}

}  // namespace augur::detail
