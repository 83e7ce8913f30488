// JLS chapter 7: packages and modules.

#include "java/syntax.hpp"

namespace java {

using namespace augur;

void syntax::define_packages_and_modules() {
  rule package_declaration{g, "PackageDeclaration"};
  rule import_declaration{g, "ImportDeclaration"};
  rule module_declaration{g, "ModuleDeclaration"};
  rule module_directive{g, "ModuleDirective"};

  // clang-format off
  // Beyond the JLS, javac 17 allows stray semicolons among the imports, and programs have them.
  const auto imports = many(many(lex(";")) >> import_declaration);

  compilation_unit = maybe(package_declaration) >> imports
                     >> (module_declaration | many(class_declaration | interface_declaration | lex(";")));

  package_declaration = many(annotation) >> lex("package") >> name >> lex(";");
  import_declaration  = lex("import") >> maybe(lex("static")) >> name >> lex(".") >> (identifier | lex("*")) >> lex(";");

  module_declaration = many(annotation) >> maybe(lex("open")) >> lex("module") >> name
                       >> lex.braces(many(module_directive));

  const auto requires_modifiers = maybe(lex("transitive") >> maybe(lex("static"))
                                      | lex("static") >> maybe(lex("transitive")));
  module_directive =
      lex("requires") >> requires_modifiers >> name >> lex(";")
    | (lex("exports") | lex("opens")) >> name >> maybe(lex("to") >> lex.comma_sep1(name)) >> lex(";")
    | lex("uses") >> name >> lex(";")
    | lex("provides") >> name >> lex("with") >> lex.comma_sep1(name) >> lex(";");
  // clang-format on
}

}  // namespace java
