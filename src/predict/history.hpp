#pragma once

// What the user's state answered lately. Errors are explained by going over the input again, and by then the
// state has changed. The record is bounded: it reaches back to a checkpoint, from which the second pass
// starts.

#include "predict/linked_query.hpp"

#include <augur/detail/predict/bindings.hpp>
#include <augur/detail/runtime.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace augur::detail {

class state_history {
 public:
  struct entry {
    const char* at;
    query_id asked;
    std::size_t actions;
    reply given;
  };

  struct checkpoint {
    state_id place = none;
    const char* at = nullptr;
    std::size_t actions = 0;
    std::vector<state_id> return_places;  // innermost first
    held_binding bound;
  };

  /// How often a predicate or scanner has read the state.
  std::size_t reads = 0;

  void add(const entry& made) { newer_.entries.push_back(made); }

  /// Called where the parser itself, not a prediction, is at `place`.
  void passing(state_id place, const char* at, const context& c, const held_binding& bound) {
    if (newer_.entries.size() < capacity_) return;
    std::swap(older_, newer_);
    newer_.entries.clear();
    start_stretch(place, at, c, bound);
  }

  /// Forgets all before `place`, where the parser goes on after an error.
  void restart(state_id place, const char* at, const context& c, const held_binding& bound) {
    older_ = newer_ = {};
    is_closed_ = false;
    start_stretch(place, at, c, bound);
    older_.start = newer_.start;
  }

  /// Null if the record reaches back to the start of the input.
  [[nodiscard]] const checkpoint* start() const {
    return older_.start.place != none ? &older_.start : nullptr;
  }

  /// Ends the recording, and makes `find` possible.
  void close() {
    older_.entries.insert(older_.entries.end(), newer_.entries.begin(), newer_.entries.end());
    // The number of actions only grows, so this keeps the answers to one question in order.
    std::sort(older_.entries.begin(), older_.entries.end(), [](const entry& a, const entry& b) {
      return is_before(a, b) || (!is_before(b, a) && a.actions < b.actions);
    });
    is_closed_ = true;
  }

  [[nodiscard]] bool is_closed() const { return is_closed_; }

  /// The answer given after exactly `actions`; or else the last one given here; or else null.
  [[nodiscard]] const reply* find(query_id asked, const char* at, std::size_t actions) const {
    const auto [first, last] =
        std::equal_range(older_.entries.begin(), older_.entries.end(), entry{at, asked, 0, {}}, is_before);
    const auto exact = std::find_if(first, last, [&](const entry& each) { return each.actions == actions; });
    if (exact != last) return &exact->given;
    return first != last ? &(last - 1)->given : nullptr;
  }

 private:
  static constexpr std::size_t least_capacity = 512;

  struct stretch {
    checkpoint start;
    std::vector<entry> entries;
  };

  static bool is_before(const entry& a, const entry& b) {
    return std::pair{a.at, a.asked} < std::pair{b.at, b.asked};
  }

  void start_stretch(state_id place, const char* at, const context& c, const held_binding& bound) {
    checkpoint& made = newer_.start;
    made.place = place;
    made.at = at;
    made.actions = c.actions;
    made.bound = bound;
    made.return_places.clear();
    for (const frame* each = c.top; each != nullptr; each = each->parent)
      made.return_places.push_back(each->return_place);
    capacity_ = std::max(least_capacity, made.return_places.size());
  }

  stretch older_;
  stretch newer_;
  std::size_t capacity_ = least_capacity;
  bool is_closed_ = false;
};

}  // namespace augur::detail
