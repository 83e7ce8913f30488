// Statements in general, and those of one line.

#include "python/syntax.hpp"

namespace python {

void syntax::define_simple_statements() {
  using namespace augur;
  rule statement{g, "statement"}, simple_stmt{g, "simple_stmt"}, assignment{g, "assignment"},
      annotated_rhs{g, "annotated_rhs"}, augassign{g, "augassign"}, return_stmt{g, "return_stmt"},
      raise_stmt{g, "raise_stmt"}, global_stmt{g, "global_stmt"}, nonlocal_stmt{g, "nonlocal_stmt"},
      del_stmt{g, "del_stmt"}, yield_stmt{g, "yield_stmt"}, assert_stmt{g, "assert_stmt"},
      import_stmt{g, "import_stmt"}, import_name{g, "import_name"}, import_from{g, "import_from"},
      import_from_targets{g, "import_from_targets"}, import_from_as_names{g, "import_from_as_names"},
      import_from_as_name{g, "import_from_as_name"}, dotted_as_names{g, "dotted_as_names"},
      dotted_as_name{g, "dotted_as_name"}, dotted_name{g, "dotted_name"};

  // clang-format off
  statements   = many1(statement);
  statement    = compound_stmt | simple_stmts;
  simple_stmts = simple_stmt >> not_followed_by(lex(";")) >> line_end
               | lex.semi_sep1(simple_stmt) >> maybe(lex(";")) >> line_end;
  simple_stmt  = assignment | star_expressions | return_stmt | import_stmt | raise_stmt | lex("pass") | del_stmt
               | yield_stmt | assert_stmt | lex("break") | lex("continue") | global_stmt | nonlocal_stmt;

  assignment = name >> lex(":") >> expression >> maybe(lex("=") >> annotated_rhs)
             | (parens(single_target) | single_subscript_attribute_target)
                 >> lex(":") >> expression >> maybe(lex("=") >> annotated_rhs)
             | many1(star_targets >> lex("=")) >> (yield_expr | star_expressions) >> not_followed_by(lex("="))
             | single_target >> augassign >> (yield_expr | star_expressions);
  annotated_rhs = yield_expr | star_expressions;
  augassign     = any_of({"+=", "-=", "*=", "@=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "**=", "//="});

  return_stmt   = lex("return") >> maybe(star_expressions);
  raise_stmt    = lex("raise") >> expression >> maybe(lex("from") >> expression) | lex("raise");
  global_stmt   = lex("global") >> lex.comma_sep1(name);
  nonlocal_stmt = lex("nonlocal") >> lex.comma_sep1(name);
  del_stmt      = lex("del") >> del_targets >> followed_by(lex(";") | line_end);
  yield_stmt.define(yield_expr);
  assert_stmt   = lex("assert") >> expression >> maybe(lex(",") >> expression);

  import_stmt = import_name | import_from;
  import_name = lex("import") >> dotted_as_names;
  import_from = lex("from") >> many(lex(".") | lex("...")) >> dotted_name >> lex("import") >> import_from_targets
              | lex("from") >> many1(lex(".") | lex("...")) >> lex("import") >> import_from_targets;
  import_from_targets  = parens(import_from_as_names >> maybe(lex(",")))
                       | import_from_as_names >> not_followed_by(lex(","))
                       | lex("*");
  import_from_as_names = lex.comma_sep1(import_from_as_name);
  import_from_as_name  = name >> maybe(lex("as") >> name);
  dotted_as_names      = lex.comma_sep1(dotted_as_name);
  dotted_as_name       = dotted_name >> maybe(lex("as") >> name);
  dotted_name          = dotted_name >> lex(".") >> name | name;
  // clang-format on
}

}  // namespace python
