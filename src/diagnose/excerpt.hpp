#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace augur::detail {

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
