#include "c/names.hpp"

#include <charconv>
#include <cstdint>

namespace c11 {
namespace {

using namespace augur;

char32_t from_hex(std::string_view digits) {
  std::uint32_t value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
  return value;
}

/// The basic characters must be written as themselves. Like gcc, this takes codes past the end of Unicode.
bool has_universal_name(char32_t code) {
  if (code < 0xA0) return code == '$' || code == '@' || code == '`';
  return (code < 0xD800 || code > 0xDFFF) && code < 0x8000'0000;
}

checked<char32_t> named_character(std::string_view digits) {
  const char32_t code = from_hex(digits);
  if (has_universal_name(code) && code <= 0x10FFFF) return code;
  return reject("no such character");
}

}  // namespace

std::string decoded_name(std::string_view word) {
  constexpr auto digits = "\\u" >> count(4, hex_digit).text() | "\\U" >> count(8, hex_digit).text();
  static const parser decoder{many(none_of("\\") | digits.try_map(named_character)).collect<std::string>()};
  static const parser name{(name_start >> skip_many(name_rest)).skip()};
  const auto decoded = decoder.parse(word);
  return decoded && name.parse(*decoded) ? *decoded : std::string{};
}

checked<std::string_view> valid_name(std::string_view word) {
  if (word.find('\\') == std::string_view::npos || !decoded_name(word).empty()) return word;
  return reject("this escapes a character that a name cannot have there");
}

checked<std::string_view> valid_literal(std::string_view literal) {
  for (std::size_t at = literal.find('\\'); at != std::string_view::npos; at = literal.find('\\', at + 2)) {
    if (literal[at + 1] != 'u' && literal[at + 1] != 'U') continue;
    const std::string_view escape = literal.substr(at, literal[at + 1] == 'u' ? 6 : 10);
    if (!has_universal_name(from_hex(escape.substr(2))))
      return reject("this is not a valid universal character name", escape);
  }
  return literal;
}

}  // namespace c11
