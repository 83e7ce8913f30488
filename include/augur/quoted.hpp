#pragma once

// String and character literals, with C's escapes.

#include <augur/numbers.hpp>
#include <augur/repeat.hpp>
#include <augur/token.hpp>

#include <string>

namespace augur {
namespace detail {

/// `text` is a well-formed literal with its quotes. Fails if an escape names no Unicode scalar value.
template <class String>
constexpr bool unquote(std::string_view text, String& value) {
  constexpr std::string_view names = "abfnrtv0";
  constexpr std::string_view controls{"\a\b\f\n\r\t\v\0", names.size()};
  text = text.substr(1, text.size() - 2);
  for (;;) {
    const std::size_t escape = text.find('\\');
    value += text.substr(0, escape);
    if (escape == std::string_view::npos) return true;
    const char name = text[escape + 1];
    text.remove_prefix(escape + 2);
    if (const std::size_t width = std::string_view{"xuU"}.find(name); width != std::string_view::npos) {
      const std::size_t digits = std::size_t{2} << width;
      std::uint32_t code = 0;
      if (!read_integer<std::uint32_t, 16>(text.substr(0, digits), code) || !is_scalar_value(code))
        return false;
      append_utf8(value, code);
      text.remove_prefix(digits);
    } else {
      const std::size_t control = names.find(name);
      value += control == std::string_view::npos ? name : controls[control];
    }
  }
}

template <class T, class Shape>
struct quoted_text : filterable<quoted_text<T, Shape>> {
  static constexpr parser_traits traits = token_parser<Shape>::traits;
  using state = void;
  template <class State>
  using yields = values<T>;

  token_parser<Shape> spelling;

  static constexpr std::optional<T> read(std::string_view text) {
    std::string value;
    if (!unquote(text, value)) return std::nullopt;
    if constexpr (std::is_same_v<T, char32_t>) {
      return decode(value.data(), value.data() + value.size()).value;
    } else {
      return value;
    }
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open_label(std::is_same_v<T, char32_t> ? "character literal" : "string");
    spelling.lower(b);
    b->close();
    b->last().mark_effect();
  }

  template <class State, class Form>
  constexpr const char* match(context& c, sites<State, Form> here, const char* at) const {
    return spelling.match(c, here, at);
  }

  template <class State, class Form, class Out>
  constexpr const char* deliver(context& c, sites<State, Form> /*here*/, const char* begin, const char* end,
                                Out out) const {
    const std::string_view text{begin, static_cast<std::size_t>(end - begin)};
    if (is_matching<Out> || (!wants_values<Out> && text.find('\\') == std::string_view::npos)) return end;
    std::optional<T> value = read(text);
    if (!value) return Form::reject_at(c, begin, end, "an escape in this literal is not a Unicode character");
    detail::yield(out, std::move(*value));
    return end;
  }
};

/// A template, so that only a program that uses a literal pays for compiling it.
template <class T, class Digit>
constexpr auto make_quoted(char quote, Digit hex) {
  const auto escape =
      '\\' >> (one_of("abfnrtv0\\'\"") | 'x' >> count(2, hex) | 'u' >> count(4, hex) | 'U' >> count(8, hex))
                  .label("escape character");
  const auto one = (none_of("\\\r\n") - quote).label("character") | escape;
  if constexpr (std::is_same_v<T, char32_t>) {
    const auto shape = quote >> one >> quote;
    return quoted_text<T, std::remove_const_t<decltype(shape)>>{{}, token(shape)};
  } else {
    const auto shape = quote
                       >> loop<repeated<std::remove_const_t<decltype(one)>, false>, discarding>{{}, {one}, {}}
                       >> quote;
    return quoted_text<T, std::remove_const_t<decltype(shape)>>{{}, token(shape)};
  }
}

}  // namespace detail

/// Text on one line between two `quote`s. Yields a `std::string` with the escapes replaced.
template <std::same_as<char> Quote = char>
constexpr detail::parser_expression auto string_literal(Quote quote = '"') {
  return detail::make_quoted<std::conditional_t<sizeof(Quote) == 1, std::string, void>>(quote, hex_digit);
}

/// One character or escape between two `quote`s. Yields a `char32_t`.
template <std::same_as<char> Quote = char>
constexpr detail::parser_expression auto char_literal(Quote quote = '\'') {
  return detail::make_quoted<std::conditional_t<sizeof(Quote) == 1, char32_t, void>>(quote, hex_digit);
}

}  // namespace augur
