#pragma once

#include "support/machine_stack.hpp"

#include <cstddef>
#include <cstdint>

namespace augur::detail {

/// The limit that ended a parse.
enum class overrun : std::uint8_t { nothing, depth, stack, work, memory };

/// What one parse may still spend. Work is counted in steps of a cached lookahead.
struct budget {
  budget(std::uintptr_t& stack_floor, const options& limits) : stack(stack_floor, limits) {}

  std::size_t work = 0;
  std::size_t allowed = 0;
  overrun exceeded = overrun::nothing;
  machine_stack stack;

  [[nodiscard]] bool is_exceeded() const { return exceeded != overrun::nothing; }

  void exceed(overrun limit) {
    if (!is_exceeded()) exceeded = limit;
  }

  /// False once any limit has been passed.
  bool spend(std::size_t steps) {
    work += steps;
    if (work > allowed) exceed(overrun::work);
    return !is_exceeded();
  }

  /// `step()`, where the machine stack has room for it; else a value-initialised result.
  template <class Step>
  auto recurse(Step step) -> decltype(step()) {
    if (!stack.is_low()) [[likely]] {
      return step();
    }
    return recurse_elsewhere(step);
  }

 private:
  template <class Step>
  AUGUR_NOINLINE auto recurse_elsewhere(Step step) -> decltype(step()) {
    decltype(step()) result{};
    if (!stack.extend([&] { result = step(); })) exceed(overrun::stack);
    return result;
  }
};

}  // namespace augur::detail
