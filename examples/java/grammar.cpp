#include "java/grammar.hpp"

#include "java/syntax.hpp"

namespace java {

augur::parser<> make_parser(const augur::options& limits) {
  syntax java;
  java.define_lexical_structure();
  java.define_types();
  java.define_packages_and_modules();
  java.define_classes();
  java.define_interfaces();
  java.define_statements();
  java.define_expressions();
  constexpr char control_z = 0x1A;
  return augur::parser{java.lex.layout() >> java.compilation_unit >> augur::maybe(control_z), limits};
}

}  // namespace java
