#include "diagnose/spelling.hpp"

#include "unicode/unicode.hpp"

#include <algorithm>
#include <string>

namespace augur::detail {
namespace {

/// Whether at most `edits` insertions, deletions, replacements and swaps turn `a` into `b`.
bool is_within(std::string_view a, std::string_view b, unsigned edits) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return a.size() + b.size() <= edits;
  if (edits-- == 0) return false;
  const bool is_swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return is_within(a.substr(1), b, edits) || is_within(a, b.substr(1), edits)
         || is_within(a.substr(1), b.substr(1), edits)
         || (is_swapped && is_within(a.substr(2), b.substr(2), edits));
}

/// Almost any short word is one edit from `if` or `do`.
unsigned edits_allowed(std::string_view keyword) {
  return keyword.size() < 3 ? 0 : static_cast<unsigned>(std::min<std::size_t>(2, (keyword.size() + 5) / 6));
}

}  // namespace

std::string_view nearest_keyword(std::string_view word, std::span<const std::string_view> keywords) {
  constexpr std::size_t longest = 64;
  if (word.size() < 2 || word.size() > longest || std::ranges::find(keywords, word) != keywords.end())
    return {};
  const std::string folded = fold_case(word);
  for (unsigned edits = 0; edits <= 2; ++edits) {
    for (const std::string_view keyword : keywords) {
      if (edits <= edits_allowed(keyword) && std::ranges::all_of(keyword, is_word_byte)
          && is_within(folded, fold_case(keyword), edits))
        return keyword;
    }
  }
  return {};
}

}  // namespace augur::detail
