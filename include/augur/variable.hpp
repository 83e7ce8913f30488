#pragma once

// Variables: context that prediction can see.

#include <augur/detail/lexemes.hpp>
#include <augur/detail/variable_parsers.hpp>
#include <augur/grammar.hpp>

namespace augur {
namespace detail {

/// What can be done with a variable, however it was declared.
template <class T>
class variable_uses {
  static_assert(((std::is_integral_v<T> || std::is_enum_v<T>) && sizeof(T) <= sizeof(std::uint64_t))
                    || is_text<T>,
                "augur: a variable holds an integer, a bool, an enum or a std::string_view");
  static constexpr bool is_count = std::is_integral_v<T> && !std::is_same_v<T, bool>;

 public:
  /// `p`, while this holds `value`. Yields `p`'s values.
  template <operand P>
  [[nodiscard]] constexpr let_parser<given_value, parser_for<P>> let(T value, P&& p) const {
    const variable_value erased = erased_value(value);
    return {{}, reference_, {erased.number, copied_text{erased.text}}, as_parser(std::forward<P>(p))};
  }

  /// `p`, while this holds the pure `f(its old value)`. Yields `p`'s values.
  template <std::invocable<T> F, operand P>
  [[nodiscard]] constexpr let_parser<computed_value<T, F>, parser_for<P>> let(F f, P&& p) const {
    static_assert(
        !is_text<T> || !std::is_same_v<std::invoke_result_t<F, T>, std::string>,
        "augur: the function of .let returns a view of its argument, or of text that outlives the parse");
    return {{}, reference_, {{{}, std::move(f)}}, as_parser(std::forward<P>(p))};
  }

  /// The token `t`, and then `p` while this holds `t`'s value. Yields the values of both.
  template <parser_expression Token, operand P>
  [[nodiscard]] constexpr parser_expression auto capture(Token t, P&& p) const {
    return capture_with(std::move(t), eps, as_parser(std::forward<P>(p)));
  }

  /// The same for `lex(t)`.
  template <class Token, class Layout, operand P>
    requires Layout::is_layout
  [[nodiscard]] constexpr parser_expression auto capture(sequence_of<Token, Layout> t, P&& p) const {
    return capture_with(std::move(t.first), t.second, as_parser(std::forward<P>(p)));
  }

  /// The empty text, if the pure `f(value)`.
  template <class F>
  [[nodiscard]] constexpr check_parser<T, F> check(F f) const {
    static_assert(std::is_invocable_v<const F&, T>,
                  "augur: the function of .check is called as f(the variable's value)");
    return {{}, reference_, {{}, std::move(f)}};
  }

  /// The text that this holds, which may be empty. Yields nothing.
  [[nodiscard]] constexpr held_text<variable_use::again> again() const {
    static_assert(is_text<T>, "augur: .again() needs a variable<std::string_view>");
    return {{}, reference_};
  }

  /// As many bytes as this holds. Yields them as a `std::string_view`.
  [[nodiscard]] constexpr held_text<variable_use::take, std::string_view> take() const {
    static_assert(is_count, "augur: .take() needs a variable that holds an integer");
    return {{}, reference_};
  }

  /// As many rounds of `p` as this holds. Yields as `count` does.
  template <operand P>
  [[nodiscard]] constexpr loop<counted_by_variable<parser_for<P>>> times(P&& p) const {
    static_assert(is_count, "augur: .times(p) needs a variable that holds an integer");
    return {{}, {reference_, as_parser(std::forward<P>(p))}, {}};
  }

  /// The empty text. Yields the value.
  [[nodiscard]] constexpr held_value<T> value() const { return {{}, reference_}; }

 protected:
  constexpr explicit variable_uses(variable_reference declared) : reference_(declared) {}

 private:
  template <class, class, class>
  friend struct compared;

  template <has_token_value Token, class Text, class After, class P>
  constexpr auto capture_with(labelled<Token, Text> t, After after, P p) const {
    return capture_with(labelled_token<Token, Text>{{{}, std::move(t.operand)}, std::move(t.name)}, after,
                        std::move(p));
  }

  template <class Token, class After, class P>
  constexpr auto capture_with(Token t, After after, P p) const {
    if constexpr (!has_token_value<Token>) {
      static_assert(sizeof(Token) == 0,
                    "augur: .capture(t, p) needs a token, number or identifier; write token(t) for text, or "
                    "big_endian<std::uint8_t> for a byte");
      return p;
    } else if constexpr (!holds_value_of<T, Token>) {
      static_assert(sizeof(Token) == 0,
                    "augur: the variable cannot hold the token's value; a variable<std::string_view> takes "
                    "token(t) or an identifier, and any other an integer");
      return p;
    } else {
      return capture_parser<T, Token, After, P>{{}, reference_, std::move(t), after, std::move(p)};
    }
  }

  variable_reference reference_;
};

}  // namespace detail

/// A value that follows from the text, and holds for one expression. `T` is an integer, `bool`, an enum or
/// `std::string_view`. A copy is the same variable, and keeps its grammar alive.
template <class T>
class variable : public detail::variable_uses<T> {
 public:
  /// Declares a variable of `owner`, which holds `initial` wherever nothing binds it.
  template <class State>
  variable(const grammar<State>& owner, std::string_view name, T initial = T{})
      : detail::variable_uses<T>(detail::declare_variable(*owner.store_, name, detail::erased_value(initial),
                                                          std::is_signed_v<T>)),
        store_(owner.store_) {}

  /// A move copies, so that no handle is ever empty.
  variable(const variable&) = default;
  variable& operator=(const variable&) = default;
  ~variable() = default;

 private:
  std::shared_ptr<detail::grammar_store> store_;
};

}  // namespace augur
