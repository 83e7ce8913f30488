#pragma once

// The plain twin: lists every derivation by backtracking, with the variables as an argument.

#include <optional>
#include <string_view>

#include "spec.hpp"

namespace variables {

struct derivation {
  std::size_t end;
  std::string trace;
};

using derivations = std::vector<derivation>;

/// Those of each prefix of `text`, the preferred first. Nothing if there are too many.
std::optional<derivations> all_derivations(const grammar_spec& grammar, std::string_view text);

}  // namespace variables
