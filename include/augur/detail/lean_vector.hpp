#pragma once

// As much of `std::vector` as the front end needs, on bare pointers. A compiler takes ten times as long to
// instantiate the standard one for each type, and several times as many steps to evaluate it.

#include <augur/detail/assert.hpp>

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <utility>

namespace augur::detail {

template <class T>
class lean_vector {
 public:
  using value_type = T;

  constexpr lean_vector() = default;
  constexpr explicit lean_vector(std::size_t size, const T& value = {}) { resize(size, value); }
  constexpr lean_vector(std::initializer_list<T> items) { append(items.begin(), items.end()); }
  template <class Iterator>
    requires(!std::is_integral_v<Iterator>)
  constexpr lean_vector(Iterator first, Iterator last) {
    append(first, last);
  }
  constexpr lean_vector(const lean_vector& other) { append(other.items_, other.items_ + other.size_); }
  constexpr lean_vector(lean_vector&& other) noexcept
      : items_(other.items_), size_(other.size_), room_(other.room_) {
    other.items_ = nullptr;
    other.size_ = other.room_ = 0;
  }
  constexpr lean_vector& operator=(const lean_vector& other) {
    if (this != &other) *this = lean_vector{other};
    return *this;
  }
  constexpr lean_vector& operator=(lean_vector&& other) noexcept {
    if (this == &other) return *this;
    release();
    items_ = other.items_;
    size_ = other.size_;
    room_ = other.room_;
    other.items_ = nullptr;
    other.size_ = other.room_ = 0;
    return *this;
  }
  constexpr ~lean_vector() { release(); }

  [[nodiscard]] constexpr std::size_t size() const { return size_; }
  [[nodiscard]] constexpr std::size_t capacity() const { return room_; }
  [[nodiscard]] constexpr bool empty() const { return size_ == 0; }

  // clang-format off
  [[nodiscard]] constexpr T* data() { return items_; }
  [[nodiscard]] constexpr T* begin() { return items_; }
  [[nodiscard]] constexpr T* end() { return items_ + size_; }
  [[nodiscard]] constexpr T& front() { return (*this)[0]; }
  [[nodiscard]] constexpr T& back() { return (*this)[size_ - 1]; }
  [[nodiscard]] constexpr const T* data() const { return items_; }
  [[nodiscard]] constexpr const T* begin() const { return items_; }
  [[nodiscard]] constexpr const T* end() const { return items_ + size_; }
  [[nodiscard]] constexpr const T& front() const { return (*this)[0]; }
  [[nodiscard]] constexpr const T& back() const { return (*this)[size_ - 1]; }
  // clang-format on

  constexpr T& operator[](std::size_t index) {
    AUGUR_ASSERT(index < size_);
    return items_[index];
  }
  constexpr const T& operator[](std::size_t index) const {
    AUGUR_ASSERT(index < size_);
    return items_[index];
  }

  /// By value, as it may be one of the items.
  constexpr void push_back(T item) {
    if (size_ == room_) reserve(size_ < 4 ? 4 : 2 * size_);
    std::construct_at(items_ + size_, static_cast<T&&>(item));
    ++size_;
  }

  /// The range must not be part of this.
  template <class Iterator>
  constexpr void append(Iterator first, Iterator last) {
    make_room(size_ + static_cast<std::size_t>(last - first));
    for (; first != last; ++first, ++size_) std::construct_at(items_ + size_, *first);
  }

  constexpr void pop_back() {
    AUGUR_ASSERT(size_ != 0);
    shrink_to(size_ - 1);
  }

  constexpr void clear() { shrink_to(0); }

  constexpr void resize(std::size_t size, const T& value = {}) {
    shrink_to(size);
    make_room(size);
    for (; size_ < size; ++size_) std::construct_at(items_ + size_, value);
  }

  constexpr void insert(std::size_t index, T item) {
    push_back(static_cast<T&&>(item));
    for (std::size_t i = size_ - 1; i > index; --i) std::swap(items_[i], items_[i - 1]);
  }

  [[nodiscard]] constexpr bool contains(const T& value) const {
    for (std::size_t i = 0; i < size_; ++i) {
      if (items_[i] == value) return true;
    }
    return false;
  }

  /// Shell's method, which is short.
  constexpr void sort(auto is_before) {
    std::size_t gap = 1;
    while (gap < size_ / 3) gap = 3 * gap + 1;
    for (; gap != 0; gap /= 3) {
      for (std::size_t next = gap; next < size_; ++next) {
        for (std::size_t i = next; i >= gap && is_before(items_[i], items_[i - gap]); i -= gap)
          std::swap(items_[i], items_[i - gap]);
      }
    }
  }

  /// Keeps the order of the others.
  constexpr void erase_if(auto is_unwanted) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      if (is_unwanted(items_[i])) continue;
      if (kept != i) items_[kept] = static_cast<T&&>(items_[i]);
      ++kept;
    }
    shrink_to(kept);
  }

  AUGUR_NOINLINE constexpr void reserve(std::size_t room) {
    if (room <= room_) return;
    T* const moved = std::allocator<T>{}.allocate(room);
    const std::size_t size = size_;
    for (std::size_t i = 0; i < size; ++i) std::construct_at(moved + i, static_cast<T&&>(items_[i]));
    release();
    items_ = moved;
    size_ = size;
    room_ = room;
  }

  friend constexpr bool operator==(const lean_vector& a, const lean_vector& b) {
    if (a.size_ != b.size_) return false;
    for (std::size_t i = 0; i < a.size_; ++i) {
      if (!(a.items_[i] == b.items_[i])) return false;
    }
    return true;
  }

 private:
  template <class Id, class Item>
    requires std::is_enum_v<Id>
  friend class id_vector;

  constexpr void make_room(std::size_t size) {
    if (size > room_) reserve(size > 2 * room_ ? size : 2 * room_);
  }

  constexpr void shrink_to(std::size_t size) {
    // This implies a trivial destructor, and takes a compiler far less time to ask.
    if constexpr (std::is_trivially_copyable_v<T>) {
      if (size < size_) size_ = size;
    } else {
      while (size < size_) items_[--size_].~T();
    }
  }

  constexpr void release() {
    if (room_ == 0) return;
    shrink_to(0);
    std::allocator<T>{}.deallocate(items_, room_);
  }

  T* items_ = nullptr;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
};

}  // namespace augur::detail
