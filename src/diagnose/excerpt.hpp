#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace augur::detail {

inline constexpr std::size_t excerpt_characters_before = 80;

/// An excerpt is the same without the text that lies further back.
inline constexpr std::size_t excerpt_bytes_before = 4 * (excerpt_characters_before + 1);

/// A place in a text, and its line as a message shows it.
struct excerpt {
  std::size_t line = 1;
  std::size_t column = 1;  // in code points; an ill-formed byte counts as one
  std::string shown;
  std::size_t caret = 0;  // in terminal cells
};

/// Lines end with LF, CRLF or CR. A long line is shown as a window around `offset`.
excerpt excerpt_at(std::string_view text, std::size_t offset);

}  // namespace augur::detail
