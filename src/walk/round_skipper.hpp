#pragma once

// Nearly all of a text with an error is sound, and a walk or a chart is far slower than a skim. So both pass
// over whole rounds of loops by skims, and go step by step only into the rounds that hold the error.

#include "predict/session.hpp"

namespace augur::detail {

class round_skipper {
 public:
  /// Unless it `is_exact`, it skips a round of which a derivation fails just behind the last end, as one does
  /// that takes `+` for the start of `++`.
  explicit round_skipper(scan_mode mode, bool is_exact = false) : mode_(mode), slack_(is_exact ? 0 : 2) {}

  /// Of a call that `is_round`: where it can end, in order, and none if it must be followed after all.
  /// Nothing in it looks as far as `horizon`, which may be null. A walker gives the calls round it, and gets
  /// one end at most.
  std::span<const char* const> skip(session& s, const atn_state& call, const char* at, const char* horizon,
                                    const frame* outer = nullptr);

  /// How far the last call that was skipped may have looked.
  [[nodiscard]] const char* looked() const { return looked_; }

 private:
  scan_mode mode_;
  std::ptrdiff_t slack_;
  std::vector<const char*> ends_;
  const char* looked_ = nullptr;
  std::ptrdiff_t furthest_ = 0;  // from a round to its horizon
  std::ptrdiff_t wasted_ = 0;    // bytes, which deep nesting would make quadratic
};

}  // namespace augur::detail
