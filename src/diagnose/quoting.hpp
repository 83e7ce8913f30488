#pragma once

// Puts text from an input or a grammar into a message, such that it cannot drive a terminal.

#include <augur/detail/range_set.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace augur::detail {

/// Control characters and ill-formed bytes become escapes.
std::string printable(std::string_view text);

/// In double quotes, with quotes and backslashes escaped too.
std::string quoted(std::string_view text);

/// A set as a message lists it: by name, by its few members, or as a class in brackets.
std::vector<std::string> describe_set(const range_set& set, bool is_bytes);

}  // namespace augur::detail
