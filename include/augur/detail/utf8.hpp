#pragma once

#include <augur/detail/portability.hpp>

#include <cstdint>

namespace augur::detail {

inline constexpr char32_t last_ascii = 0x7F;
inline constexpr char32_t last_byte = 0xFF;
inline constexpr char32_t last_code_point = 0x10FFFF;

constexpr std::uint8_t byte_at(const char* at) { return static_cast<std::uint8_t>(*at); }

constexpr bool is_continuation(std::uint8_t byte) { return (byte & 0xC0U) == 0x80U; }

constexpr bool is_scalar_value(char32_t value) {
  return value <= last_code_point && (value < 0xD800 || value > 0xDFFF);
}

struct decoded {
  char32_t value = 0;
  unsigned length = 0;  // 0 for ill-formed input, and at the end
};

constexpr decoded decode(const char* at, const char* end) {
  if (at == end) return {};
  const std::uint8_t lead = byte_at(at);
  if (lead <= last_ascii) return {lead, 1};
  const auto payload = [at](int index) {
    return char32_t{byte_at(at + index) ^ 0x80U};
  };  // below 64 if well formed
  if (lead < 0xE0) {
    if (lead < 0xC2 || end - at < 2 || payload(1) >= 64) return {};
    return {(lead & 0x1FU) << 6U | payload(1), 2};
  }
  if (end - at < 3 || (payload(1) | payload(2)) >= 64) return {};
  const char32_t value = (lead & 0x0FU) << 12U | payload(1) << 6U | payload(2);
  if (lead < 0xF0) return value >= 0x800 && is_scalar_value(value) ? decoded{value, 3} : decoded{};
  if (end - at < 4 || payload(3) >= 64) return {};
  const char32_t longer = value << 6U | payload(3);
  return longer >= 0x10000 && longer <= last_code_point ? decoded{longer, 4} : decoded{};
}

constexpr unsigned encoded_length(char32_t value) {
  return 1U + (value > last_ascii ? 1U : 0U) + (value > 0x7FF ? 1U : 0U) + (value > 0xFFFF ? 1U : 0U);
}

constexpr std::uint8_t lead_byte(char32_t value) {
  const unsigned length = encoded_length(value);
  return static_cast<std::uint8_t>(length == 1 ? value : (0xF00U >> length) | value >> (6 * (length - 1)));
}

template <class Text>
constexpr void append_utf8(Text& text, char32_t value) {
  using unit = typename Text::value_type;
  text.push_back(static_cast<unit>(lead_byte(value)));
  for (unsigned rest = encoded_length(value) - 1; rest-- > 0;) {
    text.push_back(static_cast<unit>(0x80U | (value >> (6 * rest) & 0x3FU)));
  }
}

}  // namespace augur::detail
