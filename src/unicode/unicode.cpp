#include "unicode/unicode.hpp"

#include <augur/unicode.hpp>

#include <algorithm>

namespace augur::detail {
namespace {

bool is_in(std::string_view name, char32_t value) {
  const std::span<const code_range> members = ranges_named(name);
  const auto found = std::ranges::lower_bound(members, value, {}, &code_range::last);
  return found != members.end() && found->first <= value;
}

}  // namespace

range_set unicode_members(std::string_view names) { return members_named(names); }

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
