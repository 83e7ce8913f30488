#include "input/line_index.hpp"

#include <augur/detail/utf8.hpp>

#include <algorithm>

namespace augur::detail {
namespace {

constexpr std::size_t bytes_between_marks = 512;

/// Passes each character that starts before `offset`. An ill-formed byte is one character.
line_index::mark advanced(std::string_view text, line_index::mark from, std::size_t offset) {
  while (from.offset < offset) {
    const std::string_view rest = text.substr(from.offset);
    const unsigned length = std::max(1U, decode(rest.data(), rest.data() + rest.size()).length);
    from.offset += length;
    if (rest.front() == '\n' || (rest.front() == '\r' && !rest.starts_with("\r\n"))) {
      from.position = {.line = from.position.line + 1};
    } else {
      ++from.position.column;
      from.position.utf16_column += length == 4 ? 2 : 1;
    }
  }
  return from;
}

}  // namespace

line_index::line_index(std::string_view text) : text_(text), marks_(1) {
  while (text.size() - marks_.back().offset > bytes_between_marks)
    marks_.push_back(advanced(text, marks_.back(), marks_.back().offset + bytes_between_marks));
}

const line_index::mark& line_index::mark_before(std::size_t offset) const {
  return *(std::ranges::upper_bound(marks_, offset, {}, &mark::offset) - 1);
}

source_position line_index::position(std::size_t offset) const {
  const mark& known = mark_before(offset);
  // An offset inside a character is that character's.
  std::size_t begin = offset;
  while (begin > known.offset && begin < text_.size() && offset - begin < 3
         && is_continuation(byte_at(&text_[begin])))
    --begin;
  const unsigned length = decode(text_.data() + begin, text_.data() + text_.size()).length;
  return advanced(text_, known, begin + length > offset ? begin : offset).position;
}

}  // namespace augur::detail
