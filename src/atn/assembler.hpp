#pragma once

#include "atn/assembly.hpp"

#include <unordered_map>

namespace augur::detail {

/// The builder at start-up, when expressions may refer to rules and lexicons.
class assembler : public builder {
 public:
  assembler(rule_body start, const tuning& paths);

  assembly finish() &&;

  state_id call(reference<rule_definition> rule, site_id here, state_id next);
  state_id lexeme(reference<const lexeme_definition> spelling, site_id here, state_id next);
  state_id identifier(reference<lexicon_definition> owner, site_id here, state_id next);
  state_id layout(reference<lexicon_definition> owner, site_id here, state_id next);

 private:
  /// Keeps the grammar alive. False, after refusing, if it is too late for that.
  bool retain(std::uint64_t grammar);

  machine_id declare(const rule_definition& rule);
  void lower_rule(std::uint32_t index);
  void rewrite_left_recursion(std::uint32_t index);
  machine_id level_machine(std::uint32_t rule, std::uint32_t tails);

  std::uint32_t lexicon_index(const lexicon_definition& definition);
  query lower_layout_query(lowered_lexicon& lexicon);
  state_id lower_comments(const lexicon_options& options, state_id next);
  state_id lower_block_comment(const lexicon_options& options, state_id next);
  state_id lower_token(state_id next, auto body);
  state_id unless(std::string_view text, state_id next);
  lowered_lexeme classify(const lexeme_definition& spelling);

  tuning paths_;
  assembly made_;
  std::unordered_map<const void*, std::uint32_t> known_;  // the index of a rule, lexicon or lexeme
  std::unordered_map<machine_id, machine_id> loosest_level_;
  std::vector<state_id> ranked_calls_;  // operands whose level is already chosen
};

/// Makes queries that are written alike ask as one, so that alternatives which share a token stay in step.
void merge_queries(assembly& whole);

}  // namespace augur::detail
