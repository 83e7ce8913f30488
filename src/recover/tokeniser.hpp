#pragma once

// Splits text that the grammar has refused into likely tokens, so that skipping never stops inside a word,
// a string or a comment.
//
// At each place it takes the longest of the grammar's own layout, tokens, scanners, words, quotations and
// literals. A token that can start with nearly anything, as the rest of a line can, means something only in
// its context, and is left out. Where nothing matches, it takes a run of letters and digits, or else one
// byte.

#include "predict/session.hpp"

namespace augur::detail {

class tokeniser {
 public:
  explicit tokeniser(session& s);

  /// A white-space character, and a comment with the layout after it, count as tokens here. `at` is not the
  /// end.
  [[nodiscard]] const char* token_end(const char* at);

  /// Whether a name, number, string or the like starts at `at`, which is not the end.
  [[nodiscard]] bool is_value(const char* at);

  /// Past what all the grammar's lexicons take for layout.
  [[nodiscard]] const char* after_layout(const char* at) const;

  /// The start of the token that is `count` after the one at `at`, or the end of the text.
  [[nodiscard]] const char* next(const char* at, std::size_t count = 1);

  [[nodiscard]] bool is_literal(std::string_view text) const {
    return std::ranges::binary_search(literals(), text);
  }
  [[nodiscard]] const std::vector<std::string_view>& literals() const { return s_.grammar.literals; }

  /// Whether one of the grammar's quotations opens with `literal`.
  [[nodiscard]] bool is_quote(std::string_view literal) const {
    return std::ranges::find(quotes_, literal) != quotes_.end();
  }

 private:
  struct token_kind {
    const linked_query* asked;
    std::size_t failures = 0;
  };

  void add_kind(query_id asked);
  [[nodiscard]] const char* match(token_kind& kind, const char* at);
  [[nodiscard]] const char* value_end(const char* at);

  session& s_;
  std::vector<std::string_view> quotes_;
  std::vector<token_kind> kinds_;
};

}  // namespace augur::detail
