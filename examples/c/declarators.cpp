// C11 6.7.6 and 6.7.7: declarators and type names.

#include "c/syntax.hpp"

namespace c11 {
namespace {

using namespace augur;

/// In `int (*f(int a))(int b) {...}` the body sees `a`, not `b`.
declared with_parameters(declared function, name_list parameters) {
  if (!function.parameters) function.parameters = std::move(parameters);
  return function;
}

void declare_parameter(scopes& names, const declared& parameter) { names.declare_value(parameter.name); }

}  // namespace

void syntax::define_declarators() {
  rule_of<declared> direct_declarator{g, "direct-declarator"};
  rule pointer{g, "pointer"};
  rule array_size{g, "array-size"};
  rule parameter_type_list{g, "parameter-type-list"};
  rule parameter_declaration{g, "parameter-declaration"};
  rule identifier_list{g, "identifier-list"};
  rule abstract_declarator{g, "abstract-declarator"};
  rule direct_abstract_declarator{g, "direct-abstract-declarator"};
  const auto qualifier = type_qualifier | attribute;

  // clang-format off
  declarator = maybe(pointer) >> direct_declarator;

  direct_declarator =
      new_name.as<declared>()
    | lex.parens(many(attribute) >> declarator)
    | direct_declarator >> array_size
    | (direct_declarator >> scope(lex.parens(parameter_type_list | maybe(identifier_list)))).map(with_parameters);

  pointer    = many1(lex("*") >> many(qualifier));
  array_size = brackets(many(qualifier) >> maybe(assignment_expression | lex("*"))
                      | lex("static") >> many(qualifier) >> assignment_expression
                      | many1(qualifier) >> lex("static") >> assignment_expression);

  parameter_type_list = lex.comma_sep1(parameter_declaration) >> maybe(lex(",") >> lex("..."));
  identifier_list     = lex.comma_sep1(value_name);

  // Where both fit, as in `int (T)`, the name is a type (6.7.6.3, paragraph 11), so the abstract form is first.
  parameter_declaration = declaration_specifiers
                          >> (maybe(abstract_declarator) | declarator.act(declare_parameter)) >> many(attribute);

  type_name           = specifier_qualifier_list >> maybe(abstract_declarator);
  abstract_declarator = pointer | maybe(pointer) >> direct_abstract_declarator;

  const auto array_or_function = array_size | scope(lex.parens(maybe(parameter_type_list))).skip();
  direct_abstract_declarator = lex.parens(many(attribute) >> abstract_declarator)
                             | array_or_function
                             | direct_abstract_declarator >> array_or_function;
  // clang-format on
}

}  // namespace c11
