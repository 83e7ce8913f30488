#pragma once

// Keeps recursion from overflowing the caller's stack. Code that recurses asks `is_low`, and if so goes on
// through `extend`: on the rest of that stack, then on segments from the heap.

#include <augur/options.hpp>

#include <cstdint>
#include <memory>
#include <vector>

namespace augur::detail {

class machine_stack {
 public:
  /// Keeps `floor` up to date, for the inline checks of rule calls.
  machine_stack(std::uintptr_t& floor, std::uintptr_t entry, const options& limits);
  machine_stack(const machine_stack&) = delete;
  machine_stack& operator=(const machine_stack&) = delete;
  ~machine_stack();

  /// The floor that `begin_parse` would leave, if the stack and the limits are the usual ones. Else 0.
  static std::uintptr_t usual_floor(std::uintptr_t entry, const options& limits);

  /// The lowest floor that the caller's own stack allows, which takes longer to find.
  static std::uintptr_t lowest_floor(std::uintptr_t entry, const options& limits);

  /// Says that `entry` is where the user called. Others may be made deep in a parse, where `stack_bytes`
  /// no longer holds.
  void begin_parse();

  /// A scout is called from the typed code, which may have moved to another stack, above or below.
  [[nodiscard]] AUGUR_ALWAYS_INLINE bool is_low() const {
    return stack_position() < floor_ || stack_position() > ceiling_;
  }

  /// Runs `work` where the stack is not low. False, without running it, if there is no such place.
  template <class Work>
  bool extend(Work work) {
    return extend_erased([](void* erased) { (*static_cast<Work*>(erased))(); }, &work);
  }

 private:
  class segment;

  [[nodiscard]] std::uintptr_t floor_within(std::size_t room) const;
  void find_room();
  bool extend_erased(void (*work)(void*), void* argument);
  bool run_on_segment(void (*work)(void*), void* argument);

  std::uintptr_t& floor_;
  std::uintptr_t ceiling_;
  std::uintptr_t entry_;
  std::size_t margin_;
  std::size_t stated_room_;
  std::size_t most_room_;  // below `entry_`, by what the caller and the system say
  bool knows_room_ = false;
  std::size_t segments_in_use_ = 0;
  std::vector<std::unique_ptr<segment>> segments_;  // kept, as a parse may cross the same border many times
};

}  // namespace augur::detail
