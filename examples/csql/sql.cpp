// A subset of SQL. It knows nothing of C.

#include "csql/sql.hpp"

#include <augur/augur.hpp>

namespace csql {

augur::rule<> make_sql_query() {
  using namespace augur;
  const grammar g;
  const lexicon lex{g,
                    {.line_comment = "--",
                     .block_comment = {"/*", "*/"},
                     .reserved = {"and", "as", "by", "distinct", "from", "in", "is", "like", "not", "null",
                                  "or", "order", "select", "where"},
                     .operators = {"<=", ">=", "<>"},
                     .case_sensitive = false}};

  rule<> query{g, "query"}, select_list{g, "select_list"}, from_clause{g, "from_clause"},
      where_clause{g, "where_clause"}, order_clause{g, "order_clause"}, value{g, "sql_value"};

  const auto name = lex.identifier();
  const auto number = lex(token(unsigned_real<double>).label("number") >> not_followed_by(alnum | '_'));
  const auto string = lex(token('\'' >> skip_many(none_of("'").skip() | "''") >> '\'').label("string"));
  const auto alias = maybe(lex("as") >> name);

  // clang-format off
  query        = lex("select") >> maybe(lex("distinct")) >> select_list >> from_clause
                   >> maybe(where_clause) >> maybe(order_clause);
  select_list  = lex("*") | lex.comma_sep1(value >> alias);
  from_clause  = lex("from") >> lex.comma_sep1((name | lex.parens(query)) >> alias);
  where_clause = lex("where") >> value;
  order_clause = lex("order") >> lex("by") >> lex.comma_sep1(value >> maybe(lex("asc") | lex("desc")));

  value = (lex("+") | lex("-")) >> value
        | value >> (lex("*") | lex("/")) >> value
        | value >> (lex("+") | lex("-") | lex("||")) >> value
        | same_level(value >> (lex("=") | lex("<>") | lex("<") | lex("<=") | lex(">") | lex(">=")) >> value,
                     value >> maybe(lex("not")) >> lex("like") >> value,
                     value >> maybe(lex("not")) >> lex("in") >> lex.parens(query | lex.comma_sep1(value)),
                     value >> lex("is") >> maybe(lex("not")) >> lex("null"))
        | lex("not") >> value
        | value >> lex("and") >> value
        | value >> lex("or") >> value
        | name >> lex.parens(lex("*") | lex.comma_sep(value))
        | sep_by1(name, lex("."))
        | lex.parens(query | value)
        | number | string | lex("null");
  // clang-format on

  return query;
}

}  // namespace csql
