#pragma once

// Puts the failures at one position into words.

#include "diagnose/ranking.hpp"
#include "diagnose/variable_faults.hpp"
#include "walk/failure_search.hpp"

#include <string>

namespace augur::detail {

struct expectations {
  std::vector<std::string> names;  // sorted
  listing listed;                  // those that the message has
  std::string only_rule;           // all that was expected, if `listed` has its first tokens instead
  std::string_view explanation;
  std::vector<std::string_view> literals;  // all that failed, also those that a name stands for
  std::string_view rule;                   // the innermost one that is open, if any
  bool wants_character = false;
  const word_table* words = nullptr;  // to read what was found as a whole word
  bool wants_identifier = false;
  const char* token_began = nullptr;  // if all failed inside a token, where that began
  bool is_in_layout = false;
  bool has_failed_guard = false;       // a `followed_by`
  std::string_view closing_word;       // a keyword that would have ended a rule
  const char* closed_began = nullptr;  // and where that rule began

  bool wants_repeat = false;
  const char* repeated_from = nullptr;  // the last text that an `again` wanted
  std::optional<variable_fault> fault;  // what to say in place of all this
};

/// The text that stands for all that `opener` can begin with, or `none`. A rule that may be empty has not
/// failed, so its name does not stand for its parts; nor does it for a step of left recursion.
text_id name_given_by(const program& grammar, state_id opener);

/// The first state from `place` on that does more than skip layout.
state_id after_layout(const program& grammar, state_id place);

/// What the derivations wanted at `at`, the furthest failure of the last search.
expectations describe(session& s, failure_search& search, const char* at);

}  // namespace augur::detail
