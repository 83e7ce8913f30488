#pragma once

#include <string_view>

namespace augur::detail {

inline constexpr std::string_view opening_brackets = "([{";
inline constexpr std::string_view closing_brackets = ")]}";

/// Zero if `opener` is no opening bracket.
inline char closer_of(char opener) {
  const std::size_t index = opening_brackets.find(opener);
  return index == std::string_view::npos ? '\0' : closing_brackets[index];
}

inline bool is_closer(char byte) { return byte == ')' || byte == ']' || byte == '}'; }

/// 1 for an opening bracket, and -1 for a closing one.
inline int balance_of(char byte) {
  return (byte == '(' || byte == '[' || byte == '{' ? 1 : 0) - (is_closer(byte) ? 1 : 0);
}

inline bool is_balanced(std::string_view text) {
  int open = 0;
  for (const char each : text) {
    open += balance_of(each);
    if (open < 0) return false;
  }
  return open == 0;
}

inline bool is_quote(std::string_view literal) { return literal == "\"" || literal == "'" || literal == "`"; }

}  // namespace augur::detail
