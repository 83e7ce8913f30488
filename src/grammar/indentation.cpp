// Indented blocks, made of one variable.
//
// A line's end consumes up to the next line's first token only if that line has the block's margin. Otherwise
// it consumes nothing, and the parse stands before a line break, which only the start or the end of a block
// can pass. So no other rule need mention the margin, and the next byte tells whether a block goes on.

#include <augur/chars.hpp>
#include <augur/indentation.hpp>
#include <augur/lookahead.hpp>

#include <algorithm>

namespace augur::detail {

// It is measured twice: with a tab stop at every eighth column, and with a tab as one column.
std::uint64_t margin_after(std::string_view text) {
  constexpr std::uint64_t tab_stop = 8;
  constexpr std::uint64_t widest = 0xFFFFFFFF;
  std::size_t begin = text.size();
  while (begin != 0 && text[begin - 1] == ' ') --begin;
  std::uint64_t width = text.size() - begin;
  if (begin != 0 && text[begin - 1] == '\t') {
    begin = text.find_last_not_of(" \t") + 1;
    width = 0;
    for (const char each : text.substr(begin)) width += each == '\t' ? tab_stop - width % tab_stop : 1;
  }
  return std::min(width, widest) << 32U | std::min<std::uint64_t>(text.size() - begin, widest);
}

margin_order compare_margin(std::uint64_t line, std::uint64_t block) {
  const std::strong_ordering by_width = line >> 32U <=> block >> 32U;
  if (by_width != (static_cast<std::uint32_t>(line) <=> static_cast<std::uint32_t>(block)))
    return margin_order::unclear;
  return std::is_lt(by_width)   ? margin_order::smaller
         : std::is_eq(by_width) ? margin_order::same
                                : margin_order::deeper;
}

line_parts make_line_parts(const variable<std::uint64_t>& margin, const any_parser<>& comment) {
  using enum margin_order;
  const auto blank = one_of(" \t\f").skip();
  // All that a line may still hold has one name in an error.
  const auto ending = [](const any_parser<>& part) { return part.label("end of line"); };
  const any_parser<> nothing_more = skip_many(blank.label("end of line")) >> maybe(ending(comment));
  const any_parser<> last_line = nothing_more >> ending(eof);
  const any_parser<> lines = skip_many(nothing_more >> ending(newline)) >> (last_line | skip_many(blank));
  const line_gap gap{
      {}, token(any_parser<>{last_line | nothing_more >> ending(newline) >> lines}), "line break"};
  const auto aligned = [&](const line_gap& before) {
    return compared{before, margin, has_margin<same>{}, variable_use::same_margin};
  };

  return {
      .start = aligned({{}, token(lines), "first line"}),
      .line_end = token(aligned(gap) | followed_by(gap)).skip().label("end of line"),
      .block_end = followed_by(gap.where(margin, has_margin<smaller>{})).label("end of block"),
      .deeper = line_gap{{}, token(any_parser<>{skip_many(blank)}), "deeper indentation"}.where(
          margin, has_margin<deeper>{}),
      .deeper_line = {{{}, gap.spelling, "indented block"}, margin, {}, variable_use::deeper_margin},
  };
}

}  // namespace augur::detail
