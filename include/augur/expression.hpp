#pragma once

// The base of every parser expression, which gives it the postfix functions.

#include <augur/detail/protocol.hpp>
#include <augur/detail/text.hpp>

#include <utility>

namespace augur::detail {

template <class Text>
struct literal;
template <class P, class F, bool TakesState>
struct mapped;
template <class P, class F>
struct try_mapped;
template <class P, class V>
struct replaced;
template <class P, class U>
struct constructed;
template <class P>
struct skipped;
template <class P>
struct as_text;
template <class P>
struct with_span;
template <class P, class Text, bool IsExplanation = false>
struct labelled;

template <class P, class... Arguments>
struct recovery_for;
template <class P, class Enter, class Leave>
struct scoped;

/// What may stand where a parser is wanted: a parser, or a bare character or string.
template <class T>
concept operand = parser_expression<T> || text_like<T>;

/// The expression that stands for `x`. A rule's handle becomes a call.
template <operand X>
constexpr auto as_parser(X&& x) {
  if constexpr (!parser_expression<X>) {
    return literal<text_for<X>>{{}, own_text(std::forward<X>(x))};
  } else if constexpr (requires { typename std::remove_cvref_t<X>::call_type; }) {
    return typename std::remove_cvref_t<X>::call_type(x);
  } else {
    return std::remove_cvref_t<X>(std::forward<X>(x));
  }
}

template <class X>
using parser_for = decltype(as_parser(std::declval<X>()));

/// `Held` is what a larger expression keeps of a `Self`.
template <class Self, class Held = Self>
struct expression {
  using is_parser_expression = void;

  // clang-format off
  /// Yields `f(values...)`.
  template <class F> [[nodiscard]] constexpr mapped<Held, F, false> map(F f) const& { return {{}, copy(), std::move(f)}; }
  /// Yields `f(values...)`.
  template <class F> [[nodiscard]] constexpr mapped<Held, F, false> map(F f) && { return {{}, take(), std::move(f)}; }

  /// Calls `f(State&, values...)`, which may change the state, and yields what it returns.
  template <class F> [[nodiscard]] constexpr mapped<Held, F, true> act(F f) const& { return {{}, copy(), std::move(f)}; }
  /// Calls `f(State&, values...)`, which may change the state, and yields what it returns.
  template <class F> [[nodiscard]] constexpr mapped<Held, F, true> act(F f) && { return {{}, take(), std::move(f)}; }

  /// As `map`, where `f` returns `checked<U>`: a value, or `reject("why")`.
  template <class F> [[nodiscard]] constexpr try_mapped<Held, F> try_map(F f) const& { return {{}, copy(), std::move(f)}; }
  /// As `map`, where `f` returns `checked<U>`: a value, or `reject("why")`.
  template <class F> [[nodiscard]] constexpr try_mapped<Held, F> try_map(F f) && { return {{}, take(), std::move(f)}; }

  /// Yields a copy of `v`.
  template <class V> [[nodiscard]] constexpr replaced<Held, V> to(V v) const& { return {{}, copy(), std::move(v)}; }
  /// Yields a copy of `v`.
  // NOLINTNEXTLINE(performance-unnecessary-value-param): it is moved, where `V` can be
  template <class V> [[nodiscard]] constexpr replaced<Held, V> to(V v) && { return {{}, take(), std::move(v)}; }

  /// Yields `U{values...}`.
  template <class U> [[nodiscard]] constexpr constructed<Held, U> as() const& { return {{}, copy()}; }
  /// Yields `U{values...}`.
  template <class U> [[nodiscard]] constexpr constructed<Held, U> as() && { return {{}, take()}; }

  /// Yields nothing.
  [[nodiscard]] constexpr skipped<Held> skip() const& { return {{}, copy()}; }
  /// Yields nothing.
  [[nodiscard]] constexpr skipped<Held> skip() && { return {{}, take()}; }

  /// Yields a view of the text that was matched, less trailing layout.
  [[nodiscard]] constexpr as_text<Held> text() const& { return {{}, copy()}; }
  /// Yields a view of the text that was matched, less trailing layout.
  [[nodiscard]] constexpr as_text<Held> text() && { return {{}, take()}; }

  /// Yields the `source_span` that was matched, and then the values.
  [[nodiscard]] constexpr with_span<Held> located() const& { return {{}, copy()}; }
  /// Yields the `source_span` that was matched, and then the values.
  [[nodiscard]] constexpr with_span<Held> located() && { return {{}, take()}; }

  /// In errors, `name` stands for all that this can start with.
  template <text_like Name> [[nodiscard]] constexpr labelled<Held, text_for<Name>> label(Name&& name) const& {
    return {{}, copy(), own_text(std::forward<Name>(name))};
  }
  /// In errors, `name` stands for all that this can start with.
  template <text_like Name> [[nodiscard]] constexpr labelled<Held, text_for<Name>> label(Name&& name) && {
    return {{}, take(), own_text(std::forward<Name>(name))};
  }

  /// Where this is among what an error expected, the message leads with `text`.
  template <text_like Text> [[nodiscard]] constexpr labelled<Held, text_for<Text>, true> explain(Text&& text) const& {
    return {{}, copy(), own_text(std::forward<Text>(text))};
  }
  /// Where this is among what an error expected, the message leads with `text`.
  template <text_like Text> [[nodiscard]] constexpr labelled<Held, text_for<Text>, true> explain(Text&& text) && {
    return {{}, take(), own_text(std::forward<Text>(text))};
  }

  /// Calls `enter(State&)` before this and `leave(State&)` after it, also if an error leaves it.
  template <class Enter, class Leave>
  [[nodiscard]] constexpr scoped<Held, Enter, Leave> scope(Enter enter, Leave leave) const& {
    return {{}, copy(), std::move(enter), std::move(leave)};
  }
  /// Calls `enter(State&)` before this and `leave(State&)` after it, also if an error leaves it.
  template <class Enter, class Leave>
  [[nodiscard]] constexpr scoped<Held, Enter, Leave> scope(Enter enter, Leave leave) && {
    return {{}, take(), std::move(enter), std::move(leave)};
  }

  /// Goes on after an error. Takes a value unless this yields nothing, then perhaps `skip_to` or `skip_past`.
  template <class... Arguments>
  [[nodiscard]] constexpr auto recover(Arguments... arguments) const& { return recovery_for<Held, Arguments...>::make(copy(), std::move(arguments)...); }
  /// Goes on after an error. Takes a value unless this yields nothing, then perhaps `skip_to` or `skip_past`.
  template <class... Arguments>
  [[nodiscard]] constexpr auto recover(Arguments... arguments) && { return recovery_for<Held, Arguments...>::make(take(), std::move(arguments)...); }
  // clang-format on

  // Tokens hide these with the real thing.
  template <class F>
  constexpr Held where(F /*unused*/) const {
    static_assert(sizeof(F) == 0, "augur: .where(f) applies to a token; write token(p).where(f)");
    return copy();
  }

  template <class V, class F>
  Held where(const V& /*unused*/, F /*unused*/) const {
    static_assert(sizeof(F) == 0, "augur: .where(v, f) applies to a token; write token(p).where(v, f)");
    return copy();
  }
  template <class Q>
  constexpr Held except(Q&& /*unused*/) const {
    static_assert(sizeof(Q) == 0, "augur: .except(q) applies to a token; write token(p).except(q)");
    return copy();
  }

 protected:
  [[nodiscard]] constexpr Held copy() const { return Held(static_cast<const Self&>(*this)); }
  [[nodiscard]] constexpr Held take() { return Held(static_cast<Self&&>(*this)); }
};

}  // namespace augur::detail
