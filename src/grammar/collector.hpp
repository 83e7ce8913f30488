#pragma once

// Lowers a grammar at start-up, when expressions refer to what a `grammar` owns.

#include "grammar/collection.hpp"

#include <augur/detail/basic_collector.hpp>

#include <unordered_map>

namespace augur::detail {

class collector : basic_collector {
 public:
  collector(collection& made, bool use_vectors, static_names* statics)
      : basic_collector(made, use_vectors), made_(made) {
    b_.names = this;
    b_.statics = statics;
  }

  grammar_fault run(rule_body start) &&;

  void lower_call(reference<rule_definition> rule);
  void lower_alternatives(const erased_expression& inner, std::uint32_t own_sites);

  void lower_lexeme(reference<const lexeme_definition> spelling);
  void lower_identifier(reference<lexicon_definition> owner);
  void lower_layout(reference<lexicon_definition> owner);
  variable_id lower_variable(reference<const variable_definition> used);

 private:
  /// Keeps the grammar alive. False if it is too late for that.
  bool hold(std::uint64_t grammar);
  /// The same, but then it refuses, and adds a token in place of the node.
  bool retain(std::uint64_t grammar);

  rule_id note_source(rule_id id, rule_source source);
  void lower_rule(const rule_definition& rule);
  void lower_layout_of(const lexicon_definition& definition);
  lexicon_id declare(const lexicon_definition& definition);

  collection& made_;
  std::size_t depth_ = 0;
  std::unordered_map<const rule_definition*, rule_id> rules_;
  std::unordered_map<const lexicon_definition*, lexicon_id> lexicons_;
  std::unordered_map<const lexeme_definition*, lexeme_id> lexemes_;
};

/// The one that `b` belongs to.
inline collector& collector_of(builder& b) {
  AUGUR_ASSERT(b.names != nullptr);
  return *b.names;
}

}  // namespace augur::detail
