#pragma once

// Tells a misspelt keyword from another word.

#include <span>
#include <string_view>

namespace augur::detail {

/// A guess that needs no lexicon: letters, digits, `_` and all beyond ASCII.
inline bool is_word_byte(char byte) {
  const auto value = static_cast<unsigned char>(byte);
  return value > 0x7F || value == '_' || (value >= '0' && value <= '9')
         || ((value | ' ') >= 'a' && (value | ' ') <= 'z');
}

inline bool is_operator_byte(char byte) {
  return std::string_view{"!#$%&*+-./:<=>?@^|~"}.find(byte) != std::string_view::npos;
}

inline bool is_white(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

/// The keyword that `word` most nearly is; empty if there is none, or if `word` is one.
std::string_view nearest_keyword(std::string_view word, std::span<const std::string_view> keywords);

}  // namespace augur::detail
