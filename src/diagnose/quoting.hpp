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
std::string in_quotes(std::string_view text);

/// At most about `most` bytes of `text`, cut between characters, with `...` for the rest.
std::string shortened(std::string_view text, std::size_t most);

/// A set as a class in brackets: of its members, or with `^` of the others. Long ones end in `...`.
std::string class_of(const range_set& set, bool is_bytes, std::size_t most_ranges);

/// A set as a message lists it: by name, by its few members, or as a class in brackets.
std::vector<std::string> describe_set(const range_set& set, bool is_bytes);

}  // namespace augur::detail
