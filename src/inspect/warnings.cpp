#include "diagnose/quoting.hpp"
#include "diagnose/spelling.hpp"
#include "inspect/ebnf.hpp"
#include "inspect/examples.hpp"
#include "inspect/lookahead.hpp"

#include <set>

namespace augur::detail {
namespace {

std::string cited(std::string_view ebnf) { return '`' + shortened(ebnf, 80) + '`'; }

/// Operators that nearly every language puts on one level share a number; others have none.
std::size_t family_of(const piece& literal) {
  constexpr std::array families{R"("+" "-")", R"("*" "/" "%" "//")", R"("<" ">" "<=" ">=")",
                                R"("==" "!=" "~=" "<>")", R"("<<" ">>" ">>>")"};
  for (std::size_t i = 0; i < families.size() && literal.text.starts_with('"'); ++i) {
    if (std::string_view{families[i]}.find(literal.text) != std::string_view::npos
        && literal.text != R"(" ")")
      return i + 1;
  }
  return literal.what == piece::form::choice && !literal.parts.empty() ? family_of(literal.parts.front()) : 0;
}

bool is_one_character(const piece& each) {
  if (each.what == piece::form::choice) return std::ranges::all_of(each.parts, is_one_character);
  return each.what == piece::form::characters || (each.what == piece::form::literal && each.text.size() == 3);
}

class reviewer {
 public:
  explicit reviewer(const inspection& subject) : subject_(subject), grammar_(subject.grammar) {}

  std::vector<grammar_warning> run() && {
    find_unused_rules();
    find_losers();
    for (const definition& rule : subject_.written.definitions) {
      for (const definition::alternative& each : rule.alternatives) find_word_faults(rule.place, each.body);
      find_separate_levels(rule);
    }
    for (ambiguous_input& each : find_ambiguous_inputs(subject_)) {
      const decision& where = each.found.where;
      add({warning_kind::ambiguity, where.rule,
           "on " + in_quotes(each.text) + " both "
               + cited(where.alternatives[each.found.readings[0].alternative]) + " and "
               + cited(where.alternatives[each.found.readings[1].alternative])
               + " lead to a parse, and the first is taken",
           "if that is meant, nothing; else reorder them, or tell them apart with token or not_followed_by",
           std::move(each.text)});
    }
    return std::move(made_);
  }

 private:
  void add(grammar_warning found) {
    if (seen_.emplace(found.rule.name, found.problem).second) made_.push_back(std::move(found));
  }

  void find_unused_rules() {
    std::set<const rule_definition*> used;
    for (const lowered_rule& rule : grammar_.whole.rules) used.insert(rule.definition);
    for (const std::shared_ptr<const grammar_store>& store : grammar_.whole.grammars) {
      for (const rule_definition& rule : store->rules) {
        if (!used.contains(&rule))
          add({warning_kind::unused_rule, place_of(rule), "this parser never uses it",
               "call it, or remove it"});
      }
    }
  }

  void find_losers() {
    constexpr std::size_t budget = 5000;
    const std::vector<lookahead_report> reports = analyse_lookahead(subject_, budget);
    for (const decision& each : subject_.written.decisions) {
      const lookahead_report& report = reports[each.number];
      for (auto alternative = each.alternatives.begin(); alternative != each.alternatives.end();
           ++alternative) {
        // Functions are not shown, so alternatives with predicates or scanners may only look alike.
        const bool has_code = alternative->find("<whe") != std::string::npos
                              || alternative->find("scanner(") != std::string::npos;
        const bool is_repeat =
            report.kind == lookahead_kind::run_time && !has_code
            && std::find(each.alternatives.begin(), alternative, *alternative) != alternative;
        if (!is_repeat
            && (report.kind == lookahead_kind::run_time
                || report.can_win[static_cast<std::size_t>(alternative - each.alternatives.begin())]))
          continue;
        add({warning_kind::never_wins, each.rule,
             cited(*alternative) + " can never win"
                 + (each.text.starts_with("its ") ? "" : " in " + cited(each.text))
                 + ": what it matches, an earlier choice takes",
             "put it before the alternative that hides it, or remove it"});
      }
    }
  }

  /// What can come directly at `place`, with no layout between.
  [[nodiscard]] symbol_set next_at(state_id place) const {
    const next_symbols& next = grammar_.next[place];
    return next.first
           | (next.empty & grammar_.next.follow(grammar_.net.states[place].machine, scan_mode::whole));
  }

  void find_word_faults(const rule_place& rule, const piece& each) {
    for (const piece& part : each.parts) find_word_faults(rule, part);
    if (each.state == none || !grammar_.shape.is_parsed[grammar_.net.states[each.state].machine]) return;
    const atn_state& state = grammar_.net.states[each.state];
    const symbol_set letters = single_bytes(range_set{'A', 'Z'}.with({'a', 'z'}), last_ascii);
    if (each.what == piece::form::repeat) {
      const symbol_set& round = grammar_.next[grammar_.net.target(each.state, 0)].first;
      const symbol_set word_bytes = letters | single_bytes({'0', '9'}, last_ascii);
      if (!is_one_character(each.parts.front()) || round[' ']
          || !intersect(round & word_bytes, next_at(grammar_.net.target(each.state, 1))))
        return;
      return add(
          {warning_kind::split_word, rule,
           cited(ebnf_of(each)) + " can stop in the middle of a word, and leave the rest to what follows",
           "wrap the whole word in token(...)"});
    }
    const std::string_view text = grammar_.net.text(state.operand);
    state_id after = state.next;
    while (after != state.extra && grammar_.net.states[after].kind != op::ask)
      after = grammar_.net.states[after].next;
    if (after != state.extra || text.size() < 2 || !letters[byte_at(text.data())]
        || !std::ranges::all_of(text, is_word_byte) || !intersect(letters, next_at(after)))
      return;
    add({warning_kind::unbounded_keyword, rule,
         "the keyword " + in_quotes(text) + " also matches the start of a longer word",
         "write lex(" + in_quotes(text) + "), or follow it with not_followed_by(alnum | '_')"});
  }

  void find_separate_levels(const definition& rule) {
    const auto family = [](const definition::alternative& each) {
      return each.is_tail && each.body.parts.size() == 3 ? family_of(each.body.parts[1]) : 0;
    };
    for (std::size_t i = 1; i < rule.alternatives.size(); ++i) {
      const definition::alternative& earlier = rule.alternatives[i - 1];
      const definition::alternative& later = rule.alternatives[i];
      if (family(later) == 0 || family(later) != family(earlier) || later.lowered->source->shares_level)
        continue;
      add({warning_kind::separate_levels, rule.place,
           cited(ebnf_of(earlier.body)) + " binds tighter than " + cited(ebnf_of(later.body))
               + ", though these operators usually share a level",
           "wrap both in same_level(...), or join the operators in one alternative"});
    }
  }

  const inspection& subject_;
  const program& grammar_;
  std::vector<grammar_warning> made_;
  std::set<std::pair<std::string, std::string>> seen_;
};

}  // namespace
}  // namespace augur::detail

std::vector<augur::grammar_warning> augur::inspector::warnings() const {
  return detail::reviewer{*inside_}.run();
}
