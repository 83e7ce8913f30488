// Readable forms of what a failing test must show.
#pragma once

#include <string>
#include <string_view>

#include "expectation.hpp"
#include "outcome.hpp"
#include "syntax.hpp"

namespace oracle {

std::string quote(std::string_view text);
std::string print(const grammar_spec& grammar);
std::string print(const sample& characters);
std::string print(const expectation& wanted);
std::string print(const outcome& seen);

}  // namespace oracle
