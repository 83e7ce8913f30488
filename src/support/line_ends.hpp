#pragma once

#include <cstdint>
#include <string_view>

namespace augur::detail {

/// `holds(at)` gives 0 or 1. The blocks have a fixed size and a one-byte sum, so that compilers use vectors.
std::size_t count_places(std::string_view text, auto holds) {
  constexpr std::size_t block = 128;
  std::size_t count = 0;
  for (; text.size() >= block; text.remove_prefix(block)) {
    const char* const bytes = text.data();
    std::uint8_t in_block = 0;
    for (std::size_t i = 0; i < block; ++i) in_block = static_cast<std::uint8_t>(in_block + holds(bytes + i));
    count += in_block;
  }
  for (const char& each : text) count += holds(&each);
  return count;
}

/// LF, CR and CRLF are one each.
inline std::size_t count_line_ends(std::string_view text) {
  const std::size_t feeds = count_places(text, [](const char* at) { return unsigned{*at == '\n'}; });
  if (text.find('\r') == std::string_view::npos) return feeds;
  const auto is_lone_return = [](const char* at) {
    return unsigned{at[0] == '\r'} & unsigned{at[1] != '\n'};
  };
  return feeds + count_places(text.substr(0, text.size() - 1), is_lone_return)
         + (text.back() == '\r' ? 1 : 0);
}

}  // namespace augur::detail
