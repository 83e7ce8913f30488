// Reads the literals and classes that the library prints. Each `take` removes what it read from the
// front of `text`, and throws if that is ill-formed.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sample.hpp"
#include "syntax.hpp"

namespace oracle {

bool take_if(std::string_view& text, std::string_view prefix);
void take(std::string_view& text, std::string_view prefix);
std::string take_quoted(std::string_view& text);
char_set take_class(std::string_view& text);

/// For the terminals that are given in words, such as "end of input".
std::optional<node> leaf_called(std::string_view words);

/// From a FIRST or FOLLOW set.
sample read_sample(std::string_view text);

}  // namespace oracle
