#pragma once

// A miss cannot be charged for, since a verdict must not depend on the cache. So where misses may be what
// takes the time, a parse pays for each state or edge that it has not used before, as if the cache had been
// empty at its start.

#include <augur/detail/open_table.hpp>

namespace augur::detail {

class first_use_meter {
 public:
  /// Whether every state is metered, and not only the edges with a toll.
  bool is_on = false;

  /// `digest` is the same in every generation.
  bool is_first_use(std::uint64_t digest) {
    // The default cache holds about this many. A parse that goes round more would miss on each, every time.
    constexpr std::size_t most_entries = std::size_t{1} << 14U;
    const entry used{digest | 1U};
    if (used_.find(used.hash(), [&](entry each) { return each.digest == used.digest; }) != nullptr)
      return false;
    if (used_.size() == most_entries) used_.clear();
    used_.insert(used);
    return true;
  }

 private:
  struct entry {
    std::uint64_t digest = 0;

    [[nodiscard]] bool is_empty() const { return digest == 0; }
    [[nodiscard]] std::uint64_t hash() const { return digest >> 1U; }
  };

  open_table<entry> used_;
};

}  // namespace augur::detail
