// JLS chapter 15: expressions.

#include "java/syntax.hpp"

namespace java {

using namespace augur;

void syntax::define_expressions() {
  rule class_literal{g, "ClassLiteral"};
  rule instance_creation{g, "ClassInstanceCreationExpression"};
  rule inner_creation{g, "ClassInstanceCreationExpression"};
  rule array_creation{g, "ArrayCreationExpression"};
  rule dim_expr{g, "DimExpr"};
  rule super{g, "Super"};
  rule unqualified_invocation{g, "MethodInvocation"};
  rule invocation{g, "MethodInvocation"};
  rule unary_expression{g, "UnaryExpression"};
  rule cast_expression{g, "CastExpression"};
  rule pattern{g, "Pattern"};
  rule assignment_operator{g, "AssignmentOperator"};
  rule lambda_expression{g, "LambdaExpression"};
  rule lambda_parameters{g, "LambdaParameters"};
  const auto step = lex("++") | lex("--");

  // clang-format off
  expression = lambda_expression | operation;

  // 15.8 to 15.13. The JLS's rules for these begin with each other, so here they are one left-recursive rule.
  primary = literal
          | class_literal
          | maybe(name >> lex(".")) >> lex("this")
          | lex.parens(expression)
          | instance_creation
          | array_creation
          | unqualified_invocation
          | identifier
          | super >> lex(".") >> (invocation | identifier)
          | (super | reference_type) >> lex("::") >> maybe(type_arguments) >> identifier
          | reference_type >> lex("::") >> maybe(type_arguments) >> lex("new")
          | primary >> lex(".") >> (invocation | identifier | inner_creation)
          | primary >> lex.brackets(expression)
          | primary >> lex("::") >> maybe(type_arguments) >> identifier;

  class_literal = ((name | primitive_type) >> many(lex("[") >> lex("]")) | lex("void")) >> lex(".") >> lex("class");
  super         = maybe(name >> lex(".")) >> lex("super");

  const auto diamond = angles(eps);
  instance_creation = lex("new") >> maybe(type_arguments) >> (class_type | annotated_name >> diamond)
                      >> arguments >> maybe(anonymous_class_body);
  inner_creation    = lex("new") >> maybe(type_arguments) >> many(annotation) >> identifier
                      >> maybe(type_arguments | diamond) >> arguments >> maybe(anonymous_class_body);

  // A bracket after the sizes is never an array access.
  array_creation = lex("new") >> (many(annotation) >> primitive_type | class_type)
                   >> (many1(dim_expr) >> maybe(dims) >> not_followed_by('[') | dims >> array_initializer);
  dim_expr       = many(annotation) >> lex.brackets(expression);

  unqualified_invocation = not_followed_by(lex("yield")) >> identifier >> arguments;
  invocation             = maybe(type_arguments) >> identifier >> arguments;
  arguments              = lex.parens(lex.comma_sep(expression));

  // 15.14 to 15.16
  unary_expression = lex("-") >> least_integer
                   | any_of({"++", "--", "+", "-", "~", "!"}) >> unary_expression
                   | cast_expression
                   | primary >> many(step)
                   | switch_expression;

  // Only a primitive type may be followed by a sign: `(a) - b` is a subtraction.
  cast_expression = lex.parens(many(annotation) >> primitive_type) >> unary_expression
                  | lex.parens(reference_type >> many(lex("&") >> class_type)) >> not_followed_by(one_of("+-"))
                    >> (lambda_expression | unary_expression);

  // 15.17 to 15.26, from the tightest operator to the loosest
  operation = unary_expression
            | operation >> any_of({"*", "/", "%"}) >> operation
            | operation >> any_of({"+", "-"}) >> operation
            | operation >> any_of({"<<", ">>", ">>>"}) >> operation
            | same_level(operation >> any_of({"<", ">", "<=", ">="}) >> operation,
                         operation >> lex("instanceof") >> (pattern | reference_type))
            | operation >> any_of({"==", "!="}) >> operation
            | operation >> lex("&") >> operation
            | operation >> lex("^") >> operation
            | operation >> lex("|") >> operation
            | operation >> lex("&&") >> operation
            | operation >> lex("||") >> operation
            | operation >> lex("?") >> expression >> lex(":") >> expression
            | operation >> assignment_operator >> expression;

  pattern             = variable_modifiers >> unann_reference_type >> identifier;
  assignment_operator = any_of({"=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", ">>>=", "&=", "^=", "|="});

  // 15.27
  lambda_expression = lambda_parameters >> lex("->") >> (expression | block);
  lambda_parameters = identifier
                    | lex.parens(lex.comma_sep(identifier))
                    | lex.parens(formal_parameter_list)
                    | lex.parens(lex.comma_sep1(variable_modifiers.skip() >> lex("var") >> identifier));

  // 14.8: the expressions that may stand as statements
  statement_expression = primary >> assignment_operator >> expression
                       | step >> unary_expression
                       | primary >> many1(step)
                       | unqualified_invocation
                       | (primary | super) >> lex(".") >> invocation
                       | instance_creation
                       | primary >> lex(".") >> inner_creation;
  // clang-format on
}

}  // namespace java
