#pragma once

#include <augur/detail/byte_run.hpp>
#include <augur/detail/range_set.hpp>

#include <array>
#include <bit>
#include <compare>

namespace augur::detail {

inline constexpr std::size_t symbol_count = end_symbol + 1;

/// Bytes, and the end of input. `std::bitset` cannot be used in constant evaluation before C++23.
class symbol_set {
 public:
  constexpr bool operator[](std::size_t symbol) const {
    return (words_[symbol / 64] >> symbol % 64 & 1U) != 0;
  }

  constexpr symbol_set& set(std::size_t symbol, bool is_member = true) {
    const std::uint64_t bit = std::uint64_t{1} << symbol % 64;
    words_[symbol / 64] = is_member ? words_[symbol / 64] | bit : words_[symbol / 64] & ~bit;
    return *this;
  }

  constexpr symbol_set& reset(std::size_t symbol) { return set(symbol, false); }

  [[nodiscard]] constexpr bool any() const {
    return (words_[0] | words_[1] | words_[2] | words_[3] | words_[4]) != 0;
  }

  constexpr symbol_set& operator|=(const symbol_set& other) {
    for (std::size_t i = 0; i < size; ++i) words_[i] |= other.words_[i];
    return *this;
  }

  constexpr symbol_set& operator&=(const symbol_set& other) {
    for (std::size_t i = 0; i < size; ++i) words_[i] &= other.words_[i];
    return *this;
  }

  friend constexpr symbol_set operator|(symbol_set a, const symbol_set& b) { return a |= b; }
  friend constexpr symbol_set operator&(symbol_set a, const symbol_set& b) { return a &= b; }

  friend constexpr symbol_set operator~(symbol_set a) {
    for (std::uint64_t& word : a.words_) word = ~word;
    a.words_[size - 1] &= 1U;
    return a;
  }

  friend constexpr auto operator<=>(const symbol_set&, const symbol_set&) = default;

  /// Calls `visit` with each member, in order.
  constexpr void for_each(auto visit) const {
    for (std::size_t i = 0; i < size; ++i) {
      for (std::uint64_t bits = words_[i]; bits != 0; bits &= bits - 1)
        visit(64 * i + static_cast<std::size_t>(std::countr_zero(bits)));
    }
  }

 private:
  static constexpr std::size_t size = 5;

  std::array<std::uint64_t, size> words_{};
};

constexpr symbol_set all_symbols() { return ~symbol_set{}; }
constexpr symbol_set only_symbol(std::size_t symbol) { return symbol_set{}.set(symbol); }
constexpr bool intersect(const symbol_set& a, const symbol_set& b) { return (a & b).any(); }

/// The members of `set` up to `last`.
constexpr symbol_set single_bytes(const range_set& set, char32_t last) {
  symbol_set bytes;
  for (const code_range range : set.ranges()) {
    for (char32_t value = range.first; value <= range.last && value <= last; ++value) bytes.set(value);
  }
  return bytes;
}

/// The bytes with which the UTF-8 of `set`'s members can start.
constexpr symbol_set lead_bytes(const range_set& set) {
  symbol_set bytes;
  for (const code_range range : set.ranges()) {
    for (unsigned lead = lead_byte(range.first); lead <= lead_byte(range.last); ++lead) {
      if (lead <= last_ascii || lead >= 0xC2) bytes.set(lead);
    }
  }
  return bytes;
}

constexpr symbol_table table_of(const symbol_set& symbols) {
  symbol_table table{};
  symbols.for_each([&](std::size_t symbol) { table[symbol] = 1; });
  return table;
}

/// Whether `first` has nearly every printable byte, as the inside of a string or the rest of a line does.
constexpr bool is_free_text(const symbol_set& first) {
  constexpr int most_left_out = 15;
  int left_out = 0;
  for (std::size_t byte = ' '; byte <= '~'; ++byte) left_out += first[byte] ? 0 : 1;
  return left_out <= most_left_out;
}

}  // namespace augur::detail
