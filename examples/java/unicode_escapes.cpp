#include "java/unicode_escapes.hpp"

#include <augur/augur.hpp>

namespace java {
namespace {

using namespace augur;

char32_t code_unit(std::string_view digits) {
  return static_cast<char32_t>(std::stoul(std::string{digits}, nullptr, 16));
}

char32_t from_pair(char32_t high, char32_t low) { return 0x10000 + (high - 0xD800) * 0x400 + (low - 0xDC00); }

/// A carriage return ends a line for Java but not for a diagnostic. UTF-8 has no lone surrogates, so they
/// become another character that only a literal or a comment may hold.
char32_t from_unit(char32_t unit) {
  if (unit == U'\n') return U'\r';
  return unit >= 0xD800 && unit <= 0xDFFF ? U'\uFFFD' : unit;
}

constexpr auto escape(auto digits) { return '\\' >> skip_many1('u') >> digits.text().map(code_unit); }
constexpr auto surrogate(auto second) { return escape(one_of("dD") >> second >> count(2, hex_digit)); }

constexpr auto escaped_backslash = '\\' >> skip_many1('u') >> nocase("005c");
constexpr auto second_backslash = escaped_backslash | '\\' >> not_followed_by('u');

// Only a backslash after an even number of others can begin an escape, so they are taken in pairs. An escaped
// one counts too, but hides no escape.
constexpr auto two_backslashes = lit("\\\\") | escaped_backslash >> second_backslash;

// clang-format off
constexpr auto input_character = none_of("\\")
                               | (surrogate(one_of("89abAB")) >> surrogate(one_of("cdefCDEF"))).map(from_pair)
                               | not_followed_by(two_backslashes) >> escape(count(4, hex_digit)).map(from_unit)
                               | char_('\\') >> not_followed_by(one_of("u\\"));
// clang-format on

parser<std::string> make_translator() {
  const auto piece = two_backslashes.to(std::string{"\\\\"}) | many1(input_character).collect<std::string>();
  const auto append = [](std::string text, const std::string& more) { return std::move(text) + more; };
  return parser{many(piece).fold(std::string{}, append)};
}

}  // namespace

result<std::string> translate_unicode_escapes(const source& file) {
  static const parser<std::string> translator = make_translator();
  return translator.parse(file);
}

}  // namespace java
