#pragma once

#include <string_view>

#include "syntax.hpp"

namespace oracle {

/// A grammar with the language that the inspector's EBNF describes. Every class is taken as one of
/// characters. Throws on what it cannot read, such as predicates, scanners and identifiers.
grammar_spec read_ebnf(std::string_view text);

}  // namespace oracle
