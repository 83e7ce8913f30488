#pragma once

// Makes the choices of one parse or walk, each by the cheapest means: what the general parser has already
// handed back, then the DFA, and then the general parser.
//
// It also follows the parse through twins, which the parse itself knows nothing of. After a choice that leads
// into them, and until something is consumed, it finds the twin of each decision and of each frame by going
// the same way.

#include "chart/general_parser.hpp"
#include "predict/predictor.hpp"

#include <memory>

namespace augur::detail {

class course {
 public:
  explicit course(const program& grammar) : is_plain_(always_scans(grammar)) {}

  /// The alternative to take at a decision, under the calls from `top` on; or `edge::dead`, or `halted`.
  std::uint32_t choose(session& s, start_id start, const char* at, const frame* top) {
    if (!is_plain_) [[unlikely]] {
      return choose_with_care(s, start, at, top, nullptr);
    }
    const std::uint32_t verdict = scan_choice(s, start, at, top);
    return verdict < halted ? verdict : choose_after_scan(s, {start, at, top}, verdict);
  }

  /// The same at the first decision of a planned goal. `plan` receives all that the goal will choose.
  std::uint32_t choose_with_plan(session& s, start_id start, const char* at, const frame* top,
                                 std::vector<std::uint32_t>& plan) {
    return choose_with_care(s, start, at, top, &plan);
  }

  /// Whether a choice at `at` may be made behind its back, by a plain scan.
  [[nodiscard]] bool may_be_bypassed(const program& grammar, const char* at) const {
    return is_plain_ || (grammar.paths.tries_dfa && script_ == nullptr && last_at_ != at);
  }

  /// Says that the last choice has gone this way after all.
  void divert(std::uint32_t taken) {
    script_ = nullptr;
    taken_ = taken;
  }

  /// Says that the last choice will be asked for again.
  void take_back() { divert(none); }

  /// Says that the parse goes on somewhere else.
  void forget() {
    script_ = nullptr;
    last_ = none;
  }

  /// Whether the last choice came of a way that is closed until something is consumed.
  [[nodiscard]] bool is_shut_in(const network& net) const {
    return last_ != none && net.states[last_].target_count() == 0;
  }

 private:
  struct question {
    start_id start;
    const char* at;
    const frame* top;
    bool has_twins = false;
  };

  static bool always_scans(const program& grammar) {
    return !grammar.shape.has_twins && grammar.paths.tries_dfa;
  }

  std::uint32_t choose_with_care(session& s, start_id start, const char* at, const frame* top,
                                 std::vector<std::uint32_t>* plan);
  std::uint32_t choose_after_scan(session& s, const question& asked, std::uint32_t verdict);
  std::uint32_t run_chart(session& s, const question& asked, bool is_last_resort, bool makes_plans);
  std::uint32_t scripted(state_id decision, const char* at);
  state_id catch_up(const session& s, state_id decision, scan_mode mode, const char* at);
  const frame* twin_frames(const program& grammar, const frame* top, std::vector<frame>& made) const;

  bool is_plain_;  // no script and no twins
  std::shared_ptr<const script> script_;
  std::size_t next_choice_ = 0;
  std::size_t next_plan_ = 0;

  // The last choice, and the calls that have been entered among twins at its position.
  state_id last_ = none;
  std::uint32_t taken_ = 0;
  const char* last_at_ = nullptr;
  std::vector<state_id> calls_;
};

}  // namespace augur::detail
