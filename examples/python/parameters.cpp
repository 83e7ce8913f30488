// The parameters of a function and of a lambda.

#include "python/syntax.hpp"

namespace python {
namespace {

using namespace augur;

/// The reference has a list's rules twice, and these are all that differs.
struct list_kind {
  std::string prefix;  // of the rules' names
  char closer;
  rule<> param;
  rule<> default_value;
  std::optional<rule<>> with_star_annotation;
};

void define_list(const syntax& python, const rule<>& params, const list_kind& kind) {
  const auto& [prefix, closer, param, default_value, with_star_annotation] = kind;
  const lexicon<>& lex = python.lex;
  const auto named = [&](const char* name) { return rule<>{python.g, kind.prefix + name}; };
  rule<> parameters = named("parameters"), slash_no_default = named("slash_no_default"),
         slash_with_default = named("slash_with_default"), star_etc = named("star_etc"), kwds = named("kwds"),
         param_no_default = named("param_no_default"), param_with_default = named("param_with_default"),
         param_maybe_default = named("param_maybe_default");
  const auto at_end = followed_by(lex(closer));

  // clang-format off
  params.define(parameters);
  parameters = slash_no_default >> many(param_no_default) >> many(param_with_default) >> maybe(star_etc)
             | slash_with_default >> many(param_with_default) >> maybe(star_etc)
             | many1(param_no_default) >> many(param_with_default) >> maybe(star_etc)
             | many1(param_with_default) >> maybe(star_etc)
             | star_etc;

  slash_no_default   = many1(param_no_default) >> lex("/") >> lex(",")
                     | many1(param_no_default) >> lex("/") >> at_end;
  slash_with_default = many(param_no_default) >> many1(param_with_default) >> lex("/") >> lex(",")
                     | many(param_no_default) >> many1(param_with_default) >> lex("/") >> at_end;

  const auto starred = [&](const rule<>& first) { return lex("*") >> first >> many(param_maybe_default) >> maybe(kwds); };
  const any_parser<> named_star = with_star_annotation ? any_parser<>{starred(param_no_default) | starred(*with_star_annotation)}
                                                       : any_parser<>{starred(param_no_default)};
  star_etc = named_star
           | lex("*") >> lex(",") >> many1(param_maybe_default) >> maybe(kwds)
           | kwds;
  kwds     = lex("**") >> param_no_default;

  param_no_default    = param >> lex(",") | param >> at_end;
  param_with_default  = param >> default_value >> lex(",") | param >> default_value >> at_end;
  param_maybe_default = param >> maybe(default_value) >> lex(",") | param >> maybe(default_value) >> at_end;
  // clang-format on
}

}  // namespace

void syntax::define_parameters() {
  rule param{g, "param"}, param_no_default_star_annotation{g, "param_no_default_star_annotation"},
      param_star_annotation{g, "param_star_annotation"}, annotation{g, "annotation"},
      star_annotation{g, "star_annotation"}, lambda_param{g, "lambda_param"};
  rule default_value{g, "default"};

  // clang-format off
  param_no_default_star_annotation = param_star_annotation >> lex(",")
                                   | param_star_annotation >> followed_by(lex(")"));
  param                 = name >> maybe(annotation);
  param_star_annotation = name >> star_annotation;
  annotation            = lex(":") >> expression;
  star_annotation       = lex(":") >> star_expression;
  default_value         = lex("=") >> expression;
  lambda_param          = name;
  // clang-format on

  define_list(*this, params, {"", ')', param, default_value, param_no_default_star_annotation});
  define_list(*this, lambda_params, {"lambda_", ':', lambda_param, default_value, std::nullopt});
}

}  // namespace python
