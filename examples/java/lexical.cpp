// JLS chapter 3: lexical structure.

#include "java/syntax.hpp"

#include <augur/unicode.hpp>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>

namespace java {
namespace {

using namespace augur;

// clang-format off
constexpr auto java_letter = unicode::letter | unicode::letter_number | unicode::currency_symbol
                           | unicode::connector_punctuation;
constexpr auto ignorable = char_range(0, 8) | char_range(0x0E, 0x1B) | char_range(0x7F, 0x9F) | unicode::format;
constexpr auto java_letter_or_digit = java_letter | unicode::decimal_number | unicode::spacing_mark
                                    | unicode::nonspacing_mark | ignorable;

constexpr auto digits_of(auto one) { return (one >> maybe(many(one | '_') >> one)).skip(); }
constexpr auto digits     = digits_of(digit);
constexpr auto hex_digits = digits_of(hex_digit);
constexpr auto hex_prefix = '0' >> one_of("xX").skip();

constexpr auto decimal_numeral = lit('0') | not_followed_by('0') >> digits;
constexpr auto hex_numeral     = hex_prefix >> hex_digits;
constexpr auto octal_numeral   = '0' >> skip_many('_') >> digits_of(oct_digit);
constexpr auto binary_numeral  = '0' >> one_of("bB").skip() >> digits_of(one_of("01"));
constexpr auto integer_literal = (decimal_numeral | hex_numeral | octal_numeral | binary_numeral)
                                 >> maybe(one_of("lL").skip());

constexpr auto signed_integer  = maybe(one_of("+-").skip()) >> digits;
constexpr auto exponent_part   = one_of("eE").skip() >> signed_integer;
constexpr auto float_suffix    = one_of("fFdD").skip();
constexpr auto hex_significand = hex_numeral >> maybe('.') | hex_prefix >> maybe(hex_digits) >> '.' >> hex_digits;
constexpr auto floating_point_literal =
      (digits >> '.' >> maybe(digits) | '.' >> digits) >> maybe(exponent_part) >> maybe(float_suffix)
    | digits >> exponent_part >> maybe(float_suffix)
    | digits >> float_suffix
    | hex_significand >> one_of("pP").skip() >> signed_integer >> maybe(float_suffix);

constexpr auto octal_escape    = count(1, 2, oct_digit.skip()) | (char_range('0', '3') >> count(2, oct_digit)).skip();
constexpr auto simple_escape   = one_of("bstnfr\"'\\").skip() | octal_escape;
constexpr auto unicode_escape  = skip_many1('u') >> count(4, hex_digit.skip());
constexpr auto line_terminator = one_of("\r\n").skip();

/// Characters, strings and text blocks, given what may follow a backslash.
auto quoted_literal(const lexicon<>& lex, auto escape) {
  const auto escape_sequence      = '\\' >> escape.label("escape");
  const auto single_character     = (char_range(0, 0xFFFF) - one_of("'\\\r\n")).skip().label("character");
  const auto string_character     = none_of("\"\\\r\n").skip().label("character") | escape_sequence;
  const auto text_block_character = none_of("\"\\").skip().label("character") | escape_sequence | '\\' >> line_terminator;

  const auto character  = '\'' >> (single_character | escape_sequence) >> '\'';
  const auto string     = '"' >> many(string_character) >> '"';
  const auto text_block = R"(""")" >> skip_many(one_of(" \t\f")) >> line_terminator
                          >> many(count(0, 2, '"') >> text_block_character) >> R"(""")";
  return lex(token(character)) | lex(token(string | text_block));
}

constexpr auto until_comment_end = [](std::string_view rest) -> std::optional<std::size_t> {
  if (rest == "/") return std::nullopt;
  if (!rest.starts_with("/*")) return 0;
  return std::min(rest.find("*/", 2), rest.size());
};

// A lexicon's own layout would take a vertical tab too.
constexpr auto comment = "//" >> token(skip_many(any_byte - '\r' - '\n')).skip()
                       | scanner('/', until_comment_end).skip() >> "*/";
constexpr auto layout  = skip_many(one_of(" \t\f\r\n").skip() | comment);
// clang-format on

/// A numeric literal, taken apart.
struct numeral {
  explicit numeral(std::string_view spelling) {
    for (const char c : spelling) {
      if (c != '_') body += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    if (body.starts_with("0x") || body.starts_with("0b")) {
      base = body[1] == 'x' ? 16 : 2;
      body.erase(0, 2);
    }
    is_floating = body.find_first_of(base == 16 ? "p" : ".efd") != std::string::npos;
    if (base == 10 && !is_floating && body.starts_with('0')) base = 8;
  }

  /// Nothing if 64 bits have no room for it. The suffix is left unread.
  [[nodiscard]] std::optional<std::uint64_t> integer() const {
    std::uint64_t value = 0;
    const auto outcome = std::from_chars(body.data(), body.data() + body.size(), value, base);
    return outcome.ec == std::errc{} ? std::optional{value} : std::nullopt;
  }

  /// Neither infinite nor rounded to zero. libc++ has no `from_chars` for this, and we keep the "C" locale.
  [[nodiscard]] bool fits_floating_type() const {
    const std::string text = (base == 16 ? "0x" : "") + body;
    errno = 0;
    const double value =
        body.ends_with('f') ? std::strtof(text.c_str(), nullptr) : std::strtod(text.c_str(), nullptr);
    return errno != ERANGE || (value != 0 && !std::isinf(value));
  }

  [[nodiscard]] std::uint64_t sign_bit() const {
    return std::uint64_t{1} << (body.ends_with('l') ? 63U : 31U);
  }

  [[nodiscard]] bool fits_its_type() const {
    if (is_floating) return fits_floating_type();
    const auto value = integer();
    return value && (base == 10 ? *value : *value / 2) < sign_bit();
  }

  std::string body;
  int base = 10;
  bool is_floating = false;
};

checked<std::string_view> within_range(std::string_view spelling) {
  constexpr std::size_t shortest_out_of_range = std::string_view{"1e39f"}.size();
  if (spelling.size() < shortest_out_of_range || numeral{spelling}.fits_its_type()) return spelling;
  return reject("this number is out of its type's range");
}

/// These digits, with any underscores between them.
auto numeral_of(std::string_view spelling) {
  std::vector<decltype(skip_many('_') >> '0')> each;
  for (const char one : spelling) each.push_back(skip_many('_') >> one);
  return followed_by(digit) >> sequence(each);
}

}  // namespace

lexicon<> make_lexicon(const grammar<>& g) {
  // clang-format off
  return lexicon{g, {
      .word_start = java_letter,
      .word_rest = java_letter_or_digit,
      .reserved = {"abstract", "assert", "boolean", "break", "byte", "case", "catch", "char", "class", "const",
                   "continue", "default", "do", "double", "else", "enum", "extends", "final", "finally", "float",
                   "for", "goto", "if", "implements", "import", "instanceof", "int", "interface", "long", "native",
                   "new", "package", "private", "protected", "public", "return", "short", "static", "strictfp",
                   "super", "switch", "synchronized", "this", "throw", "throws", "transient", "try", "void",
                   "volatile", "while", "_", "true", "false", "null"},
      .operators = {"...", "::", "->", "==", ">=", "<=", "!=", "&&", "||", "++", "--", "<<", ">>", ">>>",
                    "+=", "-=", "*=", "/=", "&=", "|=", "^=", "%=", "<<=", ">>=", ">>>=", "/*"}},
      layout};
  // clang-format on
}

void syntax::define_lexical_structure(unicode_escapes escapes) {
  // One token for both kinds, so that `1.e` is never the field `e` of `1`.
  constexpr auto number = token(integer_literal | floating_point_literal);

  // clang-format off
  identifier      = lex.identifier();
  type_identifier = lex.identifier().except(lit("permits") | "record" | "sealed" | "var" | "yield");

  unqualified_method_identifier = lex.identifier().except(lit("yield"));

  const auto literal_with = [&](auto escape) {
    return lex(number.try_map(within_range)) | quoted_literal(lex, escape) | any_of({"true", "false", "null"});
  };
  if (escapes == unicode_escapes::translated) {
    literal = literal_with(simple_escape);
  } else {
    literal = literal_with(simple_escape | unicode_escape);
  }

  // Not `number.where(...)`: a lookahead holds whole statements, and may hold no predicate.
  least_integer = lex(token(numeral_of("2147483648") | numeral_of("9223372036854775808") >> one_of("lL").skip())
                      >> not_followed_by(alnum | '_' | '.'));
  // clang-format on
}

}  // namespace java
