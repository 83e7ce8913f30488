// A range holds alternatives of one type, but a left-recursive rule mixes several. So each
// alternative is a choice among one range for each shape, all empty but one. Nested choices flatten.
#include <utility>
#include <vector>

#include "shapes.hpp"

namespace oracle {
namespace {

template <class Shape>
auto if_it_fits(const node& n, translation& t) {
  std::vector<decltype(Shape::build(n, t))> alternatives;
  if (fits(Shape::pattern(), n)) {
    alternatives.push_back(Shape::build(n, t));
  }
  return augur::choice(std::move(alternatives));
}

template <class... Shapes>
auto one_of_shapes(const node& n, translation& t) {
  return (... | if_it_fits<Shapes>(n, t));
}

auto alternative(const node& n, translation& t) {
  using namespace outline;
  using three = seq<any, any, any>;
  using right = shape<op::right, map<three>>;
  return one_of_shapes<map<seq<any, any>>, map<three>, right, shape<op::act, three>, text<three>,
                       shape<op::same_level, map<three>, map<three>>,
                       shape<op::same_level, right, map<three>>>(n, t);
}

}  // namespace

void define_precedence(string_rule& rule, const node& body, translation& t) {
  std::vector<decltype(alternative(body, t))> alternatives;
  alternatives.reserve(body.parts.size());
  for (const node& part : body.parts) {
    alternatives.push_back(alternative(part, t));
  }
  rule = augur::choice(std::move(alternatives));
}

}  // namespace oracle
