#include "c/grammar.hpp"

#include "c/syntax.hpp"
#include "common/utf16.hpp"

namespace c11 {

augur::parser<void, scopes> make_parser(const augur::options& limits) {
  syntax c;
  c.define_lexical_elements();
  c.define_expressions();
  c.define_specifiers();
  c.define_declarators();
  c.define_declarations();
  c.define_statements();
  constexpr auto byte_order_mark = augur::char_(0xFEFF).skip().label("external-declaration");
  return augur::parser{
      augur::maybe(byte_order_mark) >> make_file_start(c.g, c.directive).layout() >> c.translation_unit
          | examples::utf16_file,
      limits};
}

}  // namespace c11
