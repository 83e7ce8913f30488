// Atoms: literals, and the displays and comprehensions of lists, tuples, sets and dictionaries.

#include "python/syntax.hpp"

namespace python {

void syntax::define_displays() {
  using namespace augur;
  rule group{g, "group"}, list{g, "list"}, tuple{g, "tuple"}, set{g, "set"}, dict{g, "dict"},
      double_starred_kvpairs{g, "double_starred_kvpairs"}, double_starred_kvpair{g, "double_starred_kvpair"},
      kvpair{g, "kvpair"}, for_if_clauses{g, "for_if_clauses"}, for_if_clause{g, "for_if_clause"},
      listcomp{g, "listcomp"}, setcomp{g, "setcomp"}, dictcomp{g, "dictcomp"};

  const auto clause =
      lex("for") >> star_targets >> lex("in") >> disjunction >> many(lex("if") >> disjunction);

  // clang-format off
  atom = name | lex("True") | lex("False") | lex("None") | strings | number
       | tuple | group | genexp | list | listcomp | dict | set | dictcomp | setcomp | lex("...");

  group   = parens(yield_expr | named_expression);
  strings = many1(string);
  list    = brackets(maybe(star_named_expressions));
  tuple   = parens(maybe(star_named_expression >> lex(",") >> maybe(star_named_expressions)));
  set     = braces(star_named_expressions);
  dict    = braces(maybe(double_starred_kvpairs));

  double_starred_kvpairs = lex.comma_sep1(double_starred_kvpair) >> maybe(lex(","));
  double_starred_kvpair  = lex("**") >> bitwise_or | kvpair;
  kvpair                 = expression >> lex(":") >> expression;

  for_if_clauses = many1(for_if_clause);
  for_if_clause  = lex("async") >> clause | clause;
  listcomp       = brackets(named_expression >> for_if_clauses);
  setcomp        = braces(named_expression >> for_if_clauses);
  genexp         = parens((assignment_expression | expression >> not_followed_by(lex(":="))) >> for_if_clauses);
  dictcomp       = braces(kvpair >> for_if_clauses);
  // clang-format on
}

}  // namespace python
