#pragma once

// Splits text that the grammar has refused into likely tokens, so that skipping never stops inside a word,
// a string or a comment.

#include "predict/session.hpp"

namespace augur::detail {

class tokeniser {
 public:
  explicit tokeniser(session& s) : s_(s), literals_(literals_of(s.grammar)) {}

  /// A white-space character, and a comment with the layout after it, count as tokens here. `at` is not the
  /// end.
  [[nodiscard]] const char* token_end(const char* at) const;

  /// Past what all the grammar's lexicons take for layout.
  [[nodiscard]] const char* after_layout(const char* at) const;

  /// The start of the token that is `count` after the one at `at`, or the end of the text.
  [[nodiscard]] const char* next(const char* at, std::size_t count = 1) const;

  [[nodiscard]] bool is_literal(std::string_view text) const {
    return std::ranges::binary_search(literals_, text);
  }
  [[nodiscard]] const std::vector<std::string_view>& literals() const { return literals_; }

 private:
  [[nodiscard]] const char* string_end(const char* at) const;

  session& s_;
  std::vector<std::string_view> literals_;
};

}  // namespace augur::detail
