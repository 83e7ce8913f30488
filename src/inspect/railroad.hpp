#pragma once

#include "inspect/notation.hpp"

namespace augur::detail {

/// Text as HTML or SVG, also inside an attribute.
std::string as_markup(std::string_view text);

/// An SVG element. A reference to production number `n` links to `#rn`.
std::string draw_railroad(const production& rule);

/// The styles that the diagrams need.
std::string_view railroad_styles();

}  // namespace augur::detail
