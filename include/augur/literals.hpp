#pragma once

// Fixed text, and the parsers that consume nothing.

#include <augur/expression.hpp>

namespace augur {
namespace detail {

/// The base of a parser that has no operands.
template <class Self, class... Ts>
struct leaf : expression<Self> {
  using state = void;
  template <class State>
  using yields = values<Ts...>;
};

inline const char* match_text(context& c, std::string_view text, const char* at) {
  if (static_cast<std::size_t>(c.end - at) < text.size()) return c.fail(at);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (at[i] != text[i]) return c.fail(at);
  }
  return at + text.size();
}

template <class Text>
struct literal : leaf<literal<Text>> {
  static constexpr parser_traits traits{};
  Text spelling;

  template <class State>
  constexpr state_id lower(builder& b, site_index<State> /*here*/, state_id next) const {
    return b.terminal(spelling.view(), b.bytes(spelling.view(), next), next);
  }

  template <class State, class Out>
  const char* run(context& c, sites<State> /*here*/, const char* at, Out /*out*/) const {
    return match_text(c, spelling.view(), at);
  }
};

/// A state for each character of `text`, which takes all that fold to the same.
AUGUR_API state_id lower_nocase(builder& b, std::string_view text, state_id next);

template <class Text>
struct caseless_literal : leaf<caseless_literal<Text>> {
  static constexpr parser_traits traits{};
  Text spelling;

  template <class State>
  constexpr state_id lower(builder& b, site_index<State> /*here*/, state_id next) const {
    // The folding tables are not constant expressions, and no check of a fragment depends on them.
    const std::string_view text = spelling.view();
    return b.terminal(text, std::is_constant_evaluated() ? b.bytes(text, next) : lower_nocase(b, text, next),
                      next);
  }

  template <class State, class Out>
  const char* run(context& c, sites<State> /*here*/, const char* at, Out /*out*/) const {
    return match_nocase(c, spelling.view(), at);
  }
};

struct empty_text : leaf<empty_text> {
  static constexpr parser_traits traits{};

  template <class State>
  constexpr state_id lower(builder& /*b*/, site_index<State> /*here*/, state_id next) const {
    return next;
  }

  template <class State, class Out>
  const char* run(context& /*c*/, sites<State> /*here*/, const char* at, Out /*out*/) const {
    return at;
  }
};

struct end_of_input : leaf<end_of_input> {
  static constexpr parser_traits traits{};

  template <class State>
  constexpr state_id lower(builder& b, site_index<State> /*here*/, state_id next) const {
    return b.add(op::end_of_input, next);
  }

  template <class State, class Out>
  const char* run(context& c, sites<State> /*here*/, const char* at, Out /*out*/) const {
    return at == c.end ? at : c.fail(at);
  }
};

struct line_end : leaf<line_end> {
  static constexpr parser_traits traits{};

  template <class State>
  constexpr state_id lower(builder& b, site_index<State> /*here*/, state_id next) const {
    return b.label("newline", next, [&](state_id end) {
      return b.choice(
          none, {b.terminal("\n", b.bytes("\n", end), end), b.terminal("\r\n", b.bytes("\r\n", end), end)});
    });
  }

  template <class State, class Out>
  const char* run(context& c, sites<State> /*here*/, const char* at, Out /*out*/) const {
    return c.symbol(at) == '\n' ? at + 1 : match_text(c, "\r\n", at);
  }
};

}  // namespace detail

/// Exactly `text`, which is a character or a string. Yields nothing.
template <detail::text_like Text>
constexpr detail::literal<detail::text_for<Text>> lit(Text&& text) {
  return {{}, detail::own_text(std::forward<Text>(text))};
}

/// `text` under Unicode's simple case folding. Yields nothing.
template <detail::text_like Text>
constexpr detail::caseless_literal<detail::text_for<Text>> nocase(Text&& text) {
  return {{}, detail::own_text(std::forward<Text>(text))};
}

inline constexpr detail::empty_text eps{};
inline constexpr detail::end_of_input eof{};

/// LF or CRLF.
inline constexpr detail::line_end newline{};

/// Consumes nothing and yields a copy of `value`.
template <class V>
constexpr detail::replaced<detail::empty_text, V> pure(V value) {
  return eps.to(std::move(value));
}

}  // namespace augur
