#pragma once

#include <augur/tree.hpp>

#include <functional>
#include <string>
#include <string_view>

namespace limits {

inline constexpr std::size_t kibibyte = 1024;
inline constexpr std::size_t mebibyte = 1024 * kibibyte;

inline constexpr augur::options any_depth{.max_depth = SIZE_MAX};

/// A parser with its type hidden, so that one table can hold grammars with and without a state.
struct subject {
  template <class State>
  subject(const augur::parser<void, State>& parser)
      : parse([parser](std::string_view text) {
          if constexpr (std::is_void_v<State>) {
            return parser.parse(text);
          } else {
            State fresh{};
            return parser.parse(text, fresh);
          }
        }),
        builds_tree([parser](std::string_view text) {
          if constexpr (std::is_void_v<State>) {
            return static_cast<bool>(augur::parse_to_tree(parser, text));
          } else {
            State fresh{};
            return static_cast<bool>(augur::parse_to_tree(parser, text, fresh));
          }
        }),
        stats([parser] { return parser.stats(); }) {}

  std::function<augur::result<>(std::string_view)> parse;
  std::function<bool(std::string_view)> builds_tree;  // which skims nothing
  std::function<augur::statistics()> stats;
};

/// "parsed", or the first line of the error.
template <class T>
std::string verdict(const augur::result<T>& parsed) {
  if (parsed) return "parsed";
  const std::string message = parsed.error().message();
  return message.substr(0, message.find('\n'));
}

}  // namespace limits
