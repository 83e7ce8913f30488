#include "csv/separator.hpp"

#include "csv/grammar.hpp"

#include <algorithm>
#include <iterator>

namespace csv {
namespace {

using outlines = std::vector<row_outline>;

constexpr std::string_view usual_separators = ",;\t";

template <class Test>
std::string separators_where(std::string_view among, Test passes) {
  std::string passed;
  std::ranges::copy_if(among, std::back_inserter(passed), passes);
  return passed;
}

outlines::const_iterator first_row_with(const outlines& rows, const std::string& marks) {
  return std::ranges::find_if(
      rows, [&](const row_outline& row) { return row.marks.find(marks) != std::string::npos; });
}

bool makes_a_rectangle(const outlines& rows, char separator) {
  const auto width = std::ranges::count(rows.front().marks, separator);
  return std::ranges::all_of(
      rows, [&](const row_outline& row) { return std::ranges::count(row.marks, separator) == width; });
}

/// The separators that the evidence leaves, the strongest evidence first.
std::string likeliest(const outlines& rows, const std::string& present) {
  const auto occurs = [&](const std::string& marks) { return first_row_with(rows, marks) != rows.end(); };

  // Nothing but the separator may follow a closing quote.
  std::string after_quote = separators_where(present, [&](char c) { return occurs({'"', c}); });
  if (!after_quote.empty()) return after_quote;

  std::string even = separators_where(present, [&](char c) { return makes_a_rectangle(rows, c); });
  std::string before_quote =
      separators_where(even.empty() ? present : even, [&](char c) { return occurs({c, '"'}); });
  if (!before_quote.empty()) return before_quote;
  if (!even.empty() || present.size() > 1) return even;

  // Rows may differ in length, but a mark that the first row lacks may be text in a single column.
  return first_row_with(rows, present) == rows.begin() ? present : "";
}

std::string listed(std::string_view separators) {
  std::string list;
  for (const char each : separators) {
    if (!list.empty()) list += " or ";
    list += each == '\t' ? "tab" : std::string{'"', each, '"'};
  }
  return list;
}

}  // namespace

std::variant<char, augur::diagnostic> find_separator(const augur::source& file) {
  static const auto declaration = make_declaration_parser();
  static const auto outline = make_outline_parser(std::string{usual_separators});

  if (const auto declared = declaration.parse_prefix(file)) return *declared;

  const auto rows = outline.parse(file);
  if (!rows) return rows.error();
  const std::string present =
      separators_where(usual_separators, [&](char c) { return first_row_with(*rows, {c}) != rows->end(); });
  if (present.empty()) return ',';

  const std::string left = likeliest(*rows, present);
  if (left.size() == 1) return left.front();

  const std::string& rivals = left.empty() ? present : left;
  const std::string doubt = rivals.size() == 1 ? " or the file has one column" : "";
  return file.error_at(
      first_row_with(*rows, {rivals.front()})->offset,
      "cannot tell whether the separator is " + listed(rivals) + doubt + "; give --separator");
}

}  // namespace csv
