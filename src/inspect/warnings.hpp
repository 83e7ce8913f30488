#pragma once

// The warnings about a grammar. Each check has a file of its own.

#include "inspect/inspection.hpp"

#include <set>

namespace augur::detail {

struct placed_warning {
  grammar_warning found;
  rule_id rule;  // `none` for one that the parser does not use
};

class warning_list {
 public:
  explicit warning_list(const collection& source) : source_(source) {}

  /// One that says the same of the same rule as an earlier one is dropped.
  void add(warning_kind kind, rule_id rule, std::string problem, std::string cure,
           std::optional<std::string> example = {});

  std::vector<placed_warning> all;
  std::set<decision_id> guessed;  // where an alternative that seems hidden is needed

 private:
  const collection& source_;
  std::set<std::pair<rule_id, std::string>> seen_;
};

/// A piece of grammar, as a warning quotes it.
std::string cited(std::string_view ebnf);
std::string cited(const piece& part);

void find_losers(const inspection& subject, warning_list& made);
void find_empty_cycles(const inspection& subject, warning_list& made);
void find_word_faults(const inspection& subject, warning_list& made);
void find_separate_levels(const inspection& subject, warning_list& made);
void find_layout_functions(const inspection& subject, warning_list& made);
void find_confined_lookaheads(const inspection& subject, warning_list& made);

void find_guesses(const inspection& subject, warning_list& made);

std::vector<placed_warning> find_warnings(const inspection& subject);

}  // namespace augur::detail
