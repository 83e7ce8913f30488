#pragma once

#include "inspect/outline.hpp"

namespace augur::detail {

/// In angle brackets, unless it is one plain word.
std::string ebnf_name(std::string_view name);

std::string ebnf_of(const piece& whole);

/// `?`, `*`, `+` or a count in braces.
std::string times_of(const piece& repeat);

/// How a left-recursive rule's alternative is marked; empty if it is not.
std::string_view rank_of(const definition::alternative& each);

std::string ebnf_of(const outline& grammar);

}  // namespace augur::detail
