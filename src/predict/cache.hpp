#pragma once

// The lookahead cache that all of a parser's threads share.
//
// A parse holds a generation and reads it without a lock. A miss takes the lock. A full generation is
// replaced by one that has only its hot edges, to which each parse moves at its next miss; the old one dies
// with its last reader.

#include "predict/hot_edges.hpp"
#include "predict/simulator.hpp"

#include <memory>
#include <mutex>

namespace augur::detail {

class cache {
 public:
  cache(const program& grammar, std::size_t byte_limit);

  [[nodiscard]] std::shared_ptr<generation> current() const;

  /// These compute an edge unless another thread just has. They may move `s` to a new generation.
  edge start(session& s, start_id number);
  edge step(session& s, const dfa_state*& from, std::uint64_t key);

  /// Makes room for a chart that has grown. It may move `s` to a new generation.
  void yield_to(session& s);

  void clear();
  /// What a parse has spent, and the most memory that it held for itself.
  void record(std::size_t work, std::size_t own_bytes);
  [[nodiscard]] statistics stats() const;

 private:
  void note_peak(std::size_t own_bytes);
  void make_room(session& s, const dfa_state** held);
  void replace_generation(std::shared_ptr<generation> next);
  [[nodiscard]] std::size_t room_beside(const session& s) const;
  [[nodiscard]] std::size_t bytes() const { return current_->bytes() + hot_.bytes(); }
  edge account(session& s, edge made);

  const program& grammar_;
  std::size_t byte_limit_;
  mutable std::mutex simulation_mutex_;  // guards all but the atomics, and all writing to any generation
  mutable std::mutex current_mutex_;     // lets a parse start during a miss; writing `current_` needs both
  std::shared_ptr<generation> current_;
  simulator simulator_;
  hot_edges hot_;
  std::size_t misses_ = 0;
  std::size_t resets_ = 0;
  std::size_t bytes_at_reset_ = 0;
  std::atomic<std::size_t> bytes_now_ = 0;  // for `record`
  std::atomic<std::size_t> work_ = 0;
  std::atomic<std::size_t> peak_bytes_ = 0;  // with what one parse held then
};

}  // namespace augur::detail
