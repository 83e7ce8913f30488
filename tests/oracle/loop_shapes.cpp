#include "shapes.hpp"

namespace oracle {

shape_list loop_shapes() {
  using namespace outline;
  // clang-format off
  return compile<
      many<set>,
      many1<set>,
      many<byte>,
      many<lit>,
      many<map<set>>,
      text<many<set>>,
      text<many1<byte>>,
      text<many<either<set, lit>>>,
      text<seq<many1<set>, set>>,
      text<shape<op::count, set>>,
      text<shape<op::at_least, set>>,
      shape<op::collect, set>,
      shape<op::collect, either<set, seq<lit, set>>>,
      shape<op::fold, set>,
      shape<op::many_till, set, lit>,
      text<shape<op::many_till, byte, lit>>,
      seq<lit, text<many<either<set, seq<lit, set>>>>, lit>,
      seq<shape<op::skip, many<set>>, any>,
      shape<op::sep_by, any, lit>,
      shape<op::sep_end_by, text<many<set>>, lit>,
      seq<many<any>, any, maybe<any>>,
      many<either<seq<lit, any>, set>>>();
  // clang-format on
}

}  // namespace oracle
