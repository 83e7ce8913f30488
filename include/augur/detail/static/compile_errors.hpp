#pragma once

// Makes a compiler say what is wrong. C++20 has no message that is computed, so each of these commits an
// error whose report must quote the values.

#include <augur/detail/static/planner.hpp>

namespace augur {

/// Never defined. A compiler names it, with its arguments, in the first line of its error.
template <detail::fixed_text... Cause>
struct faulty_grammar;

namespace detail {

#ifdef __clang__
inline constexpr std::size_t longest_shown_text = 35;
#else
inline constexpr std::size_t longest_shown_text = std::string_view::npos;
#endif

/// The fault is cut, where it can be after a space, into pieces that the compiler shows whole. This is
/// where one begins.
constexpr std::size_t piece_start(const draft_plan& draft, std::size_t piece) {
  const std::string_view fault = draft.fault.view();
  std::size_t at = 0;
  for (; piece > 0; --piece) {
    if (fault.size() - at <= longest_shown_text) return fault.size();
    const std::size_t space = fault.substr(at, longest_shown_text).rfind(' ');
    at += space == std::string_view::npos ? longest_shown_text : space + 1;
  }
  return at;
}

constexpr std::size_t piece_count(const draft_plan& draft) {
  std::size_t count = 0;
  while (piece_start(draft, count) != draft.fault.size) ++count;
  return count;
}

template <const draft_plan& Draft, std::size_t Piece>
inline constexpr auto piece_of_fault = [] {
  constexpr std::size_t first = piece_start(Draft, Piece);
  constexpr std::size_t size = piece_start(Draft, Piece + 1) - first;
  fixed_text<size + 1> made;
  // A compiler would show each double quote with a backslash.
  for (std::size_t i = 0; i < size; ++i)
    made.text[i] = Draft.fault.text[first + i] == '"' ? '`' : Draft.fault.text[first + i];
  return made;
}();

/// Its return type is deduced so that it is instantiated at once, before any error that follows from this.
template <const draft_plan& Draft, std::size_t... Pieces>
auto report(std::index_sequence<Pieces...> /*all*/) {
  if constexpr (sizeof...(Pieces) != 0) [[maybe_unused]]
    const faulty_grammar<piece_of_fault<Draft, Pieces>...> fault;
}

/// Naming it is an error if the grammar is faulty.
template <const draft_plan& Draft>
using checked_grammar = decltype(report<Draft>(std::make_index_sequence<piece_count(Draft)>{}));

}  // namespace detail
}  // namespace augur

/// None of these is defined: only their addresses are used, in a comparison that no compiler can make.
namespace augur::parse_constant_failed {

struct at {
  char column[1U << 16U];
};

using lines = at[1U << 14U];

extern const lines syntax_error_in_line;
extern const lines rejected_text_in_line;
extern const lines satisfy_takes_only_ascii_in_line;
extern const char of_the_text;

}  // namespace augur::parse_constant_failed

namespace augur::detail {

constexpr const char* first_wide(const char* at, const char* end) {
  while (at != end && byte_at(at) <= last_ascii) ++at;
  return at;
}

/// Where a compile error says that it is. It counts as a diagnostic does, up to what the arrays hold.
constexpr const char* place_in(const parse_constant_failed::lines& cause, std::string_view text,
                               const char* at) {
  std::size_t line = 1;
  std::size_t column = 1;
  const char* const end = text.data() + text.size();
  for (const char* next = text.data(); next < at; next += (std::max)(1U, decode(next, end).length)) {
    const bool ends_line = *next == '\n' || (*next == '\r' && (next + 1 == end || next[1] != '\n'));
    line += ends_line ? 1 : 0;
    column = ends_line ? 1 : column + 1;
  }
  return &cause[(std::min)(line, std::size(cause) - 1)]
              .column[(std::min)(column, sizeof cause[0].column - 1)];
}

}  // namespace augur::detail
