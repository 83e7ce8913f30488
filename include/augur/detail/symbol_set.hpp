#pragma once

#include <augur/detail/byte_run.hpp>
#include <augur/detail/range_set.hpp>

#include <array>
#include <bit>
#include <compare>

namespace augur::detail {

inline constexpr std::size_t symbol_count = end_symbol + 1;

/// Bytes, and the end of input. `std::bitset` cannot be used in constant evaluation before C++23.
struct symbol_set {
  static constexpr std::size_t size = 5;

  std::uint64_t words[size]{};

  constexpr bool operator[](std::size_t symbol) const {
    return (words[symbol / 64] >> symbol % 64 & 1U) != 0;
  }

  constexpr symbol_set& set(std::size_t symbol, bool is_member = true) {
    const std::uint64_t bit = std::uint64_t{1} << symbol % 64;
    words[symbol / 64] = is_member ? words[symbol / 64] | bit : words[symbol / 64] & ~bit;
    return *this;
  }

  constexpr symbol_set& set_range(std::size_t first, std::size_t last) {
    constexpr std::uint64_t all = ~std::uint64_t{0};
    for (std::size_t i = first / 64; i <= last / 64; ++i)
      words[i] |=
          (i == first / 64 ? all << first % 64 : all) & (i == last / 64 ? all >> (63 - last % 64) : all);
    return *this;
  }

  constexpr symbol_set& reset(std::size_t symbol) { return set(symbol, false); }

  [[nodiscard]] constexpr bool any() const {
    return (words[0] | words[1] | words[2] | words[3] | words[4]) != 0;
  }

  constexpr symbol_set& operator|=(const symbol_set& other) { return *this = *this | other; }
  constexpr symbol_set& operator&=(const symbol_set& other) { return *this = *this & other; }

  // Written out, since each round of a loop and each call counts towards the compiler's limit.
  friend constexpr symbol_set operator|(const symbol_set& a, const symbol_set& b) {
    return {{a.words[0] | b.words[0], a.words[1] | b.words[1], a.words[2] | b.words[2],
             a.words[3] | b.words[3], a.words[4] | b.words[4]}};
  }
  friend constexpr symbol_set operator&(const symbol_set& a, const symbol_set& b) {
    return {{a.words[0] & b.words[0], a.words[1] & b.words[1], a.words[2] & b.words[2],
             a.words[3] & b.words[3], a.words[4] & b.words[4]}};
  }
  friend constexpr symbol_set operator~(const symbol_set& a) {
    return {{~a.words[0], ~a.words[1], ~a.words[2], ~a.words[3], a.words[4] ^ 1U}};
  }
  friend constexpr bool operator==(const symbol_set& a, const symbol_set& b) {
    return a.words[0] == b.words[0] && a.words[1] == b.words[1] && a.words[2] == b.words[2]
           && a.words[3] == b.words[3] && a.words[4] == b.words[4];
  }
  friend constexpr bool operator<(const symbol_set& a, const symbol_set& b) {
    std::size_t i = 0;
    while (i + 1 < size && a.words[i] == b.words[i]) ++i;
    return a.words[i] < b.words[i];
  }

  [[nodiscard]] constexpr std::uint64_t hash() const {
    return words[0] + 3 * words[1] + 5 * words[2] + 7 * words[3] + 11 * words[4];
  }

  /// Writes `value` at each member's place in `table`.
  constexpr void mark_in(symbol_table& table, std::uint8_t value) const {
    std::uint8_t* const entries = table.data();
    for (std::size_t i = 0; i < size; ++i) {
      std::size_t symbol = 64 * i;
      for (std::uint64_t bits = words[i]; bits != 0; bits >>= 1U, ++symbol) {
        if ((bits & 1U) != 0) entries[symbol] = value;
      }
    }
  }

  /// How many stretches of consecutive members it has.
  [[nodiscard]] constexpr std::size_t row_count() const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < size; ++i)
      count += static_cast<std::size_t>(
          std::popcount(words[i] & ~(words[i] << 1U | (i == 0 ? 0 : words[i - 1] >> 63U))));
    return count;
  }

  /// Calls `visit` with each member, in order.
  constexpr void for_each(auto visit) const {
    for (std::size_t i = 0; i < size; ++i) {
      for (std::uint64_t bits = words[i]; bits != 0; bits &= bits - 1)
        visit(64 * i + static_cast<std::size_t>(std::countr_zero(bits)));
    }
  }
};

constexpr symbol_set all_symbols() {
  return {{~std::uint64_t{0}, ~std::uint64_t{0}, ~std::uint64_t{0}, ~std::uint64_t{0}, 1}};
}
constexpr symbol_set only_symbol(std::size_t symbol) { return symbol_set{}.set(symbol); }
constexpr bool intersect(const symbol_set& a, const symbol_set& b) { return (a & b).any(); }

/// The members of `set` up to `last`.
constexpr symbol_set single_bytes(const range_set& set, char32_t last) {
  symbol_set bytes;
  for (const code_range range : set.ranges()) {
    if (range.first > last) break;
    bytes.set_range(range.first, range.last < last ? range.last : last);
  }
  return bytes;
}

/// The bytes with which the UTF-8 of `set`'s members can start.
constexpr symbol_set lead_bytes(const range_set& set) {
  symbol_set bytes;
  for (const code_range range : set.ranges()) {
    bytes.set_range(lead_byte(range.first), lead_byte(range.last));
  }
  return bytes & ~symbol_set{}.set_range(last_ascii + 1, 0xC1);
}

constexpr symbol_table table_of(const symbol_set& symbols) {
  symbol_table table{};
  symbols.mark_in(table, 1);
  return table;
}

/// Whether `first` has nearly every printable byte, as the inside of a string or the rest of a line does.
constexpr bool is_free_text(const symbol_set& first) {
  constexpr int most_left_out = 15;
  const symbol_set left_out = symbol_set{}.set_range(' ', '~') & ~first;
  return std::popcount(left_out.words[0]) + std::popcount(left_out.words[1]) <= most_left_out;
}

}  // namespace augur::detail
