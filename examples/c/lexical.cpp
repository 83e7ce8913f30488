// C11 6.4: lexical elements.

#include "c/names.hpp"
#include "c/syntax.hpp"

namespace c11 {
namespace {

using namespace augur;

// clang-format off
constexpr auto universal_character = 'u' >> count(4, hex_digit.skip()) | 'U' >> count(8, hex_digit.skip());

// A word may hold backslashes, and is no identifier unless each begins a universal character name.
constexpr auto word_start     = name_start | '\\';
constexpr auto word_rest      = name_rest | '\\';
constexpr auto malformed_word = skip_many(any_byte) >> '\\' >> not_followed_by(universal_character) >> skip_many(any_byte);

constexpr auto digits     = skip_many1(digit);
constexpr auto hex_digits = skip_many1(hex_digit);
constexpr auto imaginary  = one_of("iIjJ").skip();

// GNU's `i` stands once, anywhere among the other suffixes.
constexpr auto with_imaginary(auto suffix) { return imaginary >> suffix | suffix >> maybe(imaginary); }

constexpr auto long_suffix      = lit("ll") | "LL" | "l" | "L";
constexpr auto integer_suffix   = with_imaginary(maybe(nocase("u") >> maybe(long_suffix) | long_suffix >> maybe(nocase("u"))))
                                | nocase("u") >> imaginary >> long_suffix
                                | long_suffix >> imaginary >> nocase("u");
constexpr auto integer_constant = (char_range('1', '9').skip() >> maybe(digits)
                                 | '0' >> skip_many(oct_digit)
                                 | nocase("0x") >> hex_digits
                                 | nocase("0b") >> skip_many1(one_of("01"))) >> integer_suffix;

constexpr auto fraction(auto some) { return maybe(some) >> '.' >> some | some >> '.'; }
constexpr auto exponent          = maybe(one_of("+-").skip()) >> digits;
constexpr auto binary_suffix     = with_imaginary(maybe(one_of("fFlLdDqQwW").skip()
                                                        | nocase("f") >> (lit("16") | "32" | "64" | "128" | "32x" | "64x")));
constexpr auto decimal_suffix    = lit("df") | "dd" | "dl" | "DF" | "DD" | "DL";
constexpr auto floating_constant = (fraction(digits) >> maybe(nocase("e") >> exponent) | digits >> nocase("e") >> exponent)
                                   >> (binary_suffix | decimal_suffix)
                                 | nocase("0x") >> (fraction(hex_digits) | hex_digits) >> nocase("p") >> exponent
                                   >> binary_suffix;

// Whatever touches a number is part of it (6.4.8), and so is a sign after an `e`: `0xe-1` is no difference.
constexpr auto hex_with_sign = nocase("0x") >> skip_many(hex_digit) >> nocase("e") >> one_of("+-") >> skip_many(word_rest);
constexpr auto number        = token(integer_constant | floating_constant | hex_with_sign.skip());
constexpr auto number_end    = not_followed_by(word_rest | '.');

// Literals are bytes, in whatever encoding. `\e`, `\E` and the escaped brackets and `%` are GNU's.
constexpr auto escape_sequence = '\\' >> (one_of("'\"?\\abeEfnrtv01234567([{%").skip() | 'x' >> hex_digit.skip()
                                          | universal_character).label("escape");
constexpr auto inside(char quote) {
  return (any_byte - quote - '\\' - '\n' - '\r').skip().label("character") | escape_sequence;
}
constexpr auto wide_prefix        = one_of("LuU").skip();
constexpr auto character_constant = maybe(wide_prefix) >> '\'' >> many1(inside('\'')) >> '\'';
constexpr auto string             = maybe("u8" | wide_prefix) >> '"' >> many(inside('"')) >> '"';

constexpr auto line_end     = one_of("\r\n").skip();
constexpr auto inside_line  = any_byte - '\n' - '\r';
constexpr auto at_line_end  = not_followed_by(inside_line);
constexpr auto comment      = "//" >> token(skip_many(inside_line)).skip() | "/*" >> many_till(any_byte.skip(), "*/");
constexpr auto gaps         = skip_many(one_of(" \t\v\f").skip() | comment);

// A comment may carry a directive over several lines, unless it is in quotes.
constexpr auto in_quotes(char quote) {
  return quote >> skip_many((inside_line - quote - '\\').skip() | '\\' >> inside_line.skip());
}
constexpr auto file_name    = in_quotes('"') >> '"';
constexpr auto other_tokens = skip_many((inside_line - '"' - '\'' - '/').skip()
                                      | '/' >> not_followed_by(one_of("*/"))
                                      | comment
                                      | in_quotes('"') >> ('"' | at_line_end)
                                      | in_quotes('\'') >> ('\'' | at_line_end));

// Simpler than `word_rest`, whose many ranges would take clang past its limit for a constant expression.
constexpr auto directive_word_rest = alnum | one_of("_$\\") | char_range(0x80, 0x10FFFF);
constexpr auto whole(auto word) { return word >> not_followed_by(directive_word_rest) >> gaps; }
constexpr auto flags = maybe(whole(one_of("12").skip())) >> maybe(whole(lit('3')) >> maybe(whole(lit('4'))));

// What a preprocessor leaves behind. Any other directive shows that none has run, and is an error.
constexpr auto left_over = (lit('#') | "%:") >> gaps
                           >> maybe(whole(digits) >> maybe(file_name >> gaps >> flags)
                                  | whole(lit("line")) >> whole(digits) >> maybe(file_name >> other_tokens)
                                  | whole(lit("ident") | "sccs") >> file_name >> other_tokens
                                  | whole(lit("pragma")) >> other_tokens)
                           >> at_line_end;
// clang-format on

// Only a line's first token can begin a directive.
auto line_start(const rule<>& directive) { return gaps >> maybe(directive); }
auto later_lines(const rule<>& directive) { return skip_many(line_end >> line_start(directive)); }

checked<std::string_view> valid_number(std::string_view text) {
  const std::size_t sign = text.find_first_of("+-");
  if (sign == std::string_view::npos || (text[1] != 'x' && text[1] != 'X')) return text;
  if (text[sign - 1] == 'p' || text[sign - 1] == 'P') return text;
  return reject("this sign is part of the number; put a space before it", text.substr(sign, 1));
}

}  // namespace

lexicon<scopes> make_lexicon(const grammar<scopes>& g, const rule<>& directive) {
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
      gaps >> later_lines(directive)};
  // clang-format on
}

lexicon<scopes> make_file_start(const grammar<scopes>& g, const rule<>& directive) {
  return lexicon{g, {}, line_start(directive) >> later_lines(directive)};
}

void syntax::define_lexical_elements() {
  const auto word = lex.identifier().except(malformed_word);
  const auto names_type = [](const scopes& names, std::string_view text) { return names.is_type(text); };
  const auto names_value = [](const scopes& names, std::string_view text) { return !names.is_type(text); };
  const auto place = [](source_span span, std::string_view text) { return declared_name{text, span.begin}; };

  // clang-format off
  directive      = left_over;
  identifier     = word.try_map(valid_name);
  new_name       = word.try_map(valid_name).located().map(place);
  value_name     = word.where(names_value).try_map(valid_name);
  typedef_name   = word.where(names_type);
  attribute_name = lex(token(word_start >> many(word_rest)).try_map(valid_name));
  constant       = lex(number.try_map(valid_number) >> number_end)
                 | lex(token(character_constant).try_map(valid_literal));
  string_literal = skip_many1(lex(token(string).try_map(valid_literal)));
  asm_keyword    = any_of({"asm", "__asm", "__asm__"});
  // clang-format on
}

}  // namespace c11
