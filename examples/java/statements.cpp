// JLS chapter 14: blocks and statements.

#include "java/syntax.hpp"

namespace java {

using namespace augur;

void syntax::define_statements() {
  rule local_variable_declaration{g, "LocalVariableDeclaration"};
  rule statement{g, "Statement"};
  rule labeled_statement{g, "LabeledStatement"};
  rule expression_statement{g, "ExpressionStatement"};
  rule if_statement{g, "IfStatement"};
  rule assert_statement{g, "AssertStatement"};
  rule switch_statement{g, "SwitchStatement"};
  rule switch_label{g, "SwitchLabel"};
  rule while_statement{g, "WhileStatement"};
  rule do_statement{g, "DoStatement"};
  rule basic_for_statement{g, "BasicForStatement"};
  rule enhanced_for_statement{g, "EnhancedForStatement"};
  rule break_statement{g, "BreakStatement"};
  rule continue_statement{g, "ContinueStatement"};
  rule return_statement{g, "ReturnStatement"};
  rule throw_statement{g, "ThrowStatement"};
  rule synchronized_statement{g, "SynchronizedStatement"};
  rule try_statement{g, "TryStatement"};
  rule catch_clause{g, "CatchClause"};
  rule finally{g, "Finally"};
  rule resource{g, "Resource"};
  rule yield_statement{g, "YieldStatement"};

  // clang-format off
  // 14.2 to 14.4
  block           = lex.braces(many(block_statement));
  block_statement = class_declaration | normal_interface_declaration | local_variable_declaration >> lex(";")
                  | statement;

  local_variable_declaration = variable_modifiers >> (unann_type >> variable_declarator_list
                                                    | lex("var") >> identifier >> lex("=") >> expression);
  const auto one_variable = variable_modifiers.skip() >> (unann_type >> variable_declarator_id | lex("var") >> identifier);

  // 14.5 to 14.10. An option prefers to match, so `else` goes with the nearest `if` without the NoShortIf rules.
  statement = block | lex(";") | labeled_statement | expression_statement | if_statement | assert_statement
            | switch_statement | while_statement | do_statement | basic_for_statement | enhanced_for_statement
            | break_statement | continue_statement | return_statement | throw_statement | synchronized_statement
            | try_statement | yield_statement;

  labeled_statement    = identifier >> lex(":") >> statement;
  expression_statement = statement_expression >> lex(";");
  if_statement         = lex("if") >> lex.parens(expression) >> statement >> maybe(lex("else") >> statement);
  assert_statement     = lex("assert") >> expression >> maybe(lex(":") >> expression) >> lex(";");

  // 14.11 and 15.28. The two kinds of switch differ in the expressions that may follow an arrow.
  const auto switch_with = [&](const rule& result) {
    rule switch_rule{g, "SwitchRule"};
    rule statement_group{g, "SwitchBlockStatementGroup"};
    switch_rule     = switch_label >> lex("->") >> (result >> lex(";") | block | throw_statement);
    statement_group = switch_label >> lex(":") >> many(block_statement);
    return lex("switch") >> lex.parens(expression) >> lex.braces(many1(switch_rule) | many(statement_group));
  };
  switch_statement  = switch_with(statement_expression);
  switch_expression = switch_with(expression);
  switch_label      = lex("case") >> lex.comma_sep1(operation) | lex("default");

  // 14.12 to 14.14
  while_statement        = lex("while") >> lex.parens(expression) >> statement;
  do_statement           = lex("do") >> statement >> lex("while") >> lex.parens(expression) >> lex(";");
  basic_for_statement    = lex("for") >> lex.parens((local_variable_declaration | lex.comma_sep(statement_expression))
                                                    >> lex(";") >> maybe(expression)
                                                    >> lex(";") >> lex.comma_sep(statement_expression)) >> statement;
  enhanced_for_statement = lex("for") >> lex.parens(one_variable >> lex(":") >> expression) >> statement;

  // 14.15 to 14.19, and 14.21
  break_statement        = lex("break") >> maybe(identifier) >> lex(";");
  continue_statement     = lex("continue") >> maybe(identifier) >> lex(";");
  return_statement       = lex("return") >> maybe(expression) >> lex(";");
  throw_statement        = lex("throw") >> expression >> lex(";");
  synchronized_statement = lex("synchronized") >> lex.parens(expression) >> block;
  yield_statement        = lex("yield") >> expression >> lex(";");

  // 14.20
  try_statement = lex("try") >> block >> (many1(catch_clause) >> maybe(finally) | finally)
                | lex("try") >> lex.parens(sep_end_by1(resource, lex(";"))) >> block >> many(catch_clause) >> maybe(finally);
  catch_clause  = lex("catch") >> lex.parens(variable_modifiers >> unann_type >> many(lex("|") >> class_type)
                                             >> variable_declarator_id) >> block;
  finally       = lex("finally") >> block;
  resource      = one_variable >> lex("=") >> expression | maybe(primary >> lex(".")) >> (identifier | lex("this"))
                | maybe(name >> lex(".")) >> lex("super") >> lex(".") >> identifier;
  // clang-format on
}

}  // namespace java
