#include <optional>
#include <vector>

#include "shapes.hpp"

namespace oracle {
namespace {

struct erased_hole {
  static node pattern() { return {op::hole}; }

  static any_string build(const node& n, translation& t) {
    const std::optional<any_string> erased = erased_shape(n, t);
    return erased ? *erased : any_string{t.rule_for(n)};
  }
};

template <class Shape, class... Others>
std::optional<any_string> erase_first_fit(const node& n, translation& t) {
  if (fits(Shape::pattern(), n)) {
    return any_string{Shape::build(n, t).map(flatten{})};
  }
  if constexpr (sizeof...(Others) > 0) {
    return erase_first_fit<Others...>(n, t);
  } else {
    return std::nullopt;
  }
}

/// Left recursion looks through every layer here, down to a call at either end. To the oracle any
/// other end is opaque, so that stays behind a rule.
any_string erased_alternative(const node& n, translation& t) {
  if (n.kind == op::right) {
    return any_string{augur::right(erased_alternative(n.parts[0], t))};
  }
  if (n.kind == op::same_level) {
    return any_string{
        augur::same_level(erased_alternative(n.parts[0], t), erased_alternative(n.parts[1], t))};
  }
  const std::vector<node>& parts = n.parts.front().parts;
  std::vector<any_string> items;
  for (const node& part : parts) {
    const bool is_end = &part == &parts.front() || &part == &parts.back();
    items.push_back(is_end ? any_string{t.rule_for(part)} : erased_hole::build(part, t));
  }
  const auto all = augur::sequence(items);
  switch (n.kind) {
    case op::map: return any_string{make<op::map>(n, t, all)};
    case op::act: return any_string{make<op::act>(n, t, all)};
    default: return any_string{all.text().map(flatten{})};
  }
}

}  // namespace

std::optional<any_string> erased_shape(const node& n, translation& t) {
  using namespace outline;
  using part = erased_hole;
  // clang-format off
  return erase_first_fit<
      shape<op::eps>, lit, set, lex_lit,
      seq<part, part>, seq<part, part, part>, shape<op::listed_sequence, part, part>,
      either<part, part>, shape<op::choice, part, part>,
      maybe<part>, many<part>, many1<part>,
      map<part>, shape<op::act, part>, text<part>, shape<op::label, part>,
      token<part>, not_followed_by<part>>(n, t);
  // clang-format on
}

void define_erased_precedence(string_rule& rule, const node& body, translation& t) {
  std::vector<any_string> alternatives;
  alternatives.reserve(body.parts.size());
  for (const node& part : body.parts) {
    alternatives.push_back(erased_alternative(part, t));
  }
  rule = augur::choice(alternatives);
}

}  // namespace oracle
