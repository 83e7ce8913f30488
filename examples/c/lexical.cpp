// C11 6.4: lexical elements.

#include "c/syntax.hpp"

#include <augur/unicode.hpp>

namespace c11 {
namespace {

using namespace augur;

// clang-format off
constexpr auto universal_character = 'u' >> count(4, hex_digit.skip()) | 'U' >> count(8, hex_digit.skip());

// A word may hold backslashes, and is no identifier unless each begins a universal character name.
constexpr auto word_start     = unicode::xid_start | one_of("_$\\");
constexpr auto word_rest      = unicode::xid_continue | one_of("$\\");
constexpr auto malformed_word = skip_many(any_byte) >> '\\' >> not_followed_by(universal_character) >> skip_many(any_byte);

constexpr auto digits     = skip_many1(digit);
constexpr auto hex_digits = skip_many1(hex_digit);
constexpr auto imaginary  = maybe(one_of("iIjJ").skip());

constexpr auto long_suffix      = lit("ll") | "LL" | "l" | "L";
constexpr auto integer_suffix   = nocase("u") >> maybe(long_suffix) | long_suffix >> maybe(nocase("u"));
constexpr auto integer_constant = (char_range('1', '9').skip() >> maybe(digits)
                                 | '0' >> skip_many(oct_digit)
                                 | nocase("0x") >> hex_digits
                                 | nocase("0b") >> skip_many1(one_of("01"))) >> imaginary >> maybe(integer_suffix) >> imaginary;

constexpr auto fraction(auto some) { return maybe(some) >> '.' >> some | some >> '.'; }
constexpr auto exponent          = maybe(one_of("+-").skip()) >> digits;
constexpr auto floating_suffix   = one_of("fFlLqQwW").skip()
                                 | nocase("f") >> (lit("16") | "32" | "64" | "128") >> maybe('x')
                                 | nocase("d") >> maybe(one_of("fFdDlL").skip());
constexpr auto floating_constant = (fraction(digits) >> maybe(nocase("e") >> exponent)
                                  | digits >> nocase("e") >> exponent
                                  | nocase("0x") >> (fraction(hex_digits) | hex_digits) >> nocase("p") >> exponent)
                                   >> imaginary >> maybe(floating_suffix) >> imaginary;

// Literals are bytes, in whatever encoding. `\e` is GNU's.
constexpr auto escape_sequence = '\\' >> (one_of("'\"?\\abefnrtv01234567").skip() | 'x' >> hex_digit.skip()
                                          | universal_character).label("escape");
constexpr auto inside(char quote) {
  return (any_byte - quote - '\\' - '\n' - '\r').skip().label("character") | escape_sequence;
}
constexpr auto wide_prefix        = one_of("LuU").skip();
constexpr auto character_constant = maybe(wide_prefix) >> '\'' >> many1(inside('\'')) >> '\'';
constexpr auto string             = maybe("u8" | wide_prefix) >> '"' >> many(inside('"')) >> '"';

// What a preprocessor leaves behind. Any other directive shows that none has run, and is an error.
constexpr auto rest_of_line = token(skip_many(any_byte - '\n' - '\r')).skip();
constexpr auto directive    = '#' >> skip_many(one_of(" \t")) >> (digit.skip() | "line" | "pragma" | "ident") >> rest_of_line;
constexpr auto comment      = "//" >> rest_of_line | "/*" >> many_till(any_byte.skip(), "*/");
// clang-format on

}  // namespace

lexicon<scopes> make_lexicon(const grammar<scopes>& g) {
  // clang-format off
  return lexicon{g, {
      .word_start = word_start,
      .word_rest = word_rest,
      .reserved = {"auto", "break", "case", "char", "const", "continue", "default", "do", "double", "else", "enum",
                   "extern", "float", "for", "goto", "if", "inline", "int", "long", "register", "restrict", "return",
                   "short", "signed", "sizeof", "static", "struct", "switch", "typedef", "union", "unsigned", "void",
                   "volatile", "while", "_Alignas", "_Alignof", "_Atomic", "_Bool", "_Complex", "_Generic",
                   "_Imaginary", "_Noreturn", "_Static_assert", "_Thread_local",
                   // GNU. `asm` and `typeof` are keywords too, but C11 programs may use them as names.
                   "__alignof", "__alignof__", "__asm", "__asm__", "__attribute", "__attribute__", "__auto_type",
                   "__builtin_convertvector", "__builtin_offsetof", "__builtin_types_compatible_p", "__builtin_va_arg",
                   "__complex", "__complex__", "__const", "__const__", "__extension__", "__imag", "__imag__",
                   "__inline", "__inline__", "__int128", "__label__", "__real", "__real__", "__restrict",
                   "__restrict__", "__signed", "__signed__", "__thread", "__typeof", "__typeof__", "__volatile",
                   "__volatile__", "_Decimal32", "_Decimal64", "_Decimal128", "_Float16", "_Float32", "_Float32x",
                   "_Float64", "_Float64x", "_Float128"},
      .operators = {"->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "...", "*=", "/=", "%=",
                    "+=", "-=", "<<=", ">>=", "&=", "^=", "|=", "<:", ":>", "<%", "%>", "/*"}},
      skip_many(space.skip() | comment | directive)};
  // clang-format on
}

void syntax::define_lexical_elements() {
  const auto word = lex.identifier().except(malformed_word);
  const auto names_type = [](const scopes& names, std::string_view text) { return names.is_type(text); };
  const auto names_value = [](const scopes& names, std::string_view text) { return !names.is_type(text); };
  const auto place = [](source_span span, std::string_view text) { return declared_name{text, span.begin}; };

  // clang-format off
  identifier     = word;
  new_name       = word.located().map(place);
  value_name     = word.where(names_value);
  typedef_name   = word.where(names_type);
  attribute_name = lex(token(word_start >> many(word_rest)));
  constant       = lex(token(integer_constant | floating_constant | character_constant));
  string_literal = skip_many1(lex(token(string)));
  asm_keyword    = any_of({"asm", "__asm", "__asm__"});
  // clang-format on
}

}  // namespace c11
