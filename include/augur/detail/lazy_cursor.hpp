#pragma once

#include <augur/detail/range_v3.hpp>

namespace augur::detail {

/// Goes through the items that `Items::current` finds whenever `is_due` is set. One is found only when it is
/// looked at, so that `take(n)` does not wait for one more.
template <class Items>
struct lazy_cursor {
  using single_pass = std::true_type;

  Items* items = nullptr;

  [[nodiscard]] auto& read() const { return *items->current(); }
  [[nodiscard]] bool equal(::ranges::default_sentinel_t /*end*/) const { return !items->current(); }
  void next() {
    items->current();
    items->is_due = true;
  }
};

}  // namespace augur::detail
