// A subset of C. It knows nothing of SQL, so `select` and `from` are names like any other.

#include "csql/c.hpp"

#include <augur/augur.hpp>

namespace csql {

augur::rule<> make_c_file(const augur::rule<>& extension) {
  using namespace augur;
  const grammar g;
  const lexicon lex{g,
                    {.line_comment = "//",
                     .block_comment = {"/*", "*/"},
                     .reserved = {"char", "double", "else", "for", "if", "int", "return", "void", "while"},
                     .operators = {"++", "--", "<=", ">=", "==", "!=", "&&", "||"}}};

  rule<> file{g, "file"}, function{g, "function"}, declaration{g, "declaration"}, type{g, "type"},
      declarator{g, "declarator"}, block{g, "block"}, statement{g, "statement"}, expr{g, "expression"};

  const auto name = lex.identifier();
  const auto number = lex(token(unsigned_real<double>).label("number") >> not_followed_by(alnum | '_'));
  const auto parameters = lex.parens(lex("void") | lex.comma_sep(type >> declarator));

  // clang-format off
  file        = lex.layout() >> many(function | declaration);
  function    = type >> declarator >> parameters >> (block | lex(";"));
  declaration = type >> lex.comma_sep1(declarator >> maybe(lex("=") >> expr)) >> lex(";");
  type        = lex("char") | lex("double") | lex("int") | lex("void");
  declarator  = many(lex("*")) >> name >> many(lex.brackets(maybe(expr)));
  block       = lex.braces(many(declaration | statement));

  statement = block
            | lex("if") >> lex.parens(expr) >> statement >> maybe(lex("else") >> statement)
            | lex("while") >> lex.parens(expr) >> statement
            | lex("for") >> lex.parens((declaration | maybe(expr) >> lex(";")) >> maybe(expr) >> lex(";") >> maybe(expr))
                >> statement
            | lex("return") >> maybe(expr) >> lex(";")
            | maybe(expr) >> lex(";");

  expr = expr >> (lex.parens(lex.comma_sep(expr)) | lex.brackets(expr) | lex("++") | lex("--"))
       | (lex("++") | lex("--") | lex("+") | lex("-") | lex("!") | lex("*") | lex("&")) >> expr
       | expr >> (lex("*") | lex("/") | lex("%")) >> expr
       | expr >> (lex("+") | lex("-")) >> expr
       | expr >> (lex("<") | lex("<=") | lex(">") | lex(">=")) >> expr
       | expr >> (lex("==") | lex("!=")) >> expr
       | expr >> lex("&&") >> expr
       | expr >> lex("||") >> expr
       | right(expr >> lex("=") >> expr)
       | lex(extension)
       | lex.parens(expr)
       | name | number | lex(string_literal()) | lex(char_literal());
  // clang-format on

  return file;
}

}  // namespace csql
