#pragma once

#include "indent/ast.hpp"

#include <augur/parser.hpp>

namespace indent {

augur::parser<block> make_parser();

}  // namespace indent
