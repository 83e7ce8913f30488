#pragma once

#include <augur/parser.hpp>

namespace lua {

/// The syntax of a Lua 5.4 source file. Strings and comments may hold any bytes, so load files with
/// `augur::encoding::bytes`.
augur::parser<> make_parser(const augur::options& limits = {});

}  // namespace lua
