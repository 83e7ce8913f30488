#pragma once

#include <augur/parser.hpp>

namespace csql {

/// A subset of C whose expressions may be SQL queries.
augur::parser<> make_parser();

}  // namespace csql
