// The statements that hold blocks, other than `match`.

#include "python/syntax.hpp"

namespace python {

void syntax::define_compound_statements() {
  using namespace augur;
  rule decorators{g, "decorators"}, class_def{g, "class_def"}, class_def_raw{g, "class_def_raw"},
      function_def{g, "function_def"}, function_def_raw{g, "function_def_raw"}, if_stmt{g, "if_stmt"},
      elif_stmt{g, "elif_stmt"}, else_block{g, "else_block"}, while_stmt{g, "while_stmt"},
      for_stmt{g, "for_stmt"}, with_stmt{g, "with_stmt"}, with_item{g, "with_item"}, try_stmt{g, "try_stmt"},
      except_block{g, "except_block"}, except_star_block{g, "except_star_block"},
      finally_block{g, "finally_block"};

  // The reference spells each of these twice, with `async` and without.
  const auto function =
      lex("def") >> name >> parens(maybe(params)) >> maybe(lex("->") >> expression) >> lex(":") >> block;
  const auto for_loop =
      lex("for") >> star_targets >> lex("in") >> star_expressions >> lex(":") >> block >> maybe(else_block);
  const auto with_in_parens =
      lex("with") >> parens(lex.comma_sep1(with_item) >> maybe(lex(","))) >> lex(":") >> block;
  const auto with_plain = lex("with") >> lex.comma_sep1(with_item) >> lex(":") >> block;

  // clang-format off
  compound_stmt = function_def | if_stmt | class_def | with_stmt | for_stmt | try_stmt | while_stmt | match_stmt;

  block      = line_end >> indented(statements) | simple_stmts;
  decorators = many1(lex("@") >> named_expression >> line_end);

  class_def     = decorators >> class_def_raw | class_def_raw;
  class_def_raw = lex("class") >> name >> maybe(parens(maybe(arguments))) >> lex(":") >> block;

  function_def     = decorators >> function_def_raw | function_def_raw;
  function_def_raw = function | lex("async") >> function;

  if_stmt    = lex("if") >> named_expression >> lex(":") >> block >> elif_stmt
             | lex("if") >> named_expression >> lex(":") >> block >> maybe(else_block);
  elif_stmt  = lex("elif") >> named_expression >> lex(":") >> block >> elif_stmt
             | lex("elif") >> named_expression >> lex(":") >> block >> maybe(else_block);
  else_block = lex("else") >> lex(":") >> block;

  while_stmt = lex("while") >> named_expression >> lex(":") >> block >> maybe(else_block);
  for_stmt   = for_loop | lex("async") >> for_loop;

  with_stmt = with_in_parens | with_plain | lex("async") >> with_in_parens | lex("async") >> with_plain;
  with_item = expression >> lex("as") >> star_target >> followed_by(lex(",") | lex(")") | lex(":"))
            | expression;

  try_stmt = lex("try") >> lex(":") >> block >> finally_block
           | lex("try") >> lex(":") >> block >> many1(except_block) >> maybe(else_block) >> maybe(finally_block)
           | lex("try") >> lex(":") >> block >> many1(except_star_block) >> maybe(else_block) >> maybe(finally_block);
  except_block      = lex("except") >> expression >> maybe(lex("as") >> name) >> lex(":") >> block
                    | lex("except") >> lex(":") >> block;
  except_star_block = lex("except") >> lex("*") >> expression >> maybe(lex("as") >> name) >> lex(":") >> block;
  finally_block     = lex("finally") >> lex(":") >> block;
  // clang-format on
}

}  // namespace python
