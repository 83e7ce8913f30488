#pragma once

// Lua's lexical conventions: section 3.1 of its reference manual.

#include <augur/augur.hpp>

#include <algorithm>
#include <optional>
#include <string_view>

namespace lua::tokens {

using namespace augur;

/// The level of the long bracket at the start of `text`: how many `=` stand between two `bracket`s.
constexpr std::optional<std::size_t> bracket_level(std::string_view text, char bracket) {
  const std::size_t second = text.find_first_not_of('=', 1);
  if (second == std::string_view::npos || text[second] != bracket) return std::nullopt;
  return second - 1;
}

/// An opening long bracket and the text up to the closing one of the same level, or else to the input's end.
inline constexpr auto until_closing_bracket = [](std::string_view rest) -> std::optional<std::size_t> {
  if (rest.find_first_not_of('=', 1) == std::string_view::npos) return std::nullopt;
  const std::optional<std::size_t> level = bracket_level(rest, '[');
  if (!level) return 0;
  std::size_t end = rest.find(']');
  while (end != std::string_view::npos && bracket_level(rest.substr(end), ']') != level)
    end = rest.find(']', end + 1);
  return std::min(end, rest.size());
};

inline constexpr auto opening_long_bracket = '[' >> skip_many('=') >> '[';
inline constexpr auto closing_long_bracket = (']' >> skip_many('=') >> ']').label("closing long bracket");
inline constexpr auto long_brackets = scanner('[', until_closing_bracket) >> closing_long_bracket;

inline constexpr auto inside_line = any_byte - '\n' - '\r';

// clang-format off
inline constexpr auto comment = "--" >> (long_brackets
                                         | not_followed_by(opening_long_bracket) >> token(skip_many(inside_line)));
inline constexpr auto layout  = skip_many(space.skip() | comment.skip());

/// Not part of the language, but `lua` and `luac` skip both at the start of a file.
inline constexpr auto byte_order_mark = byte_(0xEF) >> byte_(0xBB) >> byte_(0xBF);
inline constexpr auto shebang_line    = token('#' >> skip_many(any_byte - '\n'));

inline constexpr auto line_break   = lit("\r\n") | "\n\r" | '\n' | '\r';
inline constexpr auto decimal_byte = one_of("01") >> digit >> digit
                                   | '2' >> one_of("01234") >> digit
                                   | "25" >> one_of("012345")
                                   | count(1, 2, digit) >> not_followed_by(digit);
inline constexpr auto hex_31_bits  = skip_many('0') >> maybe(oct_digit) >> count(1, 7, hex_digit);
inline constexpr auto escape       = '\\' >> (one_of("abfnrtv\\\"'")
                                              | line_break
                                              | 'z' >> skip_many(space)
                                              | 'x' >> hex_digit >> hex_digit
                                              | decimal_byte.skip()
                                              | "u{" >> hex_31_bits.skip() >> '}').label("escape sequence");

constexpr auto short_string(char quote) {
  const auto unescaped = (inside_line - '\\' - quote).label("character");
  return token(quote >> skip_many(unescaped.skip() | escape.skip()) >> quote);
}

inline constexpr auto literal_string = short_string('"') | short_string('\'') | long_brackets;

constexpr auto mantissa(auto any_digit) {
  return skip_many1(any_digit) >> maybe('.' >> skip_many(any_digit)) | '.' >> skip_many1(any_digit);
}

constexpr auto exponent(auto marker) { return marker >> maybe(one_of("+-")) >> skip_many1(digit); }

/// Lua refuses a numeral that touches a word or a dot, as in `3x` and `1..2`.
inline constexpr auto numeral = token('0' >> one_of("xX") >> mantissa(hex_digit) >> maybe(exponent(one_of("pP")))
                                      | mantissa(digit) >> maybe(exponent(one_of("eE"))))
                                >> not_followed_by(alnum | '_' | '.');
// clang-format on

inline lexicon_options vocabulary() {
  return {.reserved = {"and",      "break",  "do",   "else", "elseif", "end",  "false", "for",
                       "function", "goto",   "if",   "in",   "local",  "nil",  "not",   "or",
                       "repeat",   "return", "then", "true", "until",  "while"},
          // The last three open a long string or a comment, so they are never a `[` or a `-`.
          .operators = {"//", "<<", ">>", "==", "~=", "<=", ">=", "::", "..", "...", "[[", "[=", "--"}};
}

}  // namespace lua::tokens
