#pragma once

// Looks for inputs that are ambiguous. Whether a grammar has one is undecidable, so finding none proves
// nothing.

#include "inspect/inspection.hpp"

namespace augur::detail {

struct ambiguous_input {
  std::string text;
  ambiguity found;
};

/// At most one for each decision. All short sentences are tried in order of length, then longer ones at
/// random.
std::vector<ambiguous_input> find_ambiguous_inputs(const inspection& subject);

}  // namespace augur::detail
