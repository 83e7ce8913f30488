#include "java/grammar.hpp"

#include "java/syntax.hpp"

namespace java {

augur::parser<> make_parser(const augur::options& limits, unicode_escapes escapes) {
  syntax java;
  java.define_lexical_structure(escapes);
  java.define_types();
  java.define_packages_and_modules();
  java.define_classes();
  java.define_interfaces();
  java.define_statements();
  java.define_expressions();
  constexpr auto after_control_z = '\x1A' >> augur::skip_many(augur::any_byte);  // javac reads no further
  return augur::parser{java.lex.layout() >> java.compilation_unit >> augur::maybe(after_control_z), limits};
}

}  // namespace java
