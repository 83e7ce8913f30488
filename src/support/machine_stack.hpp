#pragma once

// Keeps recursion from overflowing the thread's stack. Code that recurses asks `is_low`, and if so goes on
// through `extend`: on the rest of the thread's stack, then on segments from the heap.

#include <augur/detail/runtime.hpp>

#include <cstdint>
#include <memory>
#include <vector>

namespace augur::detail {

class machine_stack {
 public:
  /// Keeps `floor` up to date, for the inline checks of rule calls.
  explicit machine_stack(std::uintptr_t& floor);
  machine_stack(const machine_stack&) = delete;
  machine_stack& operator=(const machine_stack&) = delete;
  ~machine_stack();

  [[nodiscard]] AUGUR_ALWAYS_INLINE bool is_low() const { return stack_position() < floor_; }

  /// Runs `work` where the stack is not low. False, without running it, if there is no such place.
  template <class Work>
  bool extend(Work work) {
    return extend_erased([](void* erased) { (*static_cast<Work*>(erased))(); }, &work);
  }

 private:
  class segment;

  bool extend_erased(void (*work)(void*), void* argument);
  bool run_on_segment(void (*work)(void*), void* argument);

  std::uintptr_t& floor_;
  bool knows_thread_ = false;
  std::size_t segments_in_use_ = 0;
  std::vector<std::unique_ptr<segment>> segments_;  // kept, as a parse may cross the same border many times
};

}  // namespace augur::detail
