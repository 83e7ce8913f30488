#pragma once

#include <string_view>
#include <vector>

namespace augur::detail {

inline constexpr std::string_view opening_brackets = "([{";
inline constexpr std::string_view closing_brackets = ")]}";

/// Zero if `opener` is no opening bracket.
inline char closer_of(char opener) {
  const std::size_t index = opening_brackets.find(opener);
  return index == std::string_view::npos ? '\0' : closing_brackets[index];
}

inline bool is_closer(char byte) { return byte == ')' || byte == ']' || byte == '}'; }

inline bool is_quote(std::string_view literal) { return literal == "\"" || literal == "'" || literal == "`"; }

/// The brackets that a parse has matched as parts of literals, and not yet closed.
class open_brackets {
 public:
  std::vector<const char*> openers;  // the innermost last
  const char* last_quote = nullptr;  // a literal quotation mark that its like has not followed

  /// Several derivations may match the same literal; only the first counts.
  void note(std::string_view literal, const char* at) {
    if (last_noted_ != nullptr && at <= last_noted_) return;
    last_noted_ = at;
    if (is_quote(literal)) {
      if (last_quote == nullptr) {
        last_quote = at;
      } else if (*last_quote == *at) {
        last_quote = nullptr;
      }
    }
    for (std::size_t i = 0; i < literal.size(); ++i) {
      if (literal[i] == '(' || literal[i] == '[' || literal[i] == '{') openers.push_back(at + i);
      // Any closer ends the innermost bracket, so that `[0, 1)` leaves none open.
      if (is_closer(literal[i]) && !openers.empty()) openers.pop_back();
    }
  }

 private:
  const char* last_noted_ = nullptr;
};

}  // namespace augur::detail
