#pragma once

#include <augur/detail/protocol.hpp>
#include <augur/literals.hpp>

namespace augur {
namespace detail {

template <class P, bool MustMatch>
struct lookahead : expression<lookahead<P, MustMatch>> {
  static constexpr parser_traits traits = enclosing<P>(1);
  using state = typename P::state;
  template <class State>
  using yields = values<>;

  P operand;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open(node::of_lookahead(MustMatch, lookahead_origin::itself), 1);
    operand.lower(b);
    b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out /*out*/) const {
    return look_ahead(c, *here, at) == (MustMatch ? 1 : 0) ? at : c.fail(at);
  }
};

}  // namespace detail

/// Passes, consuming nothing, if `p` can match some text here. Functions inside never run.
template <detail::operand P>
constexpr detail::lookahead<detail::parser_for<P>, true> followed_by(P&& p) {
  detail::check_no_predicate<detail::parser_for<P>>();
  return {{}, detail::as_parser(std::forward<P>(p))};
}

/// Passes, consuming nothing, if `p` cannot match any text here.
template <detail::operand P>
constexpr detail::lookahead<detail::parser_for<P>, false> not_followed_by(P&& p) {
  detail::check_no_predicate<detail::parser_for<P>>();
  return {{}, detail::as_parser(std::forward<P>(p))};
}

}  // namespace augur
