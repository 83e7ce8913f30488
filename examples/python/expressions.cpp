// Expressions, from lists of them down to primaries, and the arguments of a call.

#include "python/syntax.hpp"

namespace python {

void syntax::define_expressions() {
  using namespace augur;
  rule conjunction{g, "conjunction"}, inversion{g, "inversion"}, comparison{g, "comparison"},
      compare_op_bitwise_or_pair{g, "compare_op_bitwise_or_pair"}, bitwise_xor{g, "bitwise_xor"},
      bitwise_and{g, "bitwise_and"}, shift_expr{g, "shift_expr"}, sum{g, "sum"}, term{g, "term"},
      factor{g, "factor"}, power{g, "power"}, await_primary{g, "await_primary"}, primary{g, "primary"},
      slice{g, "slice"}, lambdef{g, "lambdef"}, args{g, "args"}, kwargs{g, "kwargs"},
      starred_expression{g, "starred_expression"}, kwarg_or_starred{g, "kwarg_or_starred"},
      kwarg_or_double_starred{g, "kwarg_or_double_starred"};

  const auto compare = [&](const std::string& relation, const auto& spelling) {
    rule pair{g, relation + "_bitwise_or"};
    pair = spelling >> bitwise_or;
    return pair;
  };

  // clang-format off
  expression = disjunction >> lex("if") >> disjunction >> lex("else") >> expression | disjunction | lambdef;
  yield_expr = lex("yield") >> lex("from") >> expression | lex("yield") >> maybe(star_expressions);

  star_expressions       = star_expression >> many1(lex(",") >> star_expression) >> maybe(lex(","))
                         | star_expression >> lex(",")
                         | star_expression;
  star_expression        = lex("*") >> bitwise_or | expression;
  star_named_expressions = lex.comma_sep1(star_named_expression) >> maybe(lex(","));
  star_named_expression  = lex("*") >> bitwise_or | named_expression;
  assignment_expression  = name >> lex(":=") >> expression;
  named_expression       = assignment_expression | expression >> not_followed_by(lex(":="));

  disjunction = conjunction >> many1(lex("or") >> conjunction) | conjunction;
  conjunction = inversion >> many1(lex("and") >> inversion) | inversion;
  inversion   = lex("not") >> inversion | comparison;
  comparison  = bitwise_or >> many1(compare_op_bitwise_or_pair) | bitwise_or;

  compare_op_bitwise_or_pair = compare("eq", lex("==")) | compare("noteq", lex("!="))
                             | compare("lte", lex("<=")) | compare("lt", lex("<"))
                             | compare("gte", lex(">=")) | compare("gt", lex(">"))
                             | compare("notin", lex("not") >> lex("in")) | compare("in", lex("in"))
                             | compare("isnot", lex("is") >> lex("not")) | compare("is", lex("is"));

  bitwise_or  = bitwise_or >> lex("|") >> bitwise_xor | bitwise_xor;
  bitwise_xor = bitwise_xor >> lex("^") >> bitwise_and | bitwise_and;
  bitwise_and = bitwise_and >> lex("&") >> shift_expr | shift_expr;
  shift_expr  = shift_expr >> lex("<<") >> sum | shift_expr >> lex(">>") >> sum | sum;
  sum         = sum >> lex("+") >> term | sum >> lex("-") >> term | term;
  term        = term >> lex("*") >> factor | term >> lex("/") >> factor | term >> lex("//") >> factor
              | term >> lex("%") >> factor | term >> lex("@") >> factor | factor;
  factor      = lex("+") >> factor | lex("-") >> factor | lex("~") >> factor | power;
  power       = await_primary >> lex("**") >> factor | await_primary;

  await_primary = lex("await") >> primary | primary;
  primary       = primary >> lex(".") >> name
                | primary >> genexp
                | primary >> parens(maybe(arguments))
                | primary >> brackets(slices)
                | atom;
  slices        = slice >> not_followed_by(lex(","))
                | lex.comma_sep1(slice | starred_expression) >> maybe(lex(","));
  slice         = maybe(expression) >> lex(":") >> maybe(expression) >> maybe(lex(":") >> maybe(expression))
                | named_expression;

  lambdef = lex("lambda") >> maybe(lambda_params) >> lex(":") >> expression;

  arguments = args >> maybe(lex(",")) >> followed_by(lex(")"));
  args      = lex.comma_sep1(starred_expression
                             | (assignment_expression | expression >> not_followed_by(lex(":=")))
                                 >> not_followed_by(lex("=")))
                >> maybe(lex(",") >> kwargs)
            | kwargs;
  kwargs    = lex.comma_sep1(kwarg_or_starred) >> lex(",") >> lex.comma_sep1(kwarg_or_double_starred)
            | lex.comma_sep1(kwarg_or_starred)
            | lex.comma_sep1(kwarg_or_double_starred);

  starred_expression      = lex("*") >> expression;
  kwarg_or_starred        = name >> lex("=") >> expression | starred_expression;
  kwarg_or_double_starred = name >> lex("=") >> expression | lex("**") >> expression;
  // clang-format on
}

}  // namespace python
