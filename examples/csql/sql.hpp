#pragma once

#include <augur/grammar.hpp>

namespace csql {

/// SQL's `SELECT`. It skips no layout before its first word.
augur::rule<> make_sql_query();

}  // namespace csql
