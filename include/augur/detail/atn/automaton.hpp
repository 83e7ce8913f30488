#pragma once

#include <augur/detail/atn/first_follow.hpp>
#include <augur/detail/atn/structure.hpp>

namespace augur::detail {

/// A checked ATN, with what the passes found out. It knows nothing of the typed code but numbers.
struct automaton {
  network net;
  structure shape;
  first_follow next;

  /// Where the start rule returns to.
  [[nodiscard]] constexpr state_id last_place(scan_mode mode) const {
    return mode == scan_mode::whole ? net.before_end : net.viable;
  }

  /// Whether anything can go on from `place` with `symbol`, whoever called its machine.
  [[nodiscard]] constexpr bool may_go_on(state_id place, std::size_t symbol, scan_mode mode) const {
    const next_symbols& found = next[place];
    return found.first[symbol]
           || (found.empty[symbol] && next.follow(net.states[place].machine, mode)[symbol]);
  }

  /// Where a call comes back to, or `none` if it is in tail position.
  [[nodiscard]] constexpr state_id return_place(const atn_state& call) const {
    const state_id place = shape[call.next].forward;
    return net.states[place].is(op::stop) ? none : place;
  }
};

}  // namespace augur::detail
