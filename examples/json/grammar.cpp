#include "json/grammar.hpp"

#include <augur/augur.hpp>

#include <charconv>

namespace json {
namespace {

using namespace augur;

char32_t code_unit(std::string_view digits) {
  std::uint32_t unit = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16);
  return unit;
}

char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
}

checked<char32_t> unless_surrogate(char32_t unit) {
  if (unit >= 0xD800 && unit <= 0xDFFF) return reject("this escape is half of a surrogate pair");
  return unit;
}

constexpr auto any_unit = "\\u" >> count(4, hex_digit).text().map(code_unit);
constexpr auto high_unit = "\\u"
                           >> (one_of("dD") >> one_of("89abAB") >> count(2, hex_digit)).text().map(code_unit);
constexpr auto low_unit =
    "\\u" >> (one_of("dD") >> one_of("cdefCDEF") >> count(2, hex_digit)).text().map(code_unit);

// clang-format off
constexpr auto escape = '\\' >> (one_of("\"\\/") | lit('b').to(U'\b') | lit('f').to(U'\f') | lit('n').to(U'\n')
                                 | lit('r').to(U'\r') | lit('t').to(U'\t')).label("escape character")
                      | (high_unit >> low_unit).map(join_surrogates)
                      | any_unit.try_map(unless_surrogate);
// clang-format on
constexpr auto unescaped = any_char - char_range(0, 0x1F) - '"' - '\\';
constexpr auto string =
    '"' >> many(unescaped.label("character") | escape.label("character")).collect<std::string>() >> '"';

constexpr auto digits = many1(digit);
constexpr auto number =
    token(maybe('-') >> (char_('0').label("digit") | char_range('1', '9').label("digit") >> many(digit))
          >> maybe('.' >> digits) >> maybe(one_of("eE") >> maybe(one_of("+-")) >> digits));

rule<value> define_value(const grammar<>& g, const lexicon<>& lex) {
  rule<value> element{g, "value"};
  rule<std::string> text{g, "string"};

  text = lex(string);
  // clang-format off
  element = lex.braces(lex.comma_sep((text >> lex(":") >> element).as<member>()))
          | lex.brackets(lex.comma_sep(element))
          | text
          | lex(number.try_map(to_number))
          | lex("true").to(true)
          | lex("false").to(false)
          | lex("null").to(nullptr);
  // clang-format on

  return element;
}

}  // namespace

parser<value> make_parser(const options& limits) {
  const grammar g;
  const lexicon lex{g, {}, skip_many(one_of(" \t\n\r"))};
  return parser{lex.layout() >> define_value(g, lex), limits};
}

parser<value> make_line_parser() {
  const grammar g;
  const lexicon lex{g, {}, skip_many(one_of(" \t").skip() | not_followed_by("\r\n") >> '\r')};
  return parser{lex.layout() >> define_value(g, lex)
                >> (lit('\n') | "\r\n" | eof).label("end of line (LF or CRLF)")};
}

}  // namespace json
