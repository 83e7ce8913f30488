#pragma once

#include <augur/detail/lean_vector.hpp>

#include <algorithm>
#include <cstddef>

namespace augur::detail {

/// What a chart must do at later positions: the nearest first, and there in the order in which it was added.
template <class Task>
class agenda {
 public:
  [[nodiscard]] constexpr bool empty() const { return entries_.empty(); }
  [[nodiscard]] constexpr const char* next_position() const { return entries_.front().at; }
  [[nodiscard]] constexpr std::size_t bytes() const { return 2 * entries_.size() * sizeof(entry); }

  constexpr void add(const char* at, const Task& task) {
    entries_.push_back({at, added_++, task});
    std::push_heap(entries_.begin(), entries_.end());
  }

  constexpr void clear() { entries_.clear(); }

  /// Removes each task of the next position, and gives it to `use`, which must add none.
  constexpr void take_next(auto use) {
    for (const char* const at = next_position(); !empty() && next_position() == at; entries_.pop_back()) {
      use(entries_.front().task);
      std::pop_heap(entries_.begin(), entries_.end());
    }
  }

 private:
  struct entry {
    const char* at;
    std::size_t number;
    Task task;

    friend constexpr bool operator<(const entry& a, const entry& b) {
      return a.at != b.at ? a.at > b.at : a.number > b.number;
    }
  };

  lean_vector<entry> entries_;  // a heap
  std::size_t added_ = 0;
};

}  // namespace augur::detail
