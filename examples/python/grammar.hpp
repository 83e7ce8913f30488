#pragma once

#include <augur/parser.hpp>

namespace python {

/// The syntax of a Python 3.11 file. Strings and comments may be in any encoding, so load files with
/// `augur::encoding::bytes`.
augur::parser<> make_parser(const augur::options& limits = {});

}  // namespace python
