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

constexpr const char* match_text(context& c, std::string_view text, const char* at) {
  if (static_cast<std::size_t>(c.end - at) < text.size())
    return std::is_constant_evaluated() ? c.fail(at) : match_text_at_end(c, text, at);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (byte_at(at + i) != byte_at(text.data() + i)) return c.fail(at);
  }
  return at + text.size();
}

template <class Text>
struct literal : leaf<literal<Text>> {
  static constexpr parser_traits traits{};
  Text spelling;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->add_literal(spelling.view());
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> /*here*/, const char* at, Out /*out*/) const {
    return match_text(c, spelling.view(), at);
  }
};

AUGUR_API void lower_nocase(builder& b, std::string_view text);

template <class Text>
struct caseless_literal : leaf<caseless_literal<Text>> {
  static constexpr parser_traits traits{};
  Text spelling;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    if (!std::is_constant_evaluated()) return lower_nocase(*b, spelling.view());
    if (b->has_tables) return b->lower_nocase(*b, spelling.view());
    b->add_literal(spelling.view());  // no check of a fragment depends on the case
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> /*here*/, const char* at, Out /*out*/) const {
    return Form::match_nocase(c, spelling.view(), at);
  }
};

struct empty_text : leaf<empty_text> {
  static constexpr parser_traits traits{};

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->add(node{node_type::sequence});
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& /*c*/, sites<State, Form> /*here*/, const char* at, Out /*out*/) const {
    return at;
  }
};

struct end_of_input : leaf<end_of_input> {
  static constexpr parser_traits traits{};

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->add(node{node_type::end_of_input});
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> /*here*/, const char* at, Out /*out*/) const {
    return has_bytes(c, at, 1) ? c.fail(at) : at;
  }
};

struct line_end : leaf<line_end> {
  static constexpr parser_traits traits{};

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open_label("newline", true);
    b->open(node{node_type::choice});
    b->add_literal("\n");
    b->end_operand();
    b->add_literal("\r\n");
    b->close();
    b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> /*here*/, const char* at, Out /*out*/) const {
    return has_bytes(c, at, 1) && *at == '\n' ? at + 1 : match_text(c, "\r\n", at);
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

/// The empty text.
inline constexpr detail::empty_text eps{};
/// The end of the input.
inline constexpr detail::end_of_input eof{};

/// LF or CRLF.
inline constexpr detail::line_end newline{};

/// Consumes nothing and yields a copy of `value`.
template <class V>
constexpr detail::replaced<detail::empty_text, V> pure(V value) {
  return eps.to(std::move(value));
}

}  // namespace augur
