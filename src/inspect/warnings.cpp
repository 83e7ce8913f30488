#include "inspect/warnings.hpp"

#include "diagnose/quoting.hpp"
#include "inspect/ebnf.hpp"
#include "inspect/examples.hpp"
#include "inspect/places.hpp"

namespace augur::detail {
namespace {

void find_unused_rules(const collection& source, warning_list& made) {
  std::set<const rule_definition*> used;
  for (const rule_source& each : source.rules) used.insert(each.rule);
  for (const std::shared_ptr<const grammar_store>& store : source.grammars) {
    for (const rule_definition& rule : store->rules) {
      if (used.contains(&rule)) continue;
      made.all.push_back(
          {{warning_kind::unused_rule, place_of(rule), "this parser never uses it", "call it, or remove it"},
           none});
    }
  }
}

void warn_of_ambiguities(const inspection& subject, warning_list& made) {
  for (const ambiguous_input& each : find_ambiguous_inputs(subject)) {
    const decision& where = each.found.where;
    made.add(warning_kind::ambiguity, subject.decisions[id_of(where)].rule,
             "on " + in_quotes(each.text) + " both "
                 + cited(where.alternatives[each.found.readings[0].alternative]) + " and "
                 + cited(where.alternatives[each.found.readings[1].alternative])
                 + " lead to a parse, and the first is taken",
             "if that is meant, nothing; else reorder them, or tell them apart with token or not_followed_by",
             each.text);
  }
}

}  // namespace

void warning_list::add(warning_kind kind, rule_id rule, std::string problem, std::string cure,
                       std::optional<std::string> example) {
  if (seen_.emplace(rule, problem).second)
    all.push_back(
        {{kind, place_of(source_, rule), std::move(problem), std::move(cure), std::move(example)}, rule});
}

std::string cited(std::string_view ebnf) { return '`' + shortened(ebnf, 80) + '`'; }

std::string cited(const piece& part) { return cited(ebnf_of(part)); }

std::vector<placed_warning> find_warnings(const inspection& subject) {
  warning_list made{subject.grammar.source};
  find_unused_rules(subject.grammar.source, made);
  find_empty_cycles(subject, made);
  find_guesses(subject, made);
  find_losers(subject, made);
  find_word_faults(subject, made);
  find_separate_levels(subject, made);
  find_layout_functions(subject, made);
  find_confined_lookaheads(subject, made);
  warn_of_ambiguities(subject, made);
  return std::move(made.all);
}

}  // namespace augur::detail

std::vector<augur::grammar_warning> augur::inspector::warnings() const {
  std::vector<grammar_warning> all;
  for (detail::placed_warning& each : detail::find_warnings(*inside_)) all.push_back(std::move(each.found));
  return all;
}
