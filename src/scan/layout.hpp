#pragma once

#include "scan/byte_run.hpp"

#include <string>

namespace augur::detail {

/// White space and comments as a lexicon's options describe them. The layout's ATN is the plain twin of this.
class standard_layout {
 public:
  struct comments {
    std::string line;
    std::string open;
    std::string close;
    bool nested = false;
  };

  static range_set spaces() { return range_set{'\t', '\r'}.with({' ', ' '}); }
  static range_set inside_line() {
    return range_set{0, last_byte}.without({'\n', '\n'}).without({'\r', '\r'});
  }

  standard_layout(comments syntax, bool use_vectors);

  /// Whether taking each space and comment as it comes gives the longest match.
  [[nodiscard]] bool is_greedy() const;

  /// A `shape_function`. Gives up at an unclosed comment.
  static const char* skip(const void* layout, context& c, const site* unused, const char* at);

 private:
  [[nodiscard]] const char* skip_comments(const char* at, const char* end) const;
  [[nodiscard]] const char* skip_block(const char* at, const char* end) const;

  comments syntax_;
  byte_run spaces_;
  byte_run inside_line_;
  byte_run inside_block_;
  symbol_table openers_{};
};

}  // namespace augur::detail
