#pragma once

#include <augur/detail/portability.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>

namespace augur::detail {

/// A vector that can grow by several elements without writing them, and checks its room only once for that.
template <class T>
  requires std::is_trivial_v<T>
class plain_buffer {
 public:
  /// The first of `count` new elements.
  T* extend(std::size_t count) {
    if (count > capacity_ - size_) [[unlikely]] {
      reserve(2 * (size_ + count));
    }
    return &items_[std::exchange(size_, size_ + count)];
  }

  AUGUR_NOINLINE void reserve(std::size_t capacity) {
    if (capacity <= capacity_) return;
    std::unique_ptr<T[]> larger = std::make_unique_for_overwrite<T[]>(capacity);
    std::copy_n(items_.get(), size_, larger.get());
    items_ = std::move(larger);
    capacity_ = capacity;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const T& back() const { return items_[size_ - 1]; }
  const T& operator[](std::size_t index) const { return items_[index]; }
  T& operator[](std::size_t index) { return items_[index]; }

 private:
  std::unique_ptr<T[]> items_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace augur::detail
