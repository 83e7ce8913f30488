#include "input/wide_text.hpp"

#include <augur/detail/utf8.hpp>

#include <algorithm>
#include <array>

namespace augur::detail {
namespace {

struct spelled_mark {
  const char* bytes;
  byte_order_mark mark;

  [[nodiscard]] std::string_view spelling() const { return {bytes, mark.size}; }
};

// The longest first, as UTF-32's starts with UTF-16's.
constexpr std::array<spelled_mark, 5> spelled_marks{{{"\xFF\xFE\0\0", {4, 4, false}},
                                                     {"\0\0\xFE\xFF", {4, 4, true}},
                                                     {"\xEF\xBB\xBF", {3, 1, false}},
                                                     {"\xFF\xFE", {2, 2, false}},
                                                     {"\xFE\xFF", {2, 2, true}}}};

char32_t first_unit(std::string_view bytes, byte_order_mark form) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < form.width; ++i)
    unit = unit << 8U | byte_at(&bytes[form.is_big_endian ? i : form.width - 1 - i]);
  return unit;
}

}  // namespace

byte_order_mark mark_of(std::string_view bytes) {
  for (const spelled_mark& each : spelled_marks) {
    if (bytes.starts_with(each.spelling())) return each.mark;
  }
  return {};
}

bool is_part_of_mark(std::string_view bytes) {
  return std::ranges::any_of(spelled_marks, [&](const spelled_mark& each) {
    return bytes.size() < each.mark.size && each.spelling().starts_with(bytes);
  });
}

wide_step convert_wide(std::string_view bytes, byte_order_mark form, bool are_last, std::string& text) {
  const std::string name = form.width == 2 ? "UTF-16" : "UTF-32";
  std::size_t used = 0;
  while (bytes.size() - used >= form.width) {
    const std::string_view rest = bytes.substr(used);
    char32_t value = first_unit(rest, form);
    std::size_t size = form.width;
    if (form.width == 2 && value >> 10U == 0xD800 >> 10U) {
      if (rest.size() < 4 && !are_last) break;
      if (const char32_t second = rest.size() < 4 ? 0 : first_unit(rest.substr(2), form);
          second >> 10U == 0xDC00 >> 10U) {
        value = 0x10000 + ((value & 0x3FFU) << 10U | (second & 0x3FFU));
        size = 4;
      }
    }
    if (!is_scalar_value(value))
      return {used, "the text is not " + name + ": a code unit here is no character"};
    append_utf8(text, value);
    used += size;
  }
  if (are_last && used < bytes.size())
    return {used, "the " + name + " text ends in the middle of a character"};
  return {used};
}

}  // namespace augur::detail
