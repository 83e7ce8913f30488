#pragma once

#include "atn/first_follow.hpp"
#include "atn/structure.hpp"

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

  /// Where a call comes back to, or `none` if it is in tail position.
  [[nodiscard]] constexpr state_id return_place(const atn_state& call) const {
    const state_id place = shape[call.next].forward;
    return net.states[place].is(op::stop) ? none : place;
  }
};

}  // namespace augur::detail
