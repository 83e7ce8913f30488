#pragma once

#include "inspect/notation.hpp"

namespace augur::detail {

std::string ebnf_of(const piece& whole);
std::string ebnf_of(const notation& grammar);

}  // namespace augur::detail
