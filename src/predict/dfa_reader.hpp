#pragma once

// One session's hold on the shared DFA: its generation, and every state that its scans will come back to.

#include "predict/cache.hpp"
#include "predict/memo.hpp"

namespace augur::detail {

class dfa_reader {
 public:
  /// A scan's state while it waits for a query, which may scan too, and so move to a new generation.
  class held_state {
   public:
    held_state(dfa_reader& reader, const dfa_state* state)
        : reader_(reader), state_(state), outer_(std::exchange(reader.held_, this)) {}
    held_state(const held_state&) = delete;
    held_state& operator=(const held_state&) = delete;
    ~held_state() { reader_.held_ = outer_; }

    [[nodiscard]] const dfa_state* get() const { return state_; }

   private:
    friend class dfa_reader;

    dfa_reader& reader_;
    const dfa_state* state_;
    held_state* outer_;
  };

  struct pushed_bottom {
    const dfa_state* bottom;
    const dfa_state* entered = nullptr;  // null once it is no use to the memo
    const char* at = nullptr;
    std::size_t state_reads = 0;
    std::size_t depth = 0;
    binding_id bound = unbound;
  };

  explicit dfa_reader(const char* text) : memo(text) {}

  // These three are stacks, shared by nested scans.
  std::vector<pushed_bottom> pushed;
  std::vector<const char*> sleepers;
  std::vector<sleep_source> sleep_sources;
  scan_memo memo;

  // For profiles.
  std::size_t misses = 0;
  std::size_t frames_read = 0;

  /// A scan's first edge, which is zero if it is unknown or no generation is held.
  [[nodiscard]] edge known_start(start_id start) const {
    return {starts_ != nullptr ? starts_[index_of(start)].load(std::memory_order_acquire) : 0};
  }

  /// Null before the first scan.
  [[nodiscard]] const std::shared_ptr<generation>& held_generation() const { return generation_; }

  /// Whether a scan is waiting for a query's answer.
  [[nodiscard]] bool is_within_scan() const { return held_ != nullptr; }

  /// Takes hold of the first generation.
  void attach(std::shared_ptr<generation> first) {
    AUGUR_ASSERT(generation_ == nullptr);
    generation_ = std::move(first);
    starts_ = generation_->starts();
  }

  /// Copies every state that is held, and `current` unless that is null, to `next`. Needs the cache's lock.
  void move_to(const std::shared_ptr<generation>& next, const dfa_state** current);

 private:
  const std::atomic<std::uintptr_t>* starts_ = nullptr;
  held_state* held_ = nullptr;
  std::shared_ptr<generation> generation_;
};

}  // namespace augur::detail
