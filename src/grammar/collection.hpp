#pragma once

// A whole grammar as written, and what ties its tree back to the typed code.

#include "grammar/grammar_store.hpp"
#include "passes/fault.hpp"
#include "scan/words.hpp"

#include <deque>
#include <string>
#include <unordered_map>

namespace augur::detail {

/// What the user wrote to get a rule of the tree. Both are null for one that the library has added.
struct rule_source {
  const rule_definition* rule = nullptr;
  const lexicon_definition* layout_of = nullptr;
};

struct lowered_lexicon {
  const lexicon_definition* definition;
  word_table words;
};

struct lowered_lexeme {
  lexicon_id lexicon;
  std::string_view text;
  std::uint32_t word = no_word;       // if the text is one whole word
  bool needs_boundary = false;        // else, if it ends like one
  std::vector<std::string> longer{};  // else, what would make a longer operator of it
  node_id operand = none;             // all its uses share this
};

struct collection {
  grammar_tree written;
  id_vector<rule_id, rule_source> rules;
  id_vector<lexicon_id, lowered_lexicon> lexicons;
  id_vector<lexeme_id, lowered_lexeme> lexemes;
  id_vector<variable_id, const variable_definition*> variables;
  std::unordered_map<const variable_definition*, variable_id> variable_ids;
  id_vector<host_id, host> hosts;
  id_vector<alternative_id, alternative> alternatives;

  // What those point into.
  std::deque<alternative> converted;
  std::unique_ptr<rule_definition> start;
  std::vector<std::shared_ptr<const grammar_store>> grammars;

  /// Empty for the start expression and for a layout.
  [[nodiscard]] std::string_view name_of(rule_id id) const;

  /// `rule "name"`, `the start expression` or `a lexicon's layout`.
  [[nodiscard]] std::string describe(rule_id id) const;

  /// What a `grammar_error` says.
  [[nodiscard]] std::string refusal(const grammar_fault& fault) const;
};

/// Lowers all that `start` reaches. After a fault, `made` has only enough for `refusal`.
grammar_fault collect(rule_body start, bool use_vectors, collection& made);

}  // namespace augur::detail
