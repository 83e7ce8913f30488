// JLS chapters 9 and 10: interfaces, annotations and array initializers.

#include "java/syntax.hpp"

namespace java {

using namespace augur;

void syntax::define_interfaces() {
  rule interface_body{g, "InterfaceBody"};
  rule constant_declaration{g, "ConstantDeclaration"};
  rule interface_method_declaration{g, "InterfaceMethodDeclaration"};
  rule annotation_interface_declaration{g, "AnnotationInterfaceDeclaration"};
  rule annotation_interface_body{g, "AnnotationInterfaceBody"};
  rule element_declaration{g, "AnnotationInterfaceElementDeclaration"};
  rule element_value_pair{g, "ElementValuePair"};
  rule element_value{g, "ElementValue"};

  // clang-format off
  const auto interface_modifiers = modifiers("InterfaceModifiers",
      {"public", "protected", "private", "abstract", "static", "sealed", "non-sealed", "strictfp"});
  const auto constant_modifiers = modifiers("ConstantModifiers", {"public", "static", "final"});
  const auto method_modifiers   = modifiers("InterfaceMethodModifiers",
      {"public", "private", "abstract", "default", "static", "strictfp"});
  const auto element_modifiers  = modifiers("AnnotationInterfaceElementModifiers", {"public", "abstract"});

  // 9.1 to 9.4
  interface_declaration = normal_interface_declaration | annotation_interface_declaration;

  normal_interface_declaration = interface_modifiers >> lex("interface") >> type_identifier >> maybe(type_parameters)
                                 >> maybe(lex("extends") >> lex.comma_sep1(class_type))
                                 >> maybe(lex("permits") >> lex.comma_sep1(name)) >> interface_body;

  interface_body = lex.braces(many(constant_declaration | interface_method_declaration | class_declaration
                                 | interface_declaration | lex(";")));

  constant_declaration         = constant_modifiers >> unann_type
                                 >> lex.comma_sep1(variable_declarator_id >> lex("=") >> variable_initializer) >> lex(";");
  interface_method_declaration = method_modifiers >> method_header >> method_body;

  // 9.6
  annotation_interface_declaration = interface_modifiers >> lex("@") >> lex("interface") >> type_identifier
                                     >> annotation_interface_body;

  annotation_interface_body = lex.braces(many(element_declaration | constant_declaration | class_declaration
                                            | interface_declaration | lex(";")));

  element_declaration = element_modifiers >> unann_type >> identifier >> lex("(") >> lex(")") >> maybe(dims)
                        >> maybe(lex("default") >> element_value) >> lex(";");

  // 9.7
  annotation         = lex("@") >> name >> maybe(lex.parens(lex.comma_sep(element_value_pair) | element_value));
  element_value_pair = identifier >> lex("=") >> element_value;
  element_value      = not_followed_by(identifier >> lex("=")) >> operation
                     | annotation | lex.braces(lex.comma_sep(element_value) >> maybe(lex(",")));

  // 10.6
  array_initializer = lex.braces(lex.comma_sep(variable_initializer) >> maybe(lex(",")));
  // clang-format on
}

}  // namespace java
