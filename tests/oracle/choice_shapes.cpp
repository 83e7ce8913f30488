#include "shapes.hpp"

namespace oracle {

shape_list choice_shapes() {
  using namespace outline;
  // clang-format off
  return compile<
      either<set, set>,
      either<map<lit>, map<lit>>,
      either<seq<lit, set>, either<set, lit>>,
      either<map<seq<lit, any>>, map<seq<lit, any>>>,
      either<seq<any, lit>, seq<any, set>>,
      either<seq<lit, any, lit>, shape<op::eps>>,
      either<seq<shape<op::when>, any>, any>,
      either<seq<lex_lit, any>, shape<op::identifier>>,
      either<shape<op::eof>, set>,
      shape<op::choice, map<lit>, map<lit>, map<lit>>,
      shape<op::choice, map<set>, map<set>>,
      seq<either<lit, lit>, lit>,
      seq<maybe<set>, set, maybe<lit>>,
      seq<maybe<seq<lit, any>>, any>,
      seq<shape<op::act, set>, any>,
      seq<set, shape<op::label, any>, lit>,
      text<seq<lex_lit, maybe<lex_lit>>>>();
  // clang-format on
}

}  // namespace oracle
