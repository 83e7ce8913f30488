// What a parse must give, worked out slowly and without the library.
#pragma once

#include <optional>
#include <string_view>

#include "core.hpp"
#include "outcome.hpp"

namespace oracle {

/// Empty if the search takes too long. The grammar must have no fault.
std::optional<outcome> expected_outcome(const core_grammar& grammar, std::string_view text, extent wanted);

/// Whether the text has more than one derivation; empty if the search takes too long. No action may run.
std::optional<bool> is_ambiguous(const core_grammar& grammar, std::string_view text);

}  // namespace oracle
