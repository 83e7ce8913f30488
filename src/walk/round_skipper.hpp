#pragma once

// Nearly all of a text with an error is sound, and a walk or a chart is far slower than a skim. So both pass
// over whole rounds of loops by skims, and go step by step only into the rounds that hold the error.

#include "predict/session.hpp"

namespace augur::detail {

class round_skipper {
 public:
  struct skipped {
    const char* end = nullptr;  // null if the call must be followed after all
    const char* looked = nullptr;
  };

  /// Of a call that `is_round`: its one possible end, if nothing in it looks as far as `horizon`, which may be null. `outer` are the calls round it, or null if they are unknown.
  skipped skip(session& s, const atn_state& call, const char* at, const frame* outer, const char* horizon);

  scan_mode mode = scan_mode::whole;

 private:
  std::ptrdiff_t furthest_ = 0;  // from a round to its horizon
  std::ptrdiff_t wasted_ = 0;    // bytes, which deep nesting would make quadratic
};

}  // namespace augur::detail
