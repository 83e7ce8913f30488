#include "shapes.hpp"

namespace oracle {

shape_list leaf_shapes() {
  using namespace outline;
  // clang-format off
  return compile<
      shape<op::eps>, shape<op::eof>, lit, shape<op::nocase>, set, shape<op::listed_set>, byte,
      shape<op::scanner>, shape<op::state_scanner>, shape<op::when>,
      shape<op::layout>, lex_lit, shape<op::identifier>, shape<op::identifier_where>>();
  // clang-format on
}

}  // namespace oracle
