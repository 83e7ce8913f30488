// Python's tokens and layout: chapter 2 of the language reference.

#include "python/syntax.hpp"

#include <functional>

namespace python {
namespace {

using namespace augur;

// clang-format off
constexpr auto inside_line = any_byte - '\0' - '\n' - '\r';
constexpr auto blank       = one_of(" \t\f").skip();
constexpr auto comment     = token('#' >> skip_many(inside_line)).skip();
constexpr auto joined_line = '\\' >> newline >> not_followed_by(eof);

constexpr auto digits(auto each) { return skip_many1(maybe('_') >> each); }
constexpr auto digit_part = digit >> skip_many(maybe('_') >> digit);

constexpr auto whole_number = char_range('1', '9') >> skip_many(maybe('_') >> digit)
                            | char_('0') >> skip_many(maybe('_') >> '0')
                            | char_('0') >> one_of("bB").skip() >> digits(one_of("01"))
                            | char_('0') >> one_of("oO").skip() >> digits(oct_digit)
                            | char_('0') >> one_of("xX").skip() >> digits(hex_digit);

constexpr auto point_float  = maybe(digit_part).skip() >> '.' >> digit_part | digit_part >> '.';
constexpr auto exponent     = one_of("eE") >> maybe(one_of("+-")) >> digit_part;
constexpr auto float_number = (point_float >> maybe(exponent)).skip() | (digit_part >> exponent).skip();
constexpr auto imaginary    = (float_number | digit_part.skip()) >> one_of("jJ");

constexpr auto prefix = one_of("uU").skip()
                      | (one_of("rR") >> maybe(one_of("bBfF"))).skip()
                      | (one_of("bBfF") >> maybe(one_of("rR"))).skip();

/// Whether an escape means anything is no matter of syntax, so raw strings are spelt like the others.
constexpr auto escape = ('\\' >> ("\r\n" | (any_byte - '\0').skip()).label("character"));
// clang-format on

any_parser<> short_string(char quote) {
  const auto unescaped = (inside_line - '\\' - quote).label("character");
  return quote >> not_followed_by(lit(quote) >> quote) >> skip_many(unescaped.skip() | escape) >> quote;
}

any_parser<> long_string(char quote) {
  const std::string quotes(3, quote);
  const auto unescaped = (any_byte - '\0' - '\\' - quote).label("character");
  return quotes >> skip_many(unescaped.skip() | escape | not_followed_by(quotes) >> quote) >> quotes;
}

}  // namespace

// A line stays blank if it is joined to a blank one. A backslash in the first column leaves the margin to the
// next line.
any_parser<> blank_content() {
  return skip_many1(comment | skip_many1(joined_line >> skip_many(blank)) >> followed_by(newline | '#')
                    | newline >> followed_by(joined_line) >> '\\');
}

lexicon<> make_lexicon(const grammar<>& g, const variable<bool>& in_brackets) {
  const auto line_in_brackets = in_brackets.check(std::identity{}) >> newline;
  return {
      g,
      {.word_start = unicode::xid_start | '_',
       .word_rest = unicode::xid_continue,
       .reserved = {"False", "None",     "True",  "and",    "as",   "assert", "async",  "await",    "break",
                    "class", "continue", "def",   "del",    "elif", "else",   "except", "finally",  "for",
                    "from",  "global",   "if",    "import", "in",   "is",     "lambda", "nonlocal", "not",
                    "or",    "pass",     "raise", "return", "try",  "while",  "with",   "yield"},
       .operators = {"**", "//", "<<",  ">>", "<=", ">=", "==", "!=", ":=",  "->",  "+=",  "-=",
                     "*=", "/=", "//=", "%=", "@=", "&=", "|=", "^=", ">>=", "<<=", "**=", "..."}},
      skip_many(blank | comment | joined_line | line_in_brackets)};
}

// A number may touch only the keywords that can follow it in an expression.
any_parser<> number_token(const lexicon<>& lex) {
  const auto keyword = choice("and", "else", "for", "if", "in", "is", "not", "or");
  const auto spelling =
      not_followed_by("0or") >> token(whole_number.skip() | float_number | imaginary.skip());
  return lex(spelling.label("number") >> not_followed_by(not_followed_by(keyword) >> (alnum | '_'))).skip();
}

any_parser<> string_token(const lexicon<>& lex) {
  const auto quoted = short_string('\'') | short_string('"') | long_string('\'') | long_string('"');
  return lex(token(maybe(prefix) >> quoted).label("string")).skip();
}

}  // namespace python
