#pragma once

#include "c/scopes.hpp"

#include <augur/parser.hpp>

namespace c11 {

/// A preprocessed translation unit of C11, with GNU extensions. Give each parse fresh `scopes`.
augur::parser<void, scopes> make_parser(const augur::options& limits = {});

}  // namespace c11
