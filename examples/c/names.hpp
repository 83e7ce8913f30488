#pragma once

// The characters of names (C11 annex D), and universal character names (6.4.3).

#include <augur/augur.hpp>

#include <string>
#include <string_view>

namespace c11 {
namespace annex_d {

using augur::char_range;

// clang-format off
inline constexpr auto allowed =
    (augur::char_(0xA8) | U'\u00AA' | U'\u00AD' | U'\u00AF' | U'\u2054'
     | char_range(0xB2, 0xB5) | char_range(0xB7, 0xBA)
     | char_range(0xBC, 0xBE) | char_range(0xC0, 0x1FFF) | char_range(0x200B, 0x200D) | char_range(0x202A, 0x202E)
     | char_range(0x203F, 0x2040) | char_range(0x2060, 0x218F) | char_range(0x2460, 0x24FF)
     | char_range(0x2776, 0x2793) | char_range(0x2C00, 0x2DFF) | char_range(0x2E80, 0x2FFF)
     | char_range(0x3004, 0x3007) | char_range(0x3021, 0x302F) | char_range(0x3031, 0xD7FF)
     | char_range(0xF900, 0xFDCF) | char_range(0xFDF0, 0xFE44) | char_range(0xFE47, 0xFFFD)
     | char_range(0x10000, 0x1FFFD) | char_range(0x20000, 0x2FFFD) | char_range(0x30000, 0x3FFFD)
     | char_range(0x40000, 0x4FFFD) | char_range(0x50000, 0x5FFFD) | char_range(0x60000, 0x6FFFD)
     | char_range(0x70000, 0x7FFFD) | char_range(0x80000, 0x8FFFD) | char_range(0x90000, 0x9FFFD)
     | char_range(0xA0000, 0xAFFFD) | char_range(0xB0000, 0xBFFFD) | char_range(0xC0000, 0xCFFFD)
     | char_range(0xD0000, 0xDFFFD) | char_range(0xE0000, 0xEFFFD))
    - U'\u00D7' - U'\u00F7' - U'\u1680' - U'\u180E';
inline constexpr auto combining = char_range(0x300, 0x36F) | char_range(0x1DC0, 0x1DFF) | char_range(0x20D0, 0x20FF)
                                | char_range(0xFE20, 0xFE2F);
// clang-format on

}  // namespace annex_d

/// `$` is GNU's.
inline constexpr auto name_start = augur::letter | '_' | '$' | (annex_d::allowed - annex_d::combining);
inline constexpr auto name_rest = augur::alnum | '_' | '$' | annex_d::allowed;

/// A word with its universal character names as UTF-8, so that all spellings of a name are equal. It is empty
/// if that is no name.
std::string decoded_name(std::string_view word);

/// These two reject a universal character name that may not stand where it does.
augur::checked<std::string_view> valid_name(std::string_view word);
augur::checked<std::string_view> valid_literal(std::string_view literal);

}  // namespace c11
