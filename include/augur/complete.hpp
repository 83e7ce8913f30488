#pragma once

// What may come next in an unfinished text.

#include <augur/parser.hpp>

#include <string>
#include <vector>

namespace augur {

/// One thing that may come at the end of a text. It has either a `text` or a `name`.
struct completion {
  /// A whole literal or keyword.
  std::string text{};
  /// Of a token or set of characters, such as `identifier`.
  std::string name{};
  /// The offset from which it would stand. What the text has from there on is its start.
  std::size_t from = 0;

  /// Whether all three are equal.
  friend bool operator==(const completion&, const completion&) = default;
};

namespace detail {
AUGUR_API std::vector<completion> completions_of(engine& assembled, std::string_view text, void* state);
}

/// Sorted by `from`, with the literals before the names. It is empty if the text has an error before its end.
/// Your functions run only in a grammar whose predicates read the state.
template <class T, class State, class... Given>
std::vector<completion> complete(const parser<T, State>& p, const detail::input& text, Given&&... state) {
  return detail::completions_of(*detail::parser_access::engine_of(p), text.text,
                                detail::address_of_state<State>(state...));
}

}  // namespace augur
