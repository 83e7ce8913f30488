#pragma once

#include <cstddef>
#include <queue>

namespace augur::detail {

/// What a chart must do at later positions: the nearest first, and there in the order in which it was added.
template <class Task>
class agenda {
 public:
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] const char* next_position() const { return entries_.top().at; }
  [[nodiscard]] std::size_t bytes() const { return 2 * entries_.size() * sizeof(entry); }

  void add(const char* at, const Task& task) { entries_.push({at, added_++, task}); }

  void clear() {
    while (!empty()) entries_.pop();
  }

  /// Removes each task of the next position, and gives it to `use`, which must add none.
  void take_next(auto use) {
    for (const char* const at = next_position(); !empty() && next_position() == at; entries_.pop())
      use(entries_.top().task);
  }

 private:
  struct entry {
    const char* at;
    std::size_t number;
    Task task;

    friend bool operator<(const entry& a, const entry& b) {
      return a.at != b.at ? a.at > b.at : a.number > b.number;
    }
  };

  std::priority_queue<entry> entries_;
  std::size_t added_ = 0;
};

}  // namespace augur::detail
