#pragma once

// A whole grammar's ATN, and what ties it back to the typed code.

#include "atn/grammar_store.hpp"
#include "scan/layout.hpp"
#include "scan/words.hpp"

#include <augur/options.hpp>

#include <span>

namespace augur::detail {

inline constexpr const char* endless_recursion =
    "every alternative recurses without end; add one that does not come back to this rule";

struct lowered_alternative {
  const alternative* source;
  site_id sites;
  state_id entry;
};

struct lowered_rule {
  const rule_definition* definition;
  machine_id machine;
  state_id decision = none;  // among `alternatives`, if there is a choice
  std::vector<lowered_alternative> alternatives{};
  std::vector<lowered_alternative> tails{};  // the left-recursive ones, tightest first
};

/// A left-recursive rule that takes only its first few tails: one alternative, then a loop over those.
struct precedence_level {
  std::uint32_t rule;
  machine_id machine;
  state_id head;
  std::uint32_t tails;
};

struct lowered_lexicon {
  const lexicon_definition* definition;
  word_table words;
  standard_layout standard;
  query_id word_query = none;
  query_id layout_query = none;
};

struct lowered_lexeme {
  const lowered_lexicon* lexicon;
  std::string_view text;
  std::uint32_t word = no_word;       // if the text is one whole word
  bool needs_boundary = false;        // else, if it ends like one
  std::vector<std::string> longer{};  // else, what would make a longer operator of it
  query_id guard = none;              // the lookahead for either of those
};

struct assembly {
  network net;
  std::deque<lowered_rule> rules;  // the start rule is first
  std::vector<precedence_level> levels;
  std::deque<lowered_lexicon> lexicons;
  std::deque<lowered_lexeme> lexemes;
  std::vector<query_id> same_query;  // for each query, the first that always gives the same answer

  // A machine of special places: where the start rule returns to, and where prediction parks.
  state_id before_end = none;
  state_id viable = none;
  state_id parked = none;
  query_id character_query = none;

  std::string fault;  // if not empty, the rest is unfinished

  std::unique_ptr<rule_definition> start;
  std::vector<std::shared_ptr<const grammar_store>> grammars;

  [[nodiscard]] std::span<const state_id> targets(const atn_state& choice) const {
    return std::span{net.targets}.subspan(choice.operand, choice.extra);
  }

  /// The name of the rule that `id` is or is written in; empty for the start expression.
  [[nodiscard]] std::string_view rule_name(machine_id id) const;

  /// `rule "name"`, or `the start expression`.
  [[nodiscard]] std::string describe_rule(machine_id id) const;

  /// What a `grammar_error` says.
  [[nodiscard]] std::string refusal(machine_id culprit, std::string_view cause) const;
};

/// Lowers all that `start` reaches, and rewrites left recursion.
assembly assemble(rule_body start, const tuning& paths);

}  // namespace augur::detail
