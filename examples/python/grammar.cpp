#include "python/grammar.hpp"

#include "common/utf16.hpp"
#include "python/syntax.hpp"

namespace python {

augur::parser<> make_parser(const augur::options& limits) {
  syntax python;
  python.define_simple_statements();
  python.define_compound_statements();
  python.define_parameters();
  python.define_patterns();
  python.define_expressions();
  python.define_displays();
  python.define_targets();

  syntax::rule file{python.g, "file"};
  file = python.lines.start() >> python.lex.layout() >> augur::maybe(python.statements);
  return augur::parser{augur::maybe("\xEF\xBB\xBF") >> file | examples::utf16_file, limits};
}

}  // namespace python
