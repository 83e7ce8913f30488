#pragma once

#include <vector>

#include "dice.hpp"
#include "syntax.hpp"

namespace oracle {

/// A small grammar, now and then a faulty one. Some of its parts fill in `patterns`.
grammar_spec random_grammar(dice& random, const std::vector<node>& patterns);

}  // namespace oracle
