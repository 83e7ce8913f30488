#pragma once

// Puts the failures at one position into words.

#include "diagnose/derivations.hpp"

#include <string>

namespace augur::detail {

struct expectations {
  std::vector<std::string> names;  // sorted
  std::string_view rule;           // the innermost one that had begun, if any
  bool wants_character = false;
  const word_table* words = nullptr;  // if a name or a keyword could have come here
  bool wants_identifier = false;
  const char* token_began = nullptr;  // if all failed inside a token, where that began
  bool is_in_layout = false;
};

expectations describe(const program& grammar, const failures& found);

}  // namespace augur::detail
