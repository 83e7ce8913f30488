#pragma once

#include <augur/transform.hpp>

namespace augur {
namespace detail {

template <class A, class B>
struct sequence : expression<sequence<A, B>> {
  static constexpr parser_traits traits = [] {
    parser_traits both = enclosing<A, B>(0);
    both.leading_call = A::traits.leading_call;
    if (B::traits.trailing_call != none) both.trailing_call = A::traits.sites + B::traits.trailing_call;
    return both;
  }();
  using state = state_of<A, B>;
  template <class State>
  using yields = joined<values_of<A, State>, values_of<B, State>>;

  A first;
  B second;

  template <class State>
  constexpr state_id lower(builder& b, site_index<State> here, state_id next) const {
    return first.lower(b, here, second.lower(b, here + A::traits.sites, next));
  }

  template <class State, class Out>
  const char* run(context& c, sites<State> here, const char* at, Out out) const {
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

template <operand A, operand B>
  requires parser_expression<A> || parser_expression<B>
constexpr sequence<parser_for<A>, parser_for<B>> operator>>(A&& a, B&& b) {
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
