// Joins two grammars that disagree about keywords, case, quotes and comments. No lexer could tell whether
// `select * from` is the start of a query or a product; prediction reads on until only one of them fits.

#include "csql/grammar.hpp"

#include "csql/c.hpp"
#include "csql/sql.hpp"

namespace csql {

augur::parser<> make_parser() {
  // A rule's handle keeps its grammar alive until the parser takes over.
  const augur::rule<> query = make_sql_query();
  const augur::rule<> file = make_c_file(query);
  return augur::parser{file};
}

}  // namespace csql
