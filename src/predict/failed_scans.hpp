#pragma once

// Keeps a search linear. Each opener that is never closed starts a scan that reads to the text's end, but all
// those scans soon come to the same state at the same place. So a scan leaves a trail, which is remembered if
// it fails, and a later one that meets the trail fails at once. The calls below the state may differ, so a
// scan takes back the part of its trail from which it has returned into them.

#include "predict/dfa.hpp"

#include <set>
#include <vector>

namespace augur::detail {

class failed_scans {
 public:
  explicit failed_scans(const char* text) : text_(text) {}

  /// Where a scan should next call `meets`.
  [[nodiscard]] const char* next_stop(const char* at, const char* end) const {
    constexpr std::ptrdiff_t spacing = 64;
    const std::ptrdiff_t distance = spacing - (at - text_) % spacing;
    return end - at > distance ? at + distance : end;
  }

  /// Whether a scan has failed from here. `depth` counts the bottoms that this one has pushed.
  bool meets(const dfa_state& state, const char* at, std::size_t depth) {
    // An address alone could be that of another state, in a later generation.
    const visit here{static_cast<std::size_t>(at - text_), reinterpret_cast<std::uintptr_t>(&state),
                     state.digest};
    if (known_.contains(here)) return true;
    trail_.emplace_back(here, depth);
    return false;
  }

  /// Whether that took back any of the trail.
  bool return_to(std::size_t depth) {
    const std::size_t before = trail_.size();
    while (!trail_.empty() && trail_.back().second > depth) trail_.pop_back();
    return trail_.size() != before;
  }

  /// No later scan starts before `began`.
  void end_scan(const char* began, bool has_failed) {
    if (trail_.empty()) return;
    known_.erase(known_.begin(), known_.lower_bound({static_cast<std::size_t>(began - text_), 0, 0}));
    for (std::size_t i = 1; has_failed && i < trail_.size(); ++i)
      known_.insert(trail_[i].first);  // most have one
    trail_.clear();
  }

 private:
  struct visit {
    std::size_t offset;
    std::uintptr_t state;
    std::uint64_t digest;

    friend auto operator<=>(const visit&, const visit&) = default;
  };

  const char* text_;
  std::set<visit> known_;
  std::vector<std::pair<visit, std::size_t>> trail_;
};

}  // namespace augur::detail
