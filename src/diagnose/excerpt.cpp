#include "diagnose/excerpt.hpp"

#include "diagnose/quoting.hpp"
#include "support/line_ends.hpp"
#include "unicode/unicode.hpp"

#include <algorithm>

namespace augur::detail {
namespace {

constexpr std::size_t characters_after = 40;
constexpr std::size_t tab_width = 4;

std::string_view take_character(std::string_view& text) {
  const std::string_view first =
      text.substr(0, std::max(1U, decode(text.data(), text.data() + text.size()).length));
  text.remove_prefix(first.size());
  return first;
}

/// Appends one character, and returns the cells that it takes.
std::size_t show(std::string& out, std::string_view character, std::size_t cell) {
  const std::string shown =
      character == "\t" ? std::string(tab_width - cell % tab_width, ' ') : printable(character);
  out += shown;
  return shown == character ? display_width(decode(shown.data(), shown.data() + shown.size()).value)
                            : shown.size();
}

}  // namespace

excerpt excerpt_at(std::string_view text, std::size_t offset) {
  excerpt made;
  const bool is_in_crlf = offset > 0 && text.substr(offset - 1).starts_with("\r\n");
  const std::string_view passed = text.substr(0, offset - (is_in_crlf ? 1 : 0));
  made.line += count_line_ends(passed);
  const std::size_t line_start = passed.find_last_of("\n\r") + 1;
  std::string_view before = text.substr(line_start, offset - line_start);
  for (std::string_view rest = before; !rest.empty(); take_character(rest)) ++made.column;

  if (made.column - 1 > excerpt_characters_before) {
    for (std::size_t hidden = made.column - 1 - excerpt_characters_before; hidden > 0; --hidden)
      take_character(before);
    made.shown = "...";
    made.caret = made.shown.size();
  }
  while (!before.empty()) made.caret += show(made.shown, take_character(before), made.caret);

  std::string_view after = text.substr(offset);
  for (std::size_t count = 0, cell = made.caret;
       !after.empty() && after.front() != '\n' && after.front() != '\r'; ++count) {
    if (count == characters_after) {
      made.shown += "...";
      break;
    }
    cell += show(made.shown, take_character(after), cell);
  }
  return made;
}

}  // namespace augur::detail
