#pragma once

#include "dot/syntax.hpp"

namespace dot {

/// The same graph with one statement to a line, keywords in lower case, one list of attributes to a
/// statement, and quotes only where they are needed.
std::string normal_form(const graph& whole);

}  // namespace dot
