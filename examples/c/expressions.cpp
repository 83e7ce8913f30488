// C11 6.5: expressions.

#include "c/syntax.hpp"

namespace c11 {

using namespace augur;

void syntax::define_expressions() {
  rule primary_expression{g, "primary-expression"};
  rule generic_selection{g, "generic-selection"};
  rule built_in{g, "built-in"};
  rule postfix_expression{g, "postfix-expression"};
  rule unary_expression{g, "unary-expression"};
  rule cast_expression{g, "cast-expression"};
  rule binary{g, "binary-expression"};
  rule assignment_operator{g, "assignment-operator"};

  // clang-format off
  primary_expression = value_name | constant | string_literal | lex.parens(expression) | generic_selection
                     | lex.parens(compound_statement) | built_in;  // GNU

  generic_selection = lex("_Generic") >> lex.parens(assignment_expression
                      >> many1(lex(",") >> (type_name | lex("default")) >> lex(":") >> assignment_expression));

  // GNU's functions that take types
  built_in = any_of({"__builtin_va_arg", "__builtin_convertvector"}) >> lex.parens(assignment_expression >> lex(",") >> type_name)
           | lex("__builtin_offsetof") >> lex.parens(type_name >> lex(",") >> identifier >> many(designator))
           | lex("__builtin_types_compatible_p") >> lex.parens(type_name >> lex(",") >> type_name);

  postfix_expression = primary_expression
                     | postfix_expression >> brackets(expression)
                     | postfix_expression >> lex.parens(lex.comma_sep(assignment_expression))
                     | postfix_expression >> any_of({".", "->"}) >> identifier
                     | postfix_expression >> any_of({"++", "--"})
                     | lex.parens(type_name) >> braced_initializer;

  unary_expression = postfix_expression
                   | any_of({"++", "--"}) >> unary_expression
                   | any_of({"&", "*", "+", "-", "~", "!"}) >> cast_expression
                   | any_of({"sizeof", "_Alignof", "__alignof", "__alignof__"}) >> (unary_expression | lex.parens(type_name))
                   | any_of({"__extension__", "__real", "__real__", "__imag", "__imag__"}) >> cast_expression  // GNU
                   | lex("&&") >> identifier;                                                                  // GNU

  cast_expression = unary_expression | lex.parens(type_name) >> cast_expression;

  // 6.5.5 to 6.5.14, from the tightest operator to the loosest
  binary = cast_expression
         | binary >> any_of({"*", "/", "%"}) >> binary
         | binary >> any_of({"+", "-"}) >> binary
         | binary >> any_of({"<<", ">>"}) >> binary
         | binary >> any_of({"<", ">", "<=", ">="}) >> binary
         | binary >> any_of({"==", "!="}) >> binary
         | binary >> lex("&") >> binary
         | binary >> lex("^") >> binary
         | binary >> lex("|") >> binary
         | binary >> lex("&&") >> binary
         | binary >> lex("||") >> binary;

  // GNU lets the middle operand be left out.
  conditional_expression = binary >> maybe(lex("?") >> maybe(expression) >> lex(":") >> conditional_expression);

  assignment_expression = conditional_expression | unary_expression >> assignment_operator >> assignment_expression;
  assignment_operator   = any_of({"=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", "&=", "^=", "|="});
  expression            = lex.comma_sep1(assignment_expression);
  // clang-format on
}

}  // namespace c11
