#pragma once

#include "support/brackets.hpp"

#include <algorithm>
#include <functional>
#include <vector>

namespace augur::detail {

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

  /// One derivation has closed all that it opened from `begin` to `end`, and the others do not count there.
  void note_balanced(const char* begin, const char* end) {
    while (!openers.empty() && openers.back() >= begin) openers.pop_back();
    if (last_quote == begin) last_quote = nullptr;
    last_noted_ = std::max(last_noted_, end - 1, std::less{});
  }

 private:
  const char* last_noted_ = nullptr;
};

}  // namespace augur::detail
