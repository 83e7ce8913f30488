#pragma once

// Finds the edges that are still in use, at no cost to a scan, as a system finds the pages that are.
//
// Some time before the cache is full, all its edges are hidden. A scan that wants one takes the path of a
// miss, which puts it back with no simulation. The next generation begins with a copy of those that came
// back.

#include "predict/generation.hpp"

namespace augur::detail {

/// Needs the cache's lock.
class hot_edges {
 public:
  [[nodiscard]] bool is_watching() const { return is_watching_; }
  [[nodiscard]] std::size_t bytes() const { return hidden_.capacity() * sizeof(hidden_edge); }

  void watch(generation& dfa);

  /// Zero unless the edge is hidden. `from` is null for a start.
  edge restore(generation& dfa, const dfa_state* from, std::uint64_t key);

  /// Copies those that were restored from `old`, until `next` has `most_bytes`.
  void copy(const generation& old, generation& next, std::size_t most_bytes, budget& spent) const;

 private:
  struct hidden_edge {
    const dfa_state* from;
    std::uint64_t key;
    edge next;
    bool is_hot = false;

    [[nodiscard]] std::pair<std::uintptr_t, std::uint64_t> place() const {
      return {reinterpret_cast<std::uintptr_t>(from), key};
    }
  };

  std::vector<hidden_edge> hidden_;  // sorted by place
  bool is_watching_ = false;
};

}  // namespace augur::detail
