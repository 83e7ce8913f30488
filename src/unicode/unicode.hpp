#pragma once

#include <augur/detail/range_set.hpp>

#include <string>
#include <string_view>

namespace augur::detail {

/// Unicode's simple case folding.
char32_t fold_case(char32_t value);

/// Ill-formed bytes stay as they are.
std::string fold_case(std::string_view text);

/// All that fold to the same as `value`.
range_set case_variants(char32_t value);

/// How many cells a terminal gives a printable `value`, as by `wcwidth`.
unsigned display_width(char32_t value);

/// Controls, the formatting characters and separators that would disturb a line, and noncharacters, some of
/// which XML forbids.
bool is_unprintable(char32_t value);

}  // namespace augur::detail
