#pragma once

#include "indent/ast.hpp"
#include "indent/margins.hpp"

#include <augur/parser.hpp>

namespace indent {

/// Give each parse fresh `margins`.
augur::parser<block, margins> make_parser();

}  // namespace indent
