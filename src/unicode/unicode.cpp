#include "unicode/unicode.hpp"

#include <augur/unicode.hpp>

#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/lower_bound.hpp>

#include <array>
#include <span>

namespace augur::detail {
namespace {

struct named_class {
  std::string_view name;
  std::size_t first;
  std::size_t count;
};

struct case_pair {
  char32_t from;
  char32_t to;
};

#include "unicode/tables.inc"

std::span<const code_range> ranges_named(std::string_view name) {
  const named_class& found = *ranges::find(all_classes, name, &named_class::name);
  return std::span{all_ranges}.subspan(found.first, found.count);
}

bool is_in(std::string_view name, char32_t value) {
  const std::span<const code_range> members = ranges_named(name);
  const auto found = ranges::lower_bound(members, value, {}, &code_range::last);
  return found != members.end() && found->first <= value;
}

}  // namespace

range_set unicode_members(std::string_view names) {
  const std::size_t gap = names.find(' ');
  range_set members;
  for (const code_range range : ranges_named(names.substr(0, gap))) members.append(range);
  return gap == std::string_view::npos ? members : members.with(unicode_members(names.substr(gap + 1)));
}

char32_t fold_case(char32_t value) {
  if (value <= last_ascii) return value >= 'A' && value <= 'Z' ? value + ('a' - 'A') : value;
  const auto* const found = ranges::lower_bound(case_folding, value, {}, &case_pair::from);
  return found != case_folding.end() && found->from == value ? found->to : value;
}

std::string fold_case(std::string_view text) {
  std::string folded;
  while (!text.empty()) {
    const decoded next = decode(text.data(), text.data() + text.size());
    if (next.length == 0) {
      folded += text.front();
    } else {
      append_utf8(folded, fold_case(next.value));
    }
    text.remove_prefix(next.length == 0 ? 1 : next.length);
  }
  return folded;
}

range_set case_variants(char32_t value) {
  const char32_t folded = fold_case(value);
  range_set variants{folded, folded};
  for (const case_pair pair : case_folding) {
    if (pair.to == folded) variants = variants.with({pair.from, pair.from});
  }
  return variants;
}

unsigned display_width(char32_t value) {
  if (value <= last_ascii) return 1;
  const auto is_between = [value](char32_t first, char32_t last) { return first <= value && value <= last; };
  // Hangul's vowels and final consonants join the syllable that a wide first consonant has begun.
  if (is_in("Mn", value) || is_in("Me", value) || is_between(0x1160, 0x11FF) || is_between(0xD7B0, 0xD7FF))
    return 0;
  // The C library adds the circled numbers on black squares and the hexagrams, as their neighbours are wide.
  return is_in("Wide", value) || is_between(0x3248, 0x324F) || is_between(0x4DC0, 0x4DFF) ? 2 : 1;
}

bool is_unprintable(char32_t value) {
  const bool is_noncharacter = (value & 0xFFFEU) == 0xFFFEU || (value >= 0xFDD0 && value <= 0xFDEF);
  return is_noncharacter || is_in("Cc", value) || is_in("Cf", value) || is_in("Zl", value)
         || is_in("Zp", value);
}

}  // namespace augur::detail
