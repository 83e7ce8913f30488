#pragma once

#include <augur/detail/builder.hpp>

#include <array>

namespace augur::detail {

/// A vector whose room is part of it, so that a constant can hold one.
template <class T, std::size_t Capacity>
class bounded {
 public:
  constexpr void push_back(const T& item) {
    if (size_ == Capacity) mistake_in_grammar("a static_lexicon's options are too large; use a lexicon");
    items_.at(size_++) = item;
  }

  [[nodiscard]] constexpr const T* begin() const { return items_.data(); }
  [[nodiscard]] constexpr const T* end() const { return items_.data() + size_; }
  [[nodiscard]] constexpr std::size_t size() const { return size_; }

 private:
  std::array<T, Capacity> items_{};
  std::size_t size_ = 0;
};

}  // namespace augur::detail
