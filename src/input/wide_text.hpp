#pragma once

// Byte-order marks, and the conversion of UTF-16 and UTF-32, for sources and streams alike.

#include <cstddef>
#include <string>
#include <string_view>

namespace augur::detail {

struct byte_order_mark {
  std::size_t size = 0;   // 0 if there is none
  std::size_t width = 1;  // of a code unit
  bool is_big_endian = false;
};

byte_order_mark mark_of(std::string_view bytes);

/// Whether more bytes after these could change `mark_of`.
bool is_part_of_mark(std::string_view bytes);

struct wide_step {
  std::size_t used = 0;
  std::string fault{};  // what stopped the conversion, if anything did
};

/// Appends `bytes` to `text` as UTF-8. Unless they are the last, a character that is cut off is left unused.
wide_step convert_wide(std::string_view bytes, byte_order_mark form, bool are_last, std::string& text);

}  // namespace augur::detail
