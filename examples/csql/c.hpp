#pragma once

#include <augur/grammar.hpp>

namespace csql {

/// A C file in which `extension` is one more kind of primary expression.
augur::rule<> make_c_file(const augur::rule<>& extension);

}  // namespace csql
