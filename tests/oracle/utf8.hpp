// The oracle's own UTF-8, so that it shares no mistake with the library.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace oracle {

inline std::string encode(char32_t c) {
  if (c < 0x80) {
    return {static_cast<char>(c)};
  }
  std::string bytes;
  char32_t lead_room = 0x3F;
  for (; c > lead_room; c >>= 6, lead_room >>= 1) {
    bytes.insert(bytes.begin(), static_cast<char>(0x80 | (c & 0x3F)));
  }
  return static_cast<char>((~lead_room << 1) | c) + bytes;
}

/// The character that `text` begins with, if it is well formed.
inline std::optional<char32_t> decode(std::string_view text) {
  for (std::size_t length = 1; length <= 4 && length <= text.size(); ++length) {
    char32_t c = static_cast<unsigned char>(text[0]) & (length == 1 ? 0x7FU : 0x7FU >> length);
    for (const char byte : text.substr(1, length - 1)) {
      c = (c << 6) | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    const bool is_scalar = c < 0xD800 || (c > 0xDFFF && c <= 0x10FFFF);
    if (is_scalar && encode(c) == text.substr(0, length)) {
      return c;
    }
  }
  return std::nullopt;
}

}  // namespace oracle
