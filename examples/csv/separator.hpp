#pragma once

#include <augur/source.hpp>

#include <variant>

namespace csv {

/// The separator that `file` declares or shows. Where it could be read in two ways, an error says so.
std::variant<char, augur::diagnostic> find_separator(const augur::source& file);

}  // namespace csv
