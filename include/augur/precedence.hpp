#pragma once

// Marks on the alternatives and operands of a left-recursive rule. Anywhere else they change nothing.

#include <augur/choice.hpp>

namespace augur {

template <class T, class State>
class rule;

namespace detail {

enum class rank : std::uint8_t { right, same_level };

template <class P, rank Rank>
struct ranked : wrapper<ranked<P, Rank>, P> {
  template <class State>
  using yields = values_of<P, State>;

  P operand;

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    return operand.run(c, here, at, out);
  }
};

template <class Call>
struct tighter_call : wrapper<tighter_call<Call>, Call> {
  template <class State>
  using yields = values_of<Call, State>;

  Call operand;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    operand.lower(b);
    b->last().mark_tighter();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    return operand.run(c, here, at, out);
  }
};

}  // namespace detail

/// In one of `e`'s own alternatives: an operand that takes only the operators that bind tighter.
template <class T, class State>
detail::tighter_call<typename rule<T, State>::call_type> tighter(const rule<T, State>& e) {
  return {{}, detail::as_parser(e)};
}

/// Makes a binary alternative group to the right.
template <detail::parser_expression P>
constexpr detail::ranked<detail::parser_for<P>, detail::rank::right> right(P&& p) {
  return {{}, detail::as_parser(std::forward<P>(p))};
}

/// Gives alternatives one precedence.
template <detail::operand... Ps>
constexpr detail::parser_expression auto same_level(Ps&&... ps) {
  using all = decltype(choice(std::forward<Ps>(ps)...));
  return detail::ranked<all, detail::rank::same_level>{{}, choice(std::forward<Ps>(ps)...)};
}

}  // namespace augur
