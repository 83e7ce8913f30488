#include "diagnose/reporter.hpp"

#include "diagnose/excerpt.hpp"
#include "diagnose/quoting.hpp"

namespace augur::detail {

void reporter::add_note(diagnostic& made, const text_map& text, const char* at, std::string words) {
  words = printable(words);  // the user's reasons, labels and names come this way
  const std::size_t offset = text.begin_of(at);
  const bool shows_byte = offset < text.original.size() && byte_at(&text.original[offset]) <= last_ascii;
  excerpt place = excerpt_at(
      text.ends_at_error ? text.original.substr(0, offset + (shows_byte ? 1 : 0)) : text.original, offset);
  if (place.line == 1 && text.start.column > 1) {
    place.column += text.start.column - 1;
    if (!place.shown.starts_with("...")) {
      place.shown = std::string{"..."}.append(place.shown);
      place.caret += 3;
    }
  }
  made.remarks_.push_back({text.start.line + place.line - 1, place.column, std::move(words),
                           std::move(place.shown), place.caret});
}

diagnostic reporter::make(error_kind kind, const text_map& text, const char* at, std::string cause) {
  diagnostic made;
  add_note(made, text, at, std::move(cause));
  made.kind = kind;
  made.offset = text.start.offset + text.begin_of(at);
  made.line = made.remarks_.front().line;
  made.column = made.remarks_.front().column;
  made.source_name_ = printable(text.name);
  return made;
}

void reporter::point_at(diagnostic& made, const text_map& text, const char* at) {
  diagnostic there;
  add_note(there, text, at, {});
  there.remarks_.front().text = std::move(made.remarks_.front().text);
  made.remarks_.front() = std::move(there.remarks_.front());
}

diagnostic reporter::placeless(error_kind kind, std::string_view source_name, std::string cause) {
  diagnostic made;
  made.kind = kind;
  made.source_name_ = printable(source_name);
  made.remarks_.push_back({.text = std::move(cause)});
  return made;
}

diagnostic reporter::reworded(diagnostic made, error_kind kind, std::string cause) {
  made.kind = kind;
  made.expected.clear();
  made.is_incomplete = false;
  made.remarks_.resize(1);
  made.remarks_.front().text = std::move(cause);
  return made;
}

}  // namespace augur::detail
