#pragma once

#include "support/machine_stack.hpp"

#include <augur/detail/ids.hpp>

#include <algorithm>
#include <limits>

namespace augur::detail {

/// The limit that ended a parse.
enum class overrun : std::uint8_t { nothing, depth, stack, work, memory, forest, variants };

/// What one parse may still spend. Work is counted in steps of a cached lookahead, and only for what is the
/// same whatever the cache holds.
class budget {
 public:
  /// A vector scan does about this many bytes in the time of one step.
  static constexpr std::size_t bytes_per_step = 16;

  /// While one lives, work is counted from nothing, and afterwards it is forgotten.
  class separate_account {
   public:
    explicit separate_account(budget& spent)
        : spent_(spent),
          main_work_(std::exchange(spent.work, 0)),
          excused_(std::exchange(spent.excused, 0)),
          wasted_(std::exchange(spent.wasted, 0)) {}
    separate_account(const separate_account&) = delete;
    separate_account& operator=(const separate_account&) = delete;
    ~separate_account() {
      spent_.work = main_work_;
      spent_.excused = excused_;
      spent_.wasted = wasted_;
    }

   private:
    budget& spent_;
    std::size_t main_work_;
    std::size_t excused_;
    std::size_t wasted_;
  };

  budget(std::uintptr_t& stack_floor, std::uintptr_t stack_entry, const options& limits, const tuning& paths)
      : stack(stack_floor, stack_entry, limits),
        work_per_byte_(limits.work_per_byte),
        dfa_work_per_byte_(std::min(paths.dfa_work_per_byte, limits.work_per_byte / 4)) {}

  std::size_t work = 0;
  std::size_t excused = 0;  // the part of that which does not count against the DFA
  std::size_t wasted = 0;   // by charts that gave up, and no part of it
  machine_stack stack;

  /// Allows work in proportion to `bytes` of input. False if a limit has been passed all the same.
  AUGUR_NOINLINE bool allow_for(std::size_t bytes) {
    // The work on a short input is not yet in proportion to it.
    constexpr std::size_t bytes_of_grace = 16384;
    bytes += bytes_of_grace;
    allowed_ = std::max(allowed_, std::min(work_per_byte_, no_limit / bytes) * bytes);
    allowed_to_dfa_ = std::max(allowed_to_dfa_, std::min(dfa_work_per_byte_, no_limit / bytes) * bytes);
    low_ = std::min(allowed_, allowed_to_dfa_ + std::min(excused, no_limit - allowed_to_dfa_));
    return spend(0);
  }

  [[nodiscard]] std::size_t allowed() const { return allowed_; }

  /// If so, nothing more need be checked.
  [[nodiscard]] bool is_work_low() const { return work <= low_; }

  /// Whether the DFA has done so much that the chart is likely to be cheaper.
  [[nodiscard]] bool is_dfa_costly() const { return work - excused > allowed_to_dfa_; }

  /// False once any limit has been passed.
  bool spend(std::size_t steps) {
    work += steps;
    if (work > allowed_) exceed(overrun::work);
    return !is_exceeded();
  }

  void exceed(overrun limit) {
    if (!is_exceeded()) exceeded_ = limit;
  }

  /// For a limit that only a trial has passed.
  void forgive() {
    exceeded_ = overrun::nothing;
    overrun_at_ = nullptr;
  }

  /// Says where the limit was passed, unless that is known.
  void locate_overrun(const char* at, machine_id machine) {
    if (overrun_at_ != nullptr) return;
    overrun_at_ = at;
    overrun_in_ = machine;
  }

  [[nodiscard]] bool is_exceeded() const { return exceeded_ != overrun::nothing; }
  [[nodiscard]] overrun exceeded() const { return exceeded_; }
  [[nodiscard]] const char* overrun_at() const { return overrun_at_; }
  [[nodiscard]] machine_id overrun_in() const { return overrun_in_; }

  /// `step()`, where the machine stack has room for it; else a value-initialised result.
  template <class Step>
  auto recurse(Step step) -> decltype(step()) {
    if (!stack.is_low()) [[likely]] {
      return step();
    }
    return recurse_elsewhere(step);
  }

 private:
  static constexpr std::size_t no_limit = std::numeric_limits<std::size_t>::max();

  template <class Step>
  AUGUR_NOINLINE auto recurse_elsewhere(Step step) -> decltype(step()) {
    decltype(step()) result{};
    if (!stack.extend([&] { result = step(); })) exceed(overrun::stack);
    return result;
  }

  std::size_t work_per_byte_;
  std::size_t dfa_work_per_byte_;
  std::size_t allowed_ = 0;
  std::size_t allowed_to_dfa_ = 0;
  std::size_t low_ = 0;
  const char* overrun_at_ = nullptr;
  machine_id overrun_in_ = none;
  overrun exceeded_ = overrun::nothing;
};

}  // namespace augur::detail
