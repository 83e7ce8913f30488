#pragma once

// A whole grammar as written, and what ties its tree back to the typed code.

#include "grammar/grammar_store.hpp"

#include <augur/detail/lowered_grammar.hpp>

#include <deque>
#include <string>
#include <unordered_map>

namespace augur::detail {

/// What the user wrote to get a rule of the tree. Both are null for one that the library has added.
struct rule_source {
  const rule_definition* rule = nullptr;
  const lexicon_definition* layout_of = nullptr;
};

struct collection : lowered_grammar {
  id_vector<rule_id, rule_source> rules;
  std::unordered_map<const variable_definition*, variable_id> variable_ids;
  id_vector<alternative_id, alternative> alternatives;

  // What those point into.
  std::deque<alternative> converted;
  std::unique_ptr<rule_definition> start;
  std::vector<std::shared_ptr<const grammar_store>> grammars;

  [[nodiscard]] std::string describe(rule_id id) const;

  /// What a `grammar_error` says.
  [[nodiscard]] std::string refusal(const grammar_fault& fault) const;
};

/// Lowers all that `start` reaches. After a fault, `made` has only enough for `refusal`. A static grammar has
/// `statics`.
grammar_fault collect(rule_body start, bool use_vectors, collection& made, static_names* statics = nullptr);

}  // namespace augur::detail
