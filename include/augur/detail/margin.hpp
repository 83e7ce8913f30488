#pragma once

// The indentation of a line, as a variable holds it.

#include <augur/detail/portability.hpp>

#include <cstdint>
#include <string_view>

namespace augur::detail {

/// The margin that `text` ends in.
AUGUR_API std::uint64_t margin_after(std::string_view text);

/// `unclear` is where the answer depends on how wide a tab is.
enum class margin_order : std::uint8_t { smaller, same, deeper, unclear };

AUGUR_API margin_order compare_margin(std::uint64_t line, std::uint64_t block);

}  // namespace augur::detail
