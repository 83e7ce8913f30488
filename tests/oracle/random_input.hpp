#pragma once

#include <string>
#include <vector>

#include "dice.hpp"
#include "syntax.hpp"

namespace oracle {

/// Likely sentences of the grammar, their mutants, and noise. None for a faulty grammar.
std::vector<std::string> random_inputs(dice& random, const grammar_spec& grammar);

}  // namespace oracle
