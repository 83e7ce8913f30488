#pragma once

#include <augur/transform.hpp>

namespace augur {
namespace detail {

template <class A, class B>
struct sequence_of;

template <class P>
inline constexpr bool is_sequence = false;

template <class A, class B>
inline constexpr bool is_sequence<sequence_of<A, B>> = true;

template <class A, class B>
struct sequence_of : expression<sequence_of<A, B>> {
  static constexpr parser_traits traits = enclosing<A, B>(0);
  using state = state_of<A, B>;
  template <class State>
  using yields = joined<values_of<A, State>, values_of<B, State>>;

  A first;
  B second;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    first.lower(b);
    // A sequence in parentheses stays one, which shows where a quoted string begins.
    if constexpr (is_sequence<B>) b->open(node{node_type::sequence});
    second.lower(b);
    if constexpr (is_sequence<B>) b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (wants_values<Out>) {
      constexpr std::size_t split = size_of<values_of<A, State>>;
      at = first.run(c, here, at, part_of<0, split>(out));
      if (at == nullptr) return nullptr;
      return second.run(c, here + A::traits.sites, at, part_of<split, size_of<values_of<B, State>>>(out));
    } else {
      at = first.run(c, here, at, out);
      if (at == nullptr) [[unlikely]] {
        return nullptr;
      }
      return second.run(c, here + A::traits.sites, at, out);
    }
  }
};

/// Both, in order. Yields the values of both.
template <operand A, operand B>
  requires parser_expression<A> || parser_expression<B>
constexpr sequence_of<parser_for<A>, parser_for<B>> operator>>(A&& a, B&& b) {
  return {{}, as_parser(std::forward<A>(a)), as_parser(std::forward<B>(b))};
}

}  // namespace detail

/// `open`, `p`, `close`. Yields `p`'s values.
template <detail::operand Open, detail::operand Close, detail::operand P>
constexpr detail::parser_expression auto between(Open&& open, Close&& close, P&& p) {
  return detail::as_parser(std::forward<Open>(open)).skip() >> std::forward<P>(p)
         >> detail::as_parser(std::forward<Close>(close)).skip();
}

}  // namespace augur
