#pragma once

// Each random grammar has a seed of its own: AUGUR_SEED is the first, and AUGUR_GRAMMARS says how many
// follow.

#include <cstdint>
#include <cstdlib>

#include "random_grammar.hpp"
#include "random_input.hpp"
#include "shrink.hpp"
#include "translate.hpp"

namespace oracle {

inline std::uint32_t from_environment(const char* name, std::uint32_t otherwise) {
  const char* value = std::getenv(name);
  return value == nullptr ? otherwise : static_cast<std::uint32_t>(std::stoul(value));
}

inline trial random_trial(std::uint32_t seed) {
  static const std::vector<node> patterns = compound_patterns();
  dice random{seed};
  trial t{random_grammar(random, patterns), {}};
  t.inputs = random_inputs(random, t.grammar);
  return t;
}

}  // namespace oracle
