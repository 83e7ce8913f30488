#pragma once

// The options that look inside the grammar.

#include "common/command.hpp"

#include <augur/inspect.hpp>

namespace examples {

// Both print what they find, and return whether all went well.

bool inspect_file(augur::inspector& look, const command& given, const augur::source& file);

/// After all the files.
bool inspect_grammar(const augur::inspector& look, const command& given, std::string_view title);

}  // namespace examples
