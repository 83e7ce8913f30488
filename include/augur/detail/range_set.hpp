#pragma once

#include <augur/detail/lean_vector.hpp>
#include <augur/detail/utf8.hpp>

#include <cstddef>

namespace augur::detail {

struct code_range {
  char32_t first;
  char32_t last;
  friend constexpr bool operator==(code_range, code_range) = default;
};

constexpr bool is_in_ranges(const code_range* sorted, std::size_t count, char32_t value) {
  std::size_t low = 0;
  std::size_t high = count;
  while (low < high) {
    const std::size_t middle = (low + high) / 2;
    if (sorted[middle].last < value) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low < count && sorted[low].first <= value;
}

/// A set of code points or bytes, as sorted ranges that neither overlap nor touch.
/// A template for the same reason as `basic_builder`.
template <class = void>
class AUGUR_API basic_range_set {
 public:
  constexpr basic_range_set() = default;
  AUGUR_NOINLINE constexpr basic_range_set(char32_t first, char32_t last) { append({first, last}); }

  constexpr basic_range_set(const basic_range_set&) = default;
  constexpr basic_range_set(basic_range_set&&) noexcept = default;
  constexpr basic_range_set& operator=(const basic_range_set&) = default;
  constexpr basic_range_set& operator=(basic_range_set&&) noexcept = default;
  // NOLINTNEXTLINE(modernize-use-equals-default): that would be inlined
  AUGUR_NOINLINE constexpr ~basic_range_set() {}

  /// `range` must not start before the last range does.
  AUGUR_NOINLINE constexpr void append(code_range range) {
    if (ranges_.empty() || range.first > ranges_.back().last + 1) {
      ranges_.push_back(range);
    } else if (range.last > ranges_.back().last) {
      ranges_.back().last = range.last;
    }
  }

  [[nodiscard]] constexpr const lean_vector<code_range>& ranges() const { return ranges_; }
  [[nodiscard]] constexpr bool empty() const { return ranges_.empty(); }
  [[nodiscard]] constexpr bool is_ascii() const { return empty() || ranges_.back().last <= last_ascii; }

  [[nodiscard]] constexpr bool contains(char32_t value) const {
    return is_in_ranges(ranges_.data(), ranges_.size(), value);
  }

  AUGUR_NOINLINE [[nodiscard]] constexpr basic_range_set with(const basic_range_set& other) const {
    basic_range_set both;
    std::size_t theirs = 0;
    for (const code_range range : ranges_) {
      for (; theirs < other.ranges_.size() && other.ranges_[theirs].first < range.first; ++theirs) {
        both.append(other.ranges_[theirs]);
      }
      both.append(range);
    }
    for (; theirs < other.ranges_.size(); ++theirs) both.append(other.ranges_[theirs]);
    return both;
  }

  AUGUR_NOINLINE [[nodiscard]] constexpr basic_range_set without(const basic_range_set& other) const {
    return complement().with(other).complement();
  }

  /// The character at `at`, if it is in the `sorted` ranges. Otherwise its length is 0.
  AUGUR_NOINLINE [[nodiscard]] static constexpr decoded read_member(const code_range* sorted,
                                                                    std::size_t count, const char* at,
                                                                    const char* end) {
    const decoded next = decode(at, end);
    return is_in_ranges(sorted, count, next.value) ? next : decoded{};
  }

  friend constexpr bool operator==(const basic_range_set&, const basic_range_set&) = default;

 private:
  AUGUR_NOINLINE [[nodiscard]] constexpr basic_range_set complement() const {
    basic_range_set gaps;
    char32_t next = 0;
    for (const code_range range : ranges_) {
      if (range.first > next) gaps.append({next, static_cast<char32_t>(range.first - 1)});
      next = range.last + 1;
    }
    if (next <= last_code_point) gaps.append({next, last_code_point});
    return gaps;
  }

  lean_vector<code_range> ranges_;
};

extern template class basic_range_set<>;
using range_set = basic_range_set<>;
}  // namespace augur::detail
