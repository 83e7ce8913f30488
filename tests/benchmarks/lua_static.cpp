// The grammar of the Lua example, assembled by the compiler.

#include "benchmarks/lua_static.hpp"

#include "lua/tokens.hpp"

#include <augur/static.hpp>

namespace benchmarks::lua_rules {
namespace {

using namespace augur;
namespace tokens = lua::tokens;

constexpr static_lexicon lex{
    {.reserved = {"and",      "break",  "do",   "else", "elseif", "end",  "false", "for",
                  "function", "goto",   "if",   "in",   "local",  "nil",  "not",   "or",
                  "repeat",   "return", "then", "true", "until",  "while"},
     .operators = {"//", "<<", ">>", "==", "~=", "<=", ">=", "::", "..", "...", "[[", "[=", "--"}},
    tokens::layout};

constexpr static_rule<"chunk"> chunk;
constexpr static_rule<"block"> block;
constexpr static_rule<"stat"> stat;
constexpr static_rule<"attnamelist"> attnamelist;
constexpr static_rule<"attrib"> attrib;
constexpr static_rule<"retstat"> retstat;
constexpr static_rule<"label"> label;
constexpr static_rule<"funcname"> funcname;
constexpr static_rule<"varlist"> varlist;
constexpr static_rule<"var"> var;
constexpr static_rule<"namelist"> namelist;
constexpr static_rule<"explist"> explist;
constexpr static_rule<"exp"> exp;
constexpr static_rule<"prefixexp"> prefixexp;
constexpr static_rule<"functioncall"> functioncall;
constexpr static_rule<"args"> args;
constexpr static_rule<"functiondef"> functiondef;
constexpr static_rule<"funcbody"> funcbody;
constexpr static_rule<"parlist"> parlist;
constexpr static_rule<"tableconstructor"> tableconstructor;
constexpr static_rule<"fieldlist"> fieldlist;
constexpr static_rule<"field"> field;
constexpr static_rule<"fieldsep"> fieldsep;
constexpr static_rule<"unop"> unop;

constexpr auto name = lex.identifier();
constexpr auto numeral = lex(tokens::numeral.label("number"));
constexpr auto literal_string = lex(tokens::literal_string.label("string"));
constexpr auto no_more_args = not_followed_by('(');
constexpr auto file_start = maybe(tokens::byte_order_mark) >> maybe(tokens::shebang_line);

// A name stands for one static rule, so these cannot all be rules called `binop`.
constexpr auto binop(auto operators) { return operators.label("binop"); }

// clang-format off
constexpr static_grammar whole{
  file_start.skip() >> lex.layout() >> chunk,

  chunk = block,

  block = many(stat) >> maybe(retstat),

  stat = lex(";")
       | varlist >> lex("=") >> explist
       | functioncall >> no_more_args
       | label
       | lex("break")
       | lex("goto") >> name
       | lex("do") >> block >> lex("end")
       | lex("while") >> exp >> lex("do") >> block >> lex("end")
       | lex("repeat") >> block >> lex("until") >> exp
       | lex("if") >> exp >> lex("then") >> block
           >> many(lex("elseif") >> exp >> lex("then") >> block)
           >> maybe(lex("else") >> block) >> lex("end")
       | lex("for") >> name >> lex("=") >> exp >> lex(",") >> exp >> maybe(lex(",") >> exp)
           >> lex("do") >> block >> lex("end")
       | lex("for") >> namelist >> lex("in") >> explist >> lex("do") >> block >> lex("end")
       | lex("function") >> funcname >> funcbody
       | lex("local") >> lex("function") >> name >> funcbody
       | lex("local") >> attnamelist >> maybe(lex("=") >> explist),

  attnamelist = lex.comma_sep1(name >> attrib),
  attrib      = maybe(lex("<") >> name >> lex(">")),
  retstat     = lex("return") >> maybe(explist) >> maybe(lex(";")),
  label       = lex("::") >> name >> lex("::"),
  funcname    = sep_by1(name, lex(".")) >> maybe(lex(":") >> name),
  varlist     = lex.comma_sep1(var),
  var         = name | prefixexp >> lex.brackets(exp) | prefixexp >> lex(".") >> name,
  namelist    = lex.comma_sep1(name),
  explist     = lex.comma_sep1(exp),

  exp = lex("nil") | lex("false") | lex("true") | numeral | literal_string | lex("...")
      | functiondef
      | prefixexp >> no_more_args
      | tableconstructor
      | right(exp >> binop(lex("^")) >> exp)
      | unop >> exp
      | exp >> binop(lex("*") | lex("/") | lex("//") | lex("%")) >> exp
      | exp >> binop(lex("+") | lex("-")) >> exp
      | right(exp >> binop(lex("..")) >> exp)
      | exp >> binop(lex("<<") | lex(">>")) >> exp
      | exp >> binop(lex("&")) >> exp
      | exp >> binop(lex("~")) >> exp
      | exp >> binop(lex("|")) >> exp
      | exp >> binop(lex("<") | lex(">") | lex("<=") | lex(">=") | lex("~=") | lex("==")) >> exp
      | exp >> binop(lex("and")) >> exp
      | exp >> binop(lex("or")) >> exp,

  prefixexp        = var | functioncall | lex.parens(exp),
  functioncall     = prefixexp >> args | prefixexp >> lex(":") >> name >> args,
  args             = lex.parens(maybe(explist)) | tableconstructor | literal_string,
  functiondef      = lex("function") >> funcbody,
  funcbody         = lex.parens(maybe(parlist)) >> block >> lex("end"),
  parlist          = namelist >> maybe(lex(",") >> lex("...")) | lex("..."),
  tableconstructor = lex.braces(maybe(fieldlist)),
  fieldlist        = sep_end_by1(field, fieldsep),
  field            = lex.brackets(exp) >> lex("=") >> exp | name >> lex("=") >> exp | exp,
  fieldsep         = lex(",") | lex(";"),
  unop             = lex("-") | lex("not") | lex("#") | lex("~")};
// clang-format on

}  // namespace
}  // namespace benchmarks::lua_rules

bool benchmarks::static_lua_parses(std::string_view text) {
  return static_cast<bool>(augur::static_parser<lua_rules::whole>{}.parse(text));
}
