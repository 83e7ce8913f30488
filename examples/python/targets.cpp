// What can be assigned to, or deleted.

#include "python/syntax.hpp"

namespace python {

void syntax::define_targets() {
  using namespace augur;
  rule star_targets_list_seq{g, "star_targets_list_seq"}, star_targets_tuple_seq{g, "star_targets_tuple_seq"},
      target_with_star_atom{g, "target_with_star_atom"}, star_atom{g, "star_atom"}, t_primary{g, "t_primary"},
      t_lookahead{g, "t_lookahead"}, del_target{g, "del_target"}, del_t_atom{g, "del_t_atom"};

  // The reference spells each of these three times.
  const auto attribute = t_primary >> lex(".") >> name >> not_followed_by(t_lookahead);
  const auto subscript = t_primary >> brackets(slices) >> not_followed_by(t_lookahead);

  // clang-format off
  star_targets           = star_target >> not_followed_by(lex(","))
                         | star_target >> many(lex(",") >> star_target) >> maybe(lex(","));
  star_targets_list_seq  = lex.comma_sep1(star_target) >> maybe(lex(","));
  star_targets_tuple_seq = star_target >> many1(lex(",") >> star_target) >> maybe(lex(","))
                         | star_target >> lex(",");
  star_target            = lex("*") >> not_followed_by(lex("*")) >> star_target | target_with_star_atom;
  target_with_star_atom  = attribute | subscript | star_atom;
  star_atom              = name
                         | parens(target_with_star_atom)
                         | parens(maybe(star_targets_tuple_seq))
                         | brackets(maybe(star_targets_list_seq));

  single_target = single_subscript_attribute_target | name | parens(single_target);
  single_subscript_attribute_target = attribute | subscript;

  t_primary   = t_primary >> lex(".") >> name >> followed_by(t_lookahead)
              | t_primary >> brackets(slices) >> followed_by(t_lookahead)
              | t_primary >> genexp >> followed_by(t_lookahead)
              | t_primary >> parens(maybe(arguments)) >> followed_by(t_lookahead)
              | atom >> followed_by(t_lookahead);
  t_lookahead = lex("(") | lex("[") | lex(".");

  del_targets = lex.comma_sep1(del_target) >> maybe(lex(","));
  del_target  = attribute | subscript | del_t_atom;
  del_t_atom  = name | parens(del_target) | parens(maybe(del_targets)) | brackets(maybe(del_targets));
  // clang-format on
}

}  // namespace python
