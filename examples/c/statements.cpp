// C11 6.8: statements and blocks.

#include "c/syntax.hpp"

namespace c11 {

using namespace augur;

void syntax::define_statements() {
  rule statement{g, "statement"};
  rule labeled_statement{g, "labeled-statement"};
  rule expression_statement{g, "expression-statement"};
  rule selection_statement{g, "selection-statement"};
  rule iteration_statement{g, "iteration-statement"};
  rule jump_statement{g, "jump-statement"};
  rule label_declaration{g, "label-declaration"};
  rule asm_statement{g, "asm-statement"};
  rule asm_operand{g, "asm-operand"};

  // clang-format off
  statement = labeled_statement | compound_statement | expression_statement | scope(selection_statement)
            | scope(iteration_statement) | jump_statement
            | asm_statement | many1(attribute) >> lex(";");  // GNU

  labeled_statement = identifier >> lex(":") >> many(attribute) >> statement
                    | lex("case") >> conditional_expression >> maybe(lex("...") >> conditional_expression)
                      >> lex(":") >> statement
                    | lex("default") >> lex(":") >> statement;

  compound_statement   = scope(braces(many(label_declaration) >> many(declaration | statement)));
  expression_statement = maybe(expression) >> lex(";");

  // Even without braces it is a block, in which `sizeof(enum { T })` could hide a type.
  const auto substatement = scope(statement).skip();

  selection_statement = lex("if") >> lex.parens(expression) >> substatement >> maybe(lex("else") >> substatement)
                      | lex("switch") >> lex.parens(expression) >> substatement;

  iteration_statement = lex("while") >> lex.parens(expression) >> substatement
                      | lex("do") >> substatement >> lex("while") >> lex.parens(expression) >> lex(";")
                      | lex("for") >> lex.parens((declaration | maybe(expression) >> lex(";"))
                                                 >> maybe(expression) >> lex(";") >> maybe(expression)) >> substatement;

  jump_statement = lex("goto") >> (identifier | lex("*") >> expression) >> lex(";")
                 | lex("continue") >> lex(";")
                 | lex("break") >> lex(";")
                 | lex("return") >> maybe(expression) >> lex(";");

  // GNU. After the text come outputs, inputs, clobbered registers and labels.
  label_declaration = lex("__label__") >> lex.comma_sep1(identifier) >> lex(";");
  asm_statement     = asm_keyword
                      >> many(any_of({"volatile", "__volatile", "__volatile__", "inline", "__inline", "__inline__", "goto"}))
                      >> lex.parens(string_literal >> count(0, 4, lex(":") >> lex.comma_sep(asm_operand))) >> lex(";");
  asm_operand       = maybe(brackets(identifier)) >> string_literal >> lex.parens(expression) | string_literal | identifier;
  // clang-format on
}

}  // namespace c11
