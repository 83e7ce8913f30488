// The `match` statement. Its keywords are not reserved, and that is all that makes them soft.

#include "python/syntax.hpp"

namespace python {

void syntax::define_patterns() {
  using namespace augur;
  rule subject_expr{g, "subject_expr"}, case_block{g, "case_block"}, guard{g, "guard"},
      patterns{g, "patterns"}, pattern{g, "pattern"}, as_pattern{g, "as_pattern"},
      or_pattern{g, "or_pattern"}, closed_pattern{g, "closed_pattern"}, literal_pattern{g, "literal_pattern"},
      literal_expr{g, "literal_expr"}, complex_number{g, "complex_number"}, signed_number{g, "signed_number"},
      signed_real_number{g, "signed_real_number"}, real_number{g, "real_number"},
      imaginary_number{g, "imaginary_number"}, capture_pattern{g, "capture_pattern"},
      pattern_capture_target{g, "pattern_capture_target"}, wildcard_pattern{g, "wildcard_pattern"},
      value_pattern{g, "value_pattern"}, attr{g, "attr"}, name_or_attr{g, "name_or_attr"},
      group_pattern{g, "group_pattern"}, sequence_pattern{g, "sequence_pattern"},
      open_sequence_pattern{g, "open_sequence_pattern"}, maybe_sequence_pattern{g, "maybe_sequence_pattern"},
      maybe_star_pattern{g, "maybe_star_pattern"}, star_pattern{g, "star_pattern"},
      mapping_pattern{g, "mapping_pattern"}, items_pattern{g, "items_pattern"},
      key_value_pattern{g, "key_value_pattern"}, double_star_pattern{g, "double_star_pattern"},
      class_pattern{g, "class_pattern"}, positional_patterns{g, "positional_patterns"},
      keyword_patterns{g, "keyword_patterns"}, keyword_pattern{g, "keyword_pattern"};

  const auto comma = maybe(lex(","));
  const auto no_more_of_name = not_followed_by(any_of({".", "(", "="}));
  const auto literal = signed_number >> not_followed_by(any_of({"+", "-"})) | complex_number | strings
                       | any_of({"None", "True", "False"});

  // clang-format off
  match_stmt   = lex("match") >> subject_expr >> lex(":") >> line_end >> indented(many1(case_block));
  subject_expr = star_named_expression >> lex(",") >> maybe(star_named_expressions) | named_expression;
  case_block   = lex("case") >> patterns >> maybe(guard) >> lex(":") >> block;
  guard        = lex("if") >> named_expression;

  patterns       = open_sequence_pattern | pattern;
  pattern        = as_pattern | or_pattern;
  as_pattern     = or_pattern >> lex("as") >> pattern_capture_target;
  or_pattern     = sep_by1(closed_pattern, lex("|"));
  closed_pattern = literal_pattern | capture_pattern | wildcard_pattern | value_pattern | group_pattern
                 | sequence_pattern | mapping_pattern | class_pattern;

  literal_pattern    = literal;
  literal_expr       = literal;
  complex_number     = signed_real_number >> lex("+") >> imaginary_number
                     | signed_real_number >> lex("-") >> imaginary_number;
  signed_number      = number | lex("-") >> number;
  signed_real_number = real_number | lex("-") >> real_number;
  real_number        = number;
  imaginary_number   = number;

  capture_pattern.define(pattern_capture_target);
  pattern_capture_target = not_followed_by(lex("_")) >> name >> no_more_of_name;
  wildcard_pattern       = lex("_");
  value_pattern          = attr >> no_more_of_name;
  attr                   = name_or_attr >> lex(".") >> name;
  name_or_attr           = attr | name;

  group_pattern          = parens(pattern);
  sequence_pattern       = brackets(maybe(maybe_sequence_pattern)) | parens(maybe(open_sequence_pattern));
  open_sequence_pattern  = maybe_star_pattern >> lex(",") >> maybe(maybe_sequence_pattern);
  maybe_sequence_pattern = lex.comma_sep1(maybe_star_pattern) >> comma;
  maybe_star_pattern     = star_pattern | pattern;
  star_pattern           = lex("*") >> pattern_capture_target | lex("*") >> wildcard_pattern;

  mapping_pattern     = braces(eps)
                      | braces(double_star_pattern >> comma)
                      | braces(items_pattern >> lex(",") >> double_star_pattern >> comma)
                      | braces(items_pattern >> comma);
  items_pattern       = lex.comma_sep1(key_value_pattern);
  key_value_pattern   = (literal_expr | attr) >> lex(":") >> pattern;
  double_star_pattern = lex("**") >> pattern_capture_target;

  class_pattern       = name_or_attr >> parens(eps)
                      | name_or_attr >> parens(positional_patterns >> comma)
                      | name_or_attr >> parens(keyword_patterns >> comma)
                      | name_or_attr >> parens(positional_patterns >> lex(",") >> keyword_patterns >> comma);
  positional_patterns = lex.comma_sep1(pattern);
  keyword_patterns    = lex.comma_sep1(keyword_pattern);
  keyword_pattern     = name >> lex("=") >> pattern;
  // clang-format on
}

}  // namespace python
