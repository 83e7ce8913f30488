#pragma once

#include "catch.hpp"

#include <augur/augur.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

// Tests are written as a user would write a grammar.
using namespace augur;
using namespace std::literals;
using Catch::Matchers::EndsWith;
using Catch::Matchers::StartsWith;

using strings = std::vector<std::string>;
using views = std::vector<std::string_view>;
using ints = std::vector<int>;
using characters = std::vector<char32_t>;

/// Whether an expression of type `P` yields exactly the values `Ts`.
template <class P, class... Ts>
inline constexpr bool yields =
    std::is_same_v<detail::values_of<detail::parser_for<P>, typename detail::parser_for<P>::state>,
                   detail::values<Ts...>>;

inline constexpr auto number = natural<int>;
inline constexpr auto word = token(many1(letter));

/// What `taken` gives if no prefix matches.
inline constexpr std::size_t no_match = std::string_view::npos;

// These three parse a copy with nothing after it, so that AddressSanitizer sees a read past the end.
bool accepts(const parser<>& p, std::string_view text);
std::size_t taken(const parser<>& p, std::string_view text);
diagnostic error_of(const parser<>& p, std::string_view text);

template <detail::operand P>
bool accepts(const P& p, std::string_view text) {
  return accepts(parser<>{p}, text);
}

template <detail::operand P>
std::size_t taken(const P& p, std::string_view text) {
  return taken(parser<>{p}, text);
}

template <detail::operand P>
diagnostic error_of(const P& p, std::string_view text) {
  return error_of(parser<>{p}, text);
}

template <class P>
auto parsed(P&& p, std::string_view text) {
  return parser{std::forward<P>(p)}.parse(text).value();
}

/// The message of the `grammar_error` that making a parser throws.
template <class State = void, class P>
std::string refusal_of(const P& p) {
  try {
    const parser<void, State> unused{p};
  } catch (const grammar_error& error) {
    return error.what();
  }
  return "the grammar was accepted";
}

std::string first_line(const diagnostic& error);
std::string repeat(std::string_view text, std::size_t times);

/// A function that takes any values and appends `mark` to `log`.
struct note {
  std::string* log;
  char mark;
  void operator()(const auto&... /*values*/) const { *log += mark; }
};

// Functions that show how operands were grouped.
struct show_binary {
  char symbol;
  std::string operator()(const std::string& a, const std::string& b) const {
    return '(' + a + symbol + b + ')';
  }
};

struct show_prefix {
  char symbol;
  std::string operator()(const std::string& a) const { return std::string{'(', symbol} + a + ')'; }
};

struct show_postfix {
  char symbol;
  std::string operator()(const std::string& a) const { return '(' + a + symbol + ')'; }
};

inline constexpr auto one_letter = letter.text().as<std::string>();
