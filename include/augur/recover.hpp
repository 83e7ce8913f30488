#pragma once

// Going on after an error: `p.recover(fallback)`, and where it skips to.

#include <augur/token.hpp>
#include <augur/transform.hpp>

namespace augur {
namespace detail {

/// Whether the parse may go on from `at`, judging by one byte.
AUGUR_API bool may_go_on(const context& c, const site& recovery, const char* at);

/// Records the error in or after the operand that started at `begin`. Returns where to go on, or null.
AUGUR_COLD AUGUR_API const char* resume_after_error(context& c, const site& recovery, const char* begin,
                                                    const char* end);

template <class Token, bool SkipsIt>
struct sync_on {
  static constexpr parser_traits traits = Token::traits;
  static constexpr bool skips_it = SkipsIt;

  Token token;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    token.lower(b);
  }
};

struct sync_on_follow {
  static constexpr parser_traits traits{};
  static constexpr bool skips_it = false;

  template <class State>
  constexpr void lower(lowering<State> /*b*/) const {}
};

struct no_fallback {};

template <class P, class Fallback, class Sync>
struct recovering : expression<recovering<P, Fallback, Sync>> {
  static constexpr parser_traits traits = enclosing<P, Sync>(1);
  using state = typename P::state;
  template <class State>
  using yields = values_of<P, State>;

  P operand;
  AUGUR_NO_UNIQUE_ADDRESS Fallback fallback;
  AUGUR_NO_UNIQUE_ADDRESS Sync sync;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    static_assert(fits<State>(),
                  "augur: .recover(v) needs a v that can become the parser's value, and .recover() a parser "
                  "that yields nothing");
    b->open(node::of_recovery(Sync::skips_it), 1);
    operand.lower(b);
    b->end_operand();
    sync.lower(b);
    b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    const char* const end = operand.run(c, here + 1, at, out);
    // At run time the engine runs a static grammar that recovers, and to the compiler any error is the end.
    if constexpr (is_matching<Out> || !fits<State>() || !std::is_same_v<Form, linked_form>) {
      return end;
    } else {
      if (end != nullptr && may_go_on(c, *here, end)) [[likely]] {
        return end;
      }
      const char* const resumed = resume_after_error(c, *here, at, end);
      if constexpr (wants_values<Out>) {
        if (resumed != nullptr && end == nullptr) yield_fallback<value_of<P, State>>(out);
      }
      return resumed;
    }
  }

 private:
  /// The fallback may be a function that makes the value, for types that cannot be copied.
  template <class T>
  static constexpr bool makes = std::is_invocable_r_v<T, const Fallback&>;

  template <class State>
  static constexpr bool fits() {
    if constexpr (std::is_same_v<Fallback, no_fallback> || yields_nothing<P, State>) {
      return std::is_same_v<Fallback, no_fallback> && yields_nothing<P, State>;
    } else {
      return makes<value_of<P, State>> || std::is_constructible_v<value_of<P, State>, const Fallback&>;
    }
  }

  template <class T>
  [[nodiscard]] constexpr T make_fallback() const {
    if constexpr (makes<T>) {
      return fallback();
    } else {
      return T(fallback);
    }
  }

  template <class... Ts, std::size_t... Is>
  static constexpr void fill(into<Ts...> out, std::index_sequence<Is...> /*cells*/, Ts&&... parts) {
    (hana::at_c<Is>(out.cells)->emplace(std::move(parts)), ...);
  }

  template <class T, class... Ts>
  constexpr void yield_fallback(into<Ts...> out) const {
    if constexpr (sizeof...(Ts) == 1) {
      detail::yield(out, make_fallback<T>());
    } else {
      std::apply([&](Ts&&... parts) { fill(out, std::index_sequence_for<Ts...>{}, std::move(parts)...); },
                 make_fallback<T>());
    }
  }
};

template <class P, class... Arguments>
struct recovery_for {
  static_assert(sizeof...(Arguments) <= 1,
                "augur: the last argument of .recover(v, ...) is skip_to(q) or skip_past(q)");
  static constexpr recovering<P, no_fallback, sync_on_follow> make(P p, Arguments... /*unfit*/) {
    return {{}, std::move(p), {}, {}};
  }
};

template <class P, class Fallback>
struct recovery_for<P, Fallback> {
  static constexpr recovering<P, Fallback, sync_on_follow> make(P p, Fallback v) {
    return {{}, std::move(p), std::move(v), {}};
  }
};

template <class P, class Token, bool SkipsIt>
struct recovery_for<P, sync_on<Token, SkipsIt>> {
  using sync = sync_on<Token, SkipsIt>;
  static constexpr recovering<P, no_fallback, sync> make(P p, sync q) {
    return {{}, std::move(p), {}, std::move(q)};
  }
};

template <class P, class Fallback, class Token, bool SkipsIt>
struct recovery_for<P, Fallback, sync_on<Token, SkipsIt>> {
  using sync = sync_on<Token, SkipsIt>;
  static constexpr recovering<P, Fallback, sync> make(P p, Fallback v, sync q) {
    return {{}, std::move(p), std::move(v), std::move(q)};
  }
};

}  // namespace detail

/// For `recover`: go on where `q` next matches outside brackets.
template <detail::operand Q>
constexpr detail::sync_on<detail::token_parser<detail::parser_for<Q>>, false> skip_to(Q&& q) {
  return {token(std::forward<Q>(q))};
}

/// For `recover`: go on after that match.
template <detail::operand Q>
constexpr detail::sync_on<detail::token_parser<detail::parser_for<Q>>, true> skip_past(Q&& q) {
  return {token(std::forward<Q>(q))};
}

}  // namespace augur
