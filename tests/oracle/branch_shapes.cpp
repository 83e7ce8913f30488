#include "shapes.hpp"

namespace oracle {

shape_list branch_shapes() {
  using namespace outline;
  // clang-format off
  return compile<
      seq<any, any>, seq<any, any, any>,
      shape<op::listed_sequence, any, any>, shape<op::listed_sequence, any, any, any>,
      shape<op::at_least, any>,
      either<any, any>, shape<op::choice, any, any>, shape<op::choice, any, any, any>,
      maybe<any>, many<any>, many1<any>, shape<op::count, any>, shape<op::many_till, any, any>,
      shape<op::sep_by, any, any>, shape<op::sep_by1, any, any>,
      shape<op::sep_end_by, any, any>, shape<op::sep_end_by1, any, any>,
      shape<op::collect, any>, shape<op::fold, any>,
      shape<op::chainl1, any, any>, shape<op::chainr1, any, any>,
      map<any>, shape<op::act, any>, text<any>, shape<op::located, any>,
      shape<op::skip, any>, shape<op::label, any>,
      token<any>, shape<op::except, any, any>, shape<op::where, any>,
      shape<op::followed_by, any>, not_followed_by<any>, shape<op::lexeme, any>>();
  // clang-format on
}

}  // namespace oracle
