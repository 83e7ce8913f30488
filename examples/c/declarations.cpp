// C11 6.7 and 6.9: declarations, initializers and external definitions.

#include "c/syntax.hpp"

namespace c11 {
namespace {

using namespace augur;

void declare(scopes& names, const declared& what) { names.declare(what.name); }

/// Brings the parameters back for the body. Returns where their scope begins.
std::size_t enter_function(scopes& names, const declared& function) {
  names.declare_value(function.name);
  if (function.parameters) {
    for (const declared_name parameter : *function.parameters) names.declare_value(parameter);
  }
  return function.name.offset + function.name.spelling.size();
}

}  // namespace

void syntax::define_declarations() {
  rule init_declarator{g, "init-declarator"};
  rule initializer{g, "initializer"};
  rule designation{g, "designation"};
  rule external_declaration{g, "external-declaration"};
  rule function_definition{g, "function-definition"};
  const auto simple_asm = asm_keyword >> lex.parens(string_literal);

  // clang-format off
  declaration = declaration_specifiers.act(&scopes::begin_declaration)
                >> sep_by(init_declarator, lex(",") >> many(attribute)) >> lex(";").act(&scopes::end_declaration)
              | static_assert_declaration
              | lex("__extension__") >> declaration;

  // A name's scope begins at the end of its declarator, so its own initializer sees it.
  init_declarator = declarator.act(declare) >> maybe(simple_asm) >> many(attribute) >> maybe(lex("=") >> initializer);

  static_assert_declaration = lex("_Static_assert")
                              >> lex.parens(conditional_expression >> maybe(lex(",") >> string_literal)) >> lex(";");

  // GNU adds empty braces, `member: value` and ranges.
  initializer        = assignment_expression | braced_initializer;
  braced_initializer = braces(sep_end_by(maybe(designation) >> initializer, lex(",")));
  designation        = many1(designator) >> lex("=") | identifier >> lex(":");
  designator         = brackets(conditional_expression >> maybe(lex("...") >> conditional_expression))
                     | lex(".") >> identifier;

  translation_unit     = many(external_declaration);
  external_declaration = function_definition | declaration
                       | maybe(simple_asm) >> lex(";");  // GNU

  function_definition = declaration_specifiers
                        >> (declarator.act(enter_function) >> many(declaration) >> compound_statement).act(&scopes::close_from)
                      | lex("__extension__") >> function_definition;
  // clang-format on
}

}  // namespace c11
