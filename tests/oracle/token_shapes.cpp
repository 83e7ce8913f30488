#include "shapes.hpp"

namespace oracle {

shape_list token_shapes() {
  using namespace outline;
  // clang-format off
  return compile<
      token<many1<set>>,
      token<many<byte>>,
      token<seq<set, many<set>>>,
      token<seq<many<set>, set>>,
      token<seq<many<either<set, seq<lit, set>>>, maybe<seq<lit, set>>>>,
      token<seq<lit, many<either<set, seq<lit, set>>>, lit>>,
      token<seq<maybe<lit>, either<lit, seq<set, many<set>>>, maybe<seq<lit, many1<set>>>>>,
      token<either<lit, lit>>,
      token<seq<maybe<lit>, maybe<lit>>>,
      token<many<either<lit, lit>>>,
      token<seq<shape<op::count, set>, maybe<set>>>,
      token<shape<op::sep_by1, many1<set>, lit>>,
      token<shape<op::sep_end_by, set, lit>>,
      token<seq<lit, shape<op::many_till, set, lit>>>,
      token<seq<many1<set>, not_followed_by<set>>>,
      token<seq<token<many<set>>, maybe<lit>>>,
      shape<op::except, many1<set>, either<lit, lit>>,
      shape<op::where, many1<set>>,
      shape<op::lexeme, token<many1<set>>>,
      seq<lit, not_followed_by<set>>,
      not_followed_by<lit>,
      shape<op::followed_by, seq<many<set>, lit>>>();
  // clang-format on
}

}  // namespace oracle
