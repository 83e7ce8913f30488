#pragma once

// Tokens, which match the longest text that they can, and the filters on them.

#include <augur/detail/protocol.hpp>
#include <augur/literals.hpp>

namespace augur {

namespace detail {

template <class T>
class variable_uses;
template <class Token, class T, class F>
struct compared;
template <class Token, class Q>
struct excepting;
template <class Token, class F>
struct filtered;

/// The base of what filters apply to. `Self` splits its run in two, so that a filter can come between:
/// `match` finds the end of the text, and `deliver` yields the value. `Self::read` gives what `where` is
/// called with.
template <class Self>
struct filterable : expression<Self> {
  /// This token, unless `q` matches exactly its text. `q` sees nothing beyond that text.
  template <operand Q>
  [[nodiscard]] constexpr excepting<Self, parser_for<Q>> except(Q&& q) const& {
    return this->copy().except(std::forward<Q>(q));
  }
  /// This token, unless `q` matches exactly its text. `q` sees nothing beyond that text.
  template <operand Q>
  [[nodiscard]] constexpr excepting<Self, parser_for<Q>> except(Q&& q) && {
    check_no_predicate<parser_for<Q>>();
    return {{{}, this->take()}, as_parser(std::forward<Q>(q))};
  }

  /// This token, if `f([const State&,] text)`. On a number or quoted literal, `f` gets its value.
  template <class F>
  [[nodiscard]] constexpr filtered<Self, F> where(F f) const& {
    return {{{}, this->copy()}, {{}, std::move(f)}};
  }
  /// This token, if `f([const State&,] text)`. On a number or quoted literal, `f` gets its value.
  template <class F>
  [[nodiscard]] constexpr filtered<Self, F> where(F f) && {
    return {{{}, this->take()}, {{}, std::move(f)}};
  }

  /// This token, if the pure `f(v's value, the token's value)`.
  template <class T, class F>
  [[nodiscard]] constexpr compared<Self, T, F> where(const variable_uses<T>& v, F f) const& {
    return {this->copy(), v, std::move(f)};
  }
  /// This token, if the pure `f(v's value, the token's value)`.
  template <class T, class F>
  [[nodiscard]] constexpr compared<Self, T, F> where(const variable_uses<T>& v, F f) && {
    return {this->take(), v, std::move(f)};
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    const Self& self = static_cast<const Self&>(*this);
    const char* const end = self.match(c, here, at);
    return end == nullptr ? nullptr : self.deliver(c, here, at, end, out);
  }
};

/// The base of a token whose value is its text.
template <class Self>
struct text_token : filterable<Self> {
  template <class State>
  using yields = values<std::string_view>;

  static constexpr std::optional<std::string_view> read(std::string_view text) { return text; }

  template <class State, class Form, class Out>
  constexpr const char* deliver(context& /*c*/, sites<State, Form> /*here*/, const char* begin,
                                const char* end, Out out) const {
    detail::yield(out, begin, static_cast<std::size_t>(end - begin));
    return end;
  }
};

template <class P>
AUGUR_FLATTEN const char* run_shape(const void* erased, context& c, const site* first, const char* at) {
  return static_cast<const P*>(erased)->run(c, sites<void>{first}, at, matching{});
}

/// The shape runs as inlined code for as long as each byte leaves one way to go on. What it then matches is
/// the longest match, since every other way would have stopped sooner. Otherwise the automaton starts afresh.
template <class P>
struct token_parser : text_token<token_parser<P>> {
  static constexpr parser_traits traits = enclosing<P>(1);
  using state = typename P::state;

  P operand;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    host code{.object = &operand};
    if constexpr (!std::is_same_v<State, without_code>) code.shape = &run_shape<P>;
    b->open(node::of_token(b->add_host(code)), 1);
    operand.lower(b);
    b->close();
  }

  template <class State, class Form>
  AUGUR_FLATTEN AUGUR_ALWAYS_INLINE constexpr const char* match(context& c, sites<State, Form> here,
                                                                const char* at) const {
    if (const char* const end = operand.run(c, without_state(here + 1), at, matching{})) [[likely]] {
      return end;
    }
    return match_by_automaton(c, *here, at);
  }
};

/// A filter's own site comes after its token's.
template <class Self, class Token>
struct token_filter : filterable<Self> {
  template <class State>
  using yields = values_of<Token, State>;

  Token subject;

  static constexpr auto read(std::string_view text) { return Token::read(text); }

  template <class State, class Form>
  constexpr const char* match(context& c, sites<State, Form> here, const char* at) const {
    const char* const end = subject.match(c, here, at);
    return end == nullptr || filter_passes(c, *(here + Token::traits.sites), at, end) ? end : c.fail(at);
  }

  template <class State, class Form, class Out>
  constexpr const char* deliver(context& c, sites<State, Form> here, const char* begin, const char* end,
                                Out out) const {
    return subject.deliver(c, here, begin, end, out);
  }
};

template <class Token, class Q>
struct excepting : token_filter<excepting<Token, Q>, Token> {
  static constexpr parser_traits traits = enclosing<Token, Q>(1);
  using state = state_of<Token, Q>;

  Q excluded;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    this->subject.lower(b);
    const node_id judged = b->last_token();
    b->open(node{node_type::except}, 1);
    excluded.lower(b);
    b->add(node{node_type::end_of_input});
    b->close();
    b->attach_filter(judged);
  }
};

/// Calls a predicate or scanner as `f(arguments...)` or, if it reads the state, `f(state, arguments...)`.
template <class State, bool ReadsState, class F, class... Arguments>
constexpr auto call_host(const any_function* erased, [[maybe_unused]] const void* state,
                         const Arguments&... arguments) {
  const F& function = unboxed<F>(erased);
  if constexpr (!ReadsState) {
    return detail::call(function, arguments...);
  } else {
    static_assert(
        std::is_invocable_v<const F&, std::add_lvalue_reference_t<const State>, const Arguments&...>,
        "augur: a predicate or scanner does not fit its arguments; if it takes `const State&` first, "
        "declare rule<T, State> or parser<T, State> with that State");
    return detail::call(function, *static_cast<const State*>(state), arguments...);
  }
}

template <class Token, class F>
struct filtered : token_filter<filtered<Token, F>, Token> {
  using argument = typename decltype(Token::read({}))::value_type;
  static constexpr bool reads_state = !std::is_invocable_v<const F&, const argument&>;
  static constexpr parser_traits traits = [] {
    parser_traits own = enclosing<Token>(1);
    own.needs_state |= reads_state;
    own.has_predicate = true;
    return own;
  }();
  using state = typename Token::state;

  boxed<F> predicate;

  template <class State>
  static constexpr std::size_t test(const any_function* function, const void* user_state,
                                    std::string_view text) {
    const std::optional<argument> value = Token::read(text);
    return value && call_host<State, reads_state, F>(function, user_state, *value) ? 1 : 0;
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    this->subject.lower(b);
    const host_id code = b->add_host({.callable = std::addressof(predicate),
                                      .function = &test<State>,
                                      .compared_bytes = compared_bytes_of<F>});
    b->add(node::of_where(code, reads_state), 1);
    b->attach_filter(b->last_token());
  }
};

}  // namespace detail

/// The longest text that `p` can match here, and no shorter one. Yields it; functions inside never run.
template <detail::operand P>
constexpr detail::token_parser<detail::parser_for<P>> token(P&& p) {
  detail::check_no_predicate<detail::parser_for<P>>();
  return {{}, detail::as_parser(std::forward<P>(p))};
}

}  // namespace augur
