#pragma once

// Unicode's classes and case folding. Only the library and <augur/static.hpp> compile the tables.

#include <augur/detail/range_set.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <string>

namespace augur::detail {

struct named_class {
  std::string_view name;
  std::size_t first;
  std::size_t count;
};

struct case_pair {
  char32_t from;
  char32_t to;
};

#include <augur/detail/unicode_tables.inc>

constexpr std::span<const code_range> ranges_named(std::string_view name) {
  const named_class* found = all_classes.data();
  while (found->name != name) ++found;
  return {all_ranges.data() + found->first, found->count};
}

/// `names` is a list of general categories and properties, separated by spaces.
constexpr range_set members_named(std::string_view names) {
  const std::size_t gap = names.find(' ');
  range_set members;
  for (const code_range range : ranges_named(names.substr(0, gap))) members.append(range);
  if (gap == std::string_view::npos) return members;
  return members.with(members_named(names.substr(gap + 1)));
}

/// Unicode's simple case folding.
constexpr char32_t fold_case(char32_t value) {
  if (value <= last_ascii) return value >= 'A' && value <= 'Z' ? value + ('a' - 'A') : value;
  const case_pair* const end = case_folding.data() + case_folding.size();
  const case_pair* const found =
      std::partition_point(case_folding.data(), end, [value](case_pair each) { return each.from < value; });
  return found != end && found->from == value ? found->to : value;
}

/// Ill-formed bytes stay as they are.
template <class Text = std::string>
AUGUR_NOINLINE constexpr Text fold_case(std::string_view text) {
  Text folded;
  while (!text.empty()) {
    const decoded next = decode(text.data(), text.data() + text.size());
    if (next.length == 0) {
      folded.push_back(text.front());
    } else {
      append_utf8(folded, fold_case(next.value));
    }
    text.remove_prefix(next.length == 0 ? 1 : next.length);
  }
  return folded;
}

/// All that fold to the same as `value`.
AUGUR_NOINLINE constexpr range_set case_variants(char32_t value) {
  const char32_t folded = fold_case(value);
  range_set variants{folded, folded};
  // Only the long s and the Kelvin sign fold into ASCII, so other keywords need no search.
  if (folded <= last_ascii && folded != 's' && folded != 'k') {
    const char32_t capital = folded >= 'a' && folded <= 'z' ? folded - ('a' - 'A') : folded;
    return variants.with({capital, capital});
  }
  for (const case_pair& pair : case_folding) {
    if (pair.to == folded) variants = variants.with({pair.from, pair.from});
  }
  return variants;
}

/// The end of `text` at `at`, in any case, or null. `await` is told of each character before it is read, and
/// may move `end`.
constexpr const char* skip_any_case(std::string_view text, const char* at, const char* const& end,
                                    auto await) {
  while (!text.empty()) {
    const decoded wanted = decode(text.data(), text.data() + text.size());
    await(at);
    const decoded found = decode(at, end);
    if (found.length == 0 || fold_case(found.value) != fold_case(wanted.value)) return nullptr;
    text.remove_prefix(wanted.length);
    at += found.length;
  }
  return at;
}

constexpr const char* skip_any_case(std::string_view text, const char* at, const char* end) {
  return skip_any_case(text, at, end, [](const char* /*next*/) {});
}

}  // namespace augur::detail
