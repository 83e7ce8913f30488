#pragma once

#include <augur/detail/unicode_data.hpp>

namespace augur::detail {

/// How many cells a terminal gives a printable `value`, as by `wcwidth`.
unsigned display_width(char32_t value);

/// Controls, the formatting characters and separators that would disturb a line, and noncharacters, some of
/// which XML forbids.
bool is_unprintable(char32_t value);

}  // namespace augur::detail
