#pragma once

#include <string>

namespace augur::detail {

/// Without exceptions, prints the message and aborts.
[[noreturn]] void raise_grammar_error(const std::string& message);

}  // namespace augur::detail
