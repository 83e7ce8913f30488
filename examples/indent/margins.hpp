#pragma once

// The parse state, which follows the indentation, with its actions, predicates and scanner.

#include <optional>
#include <string_view>
#include <vector>

namespace indent {

/// A margin is the white space that starts a line. Margins are compared as text, so a tab never passes for
/// some number of spaces.
struct margins {
  std::string_view line;                   // of the line that the parser has reached
  std::vector<std::string_view> open{""};  // of each open block, the innermost last
};

inline bool extends(std::string_view margin, std::string_view shorter) {
  return margin.size() > shorter.size() && margin.starts_with(shorter);
}

inline constexpr auto start_line = [](margins& state, std::string_view margin) { state.line = margin; };
inline constexpr auto open_block = [](margins& state) { state.open.push_back(state.line); };
inline constexpr auto close_block = [](margins& state) { state.open.pop_back(); };

inline constexpr auto is_indented = [](const margins& state) {
  return extends(state.line, state.open.back());
};
inline constexpr auto is_aligned = [](const margins& state) { return state.line == state.open.back(); };
inline constexpr auto is_dedented = [](const margins& state) {
  return extends(state.open.back(), state.line);
};

/// From a line break to the end of the last of the following lines that are indented beyond the open block.
inline constexpr auto indented_lines = [](const margins& state, std::string_view rest) {
  std::optional<std::size_t> length;
  for (std::size_t line_break = rest.find('\n'); line_break != std::string_view::npos;) {
    const std::size_t begin = line_break + 1;
    line_break = rest.find('\n', begin);
    std::string_view line = rest.substr(begin, line_break - begin);
    if (line.ends_with('\r')) line.remove_suffix(1);
    const std::size_t width = line.find_first_not_of(" \t");
    if (width == std::string_view::npos) continue;
    if (!extends(line.substr(0, width), state.open.back())) break;
    length = begin + line.size();
  }
  return length;
};

}  // namespace indent
