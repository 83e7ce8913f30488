#pragma once

#include <augur/detail/runtime.hpp>

#include <bit>
#include <bitset>

namespace augur::detail {

inline constexpr std::size_t symbol_count = end_symbol + 1;

/// Bytes, and the end of input.
using symbol_set = std::bitset<symbol_count>;

inline symbol_set all_symbols() { return symbol_set{}.set(); }

inline bool intersect(const symbol_set& a, const symbol_set& b) { return (a & b).any(); }

/// The members of `set` up to `last`.
inline symbol_set single_bytes(const range_set& set, char32_t last) {
  symbol_set bytes;
  for (const code_range range : set.ranges()) {
    for (char32_t value = range.first; value <= range.last && value <= last; ++value) bytes.set(value);
  }
  return bytes;
}

/// The bytes with which the UTF-8 of `set`'s members can start.
inline symbol_set lead_bytes(const range_set& set) {
  symbol_set bytes;
  for (const code_range range : set.ranges()) {
    for (unsigned lead = lead_byte(range.first); lead <= lead_byte(range.last); ++lead) {
      if (lead <= last_ascii || lead >= 0xC2) bytes.set(lead);
    }
  }
  return bytes;
}

void for_each_symbol(symbol_set symbols, auto visit) {
  const symbol_set low_word{~0ULL};
  for (std::size_t base = 0; base < symbol_count; base += 64, symbols >>= 64) {
    for (unsigned long long bits = (symbols & low_word).to_ullong(); bits != 0; bits &= bits - 1) {
      visit(base + static_cast<std::size_t>(std::countr_zero(bits)));
    }
  }
}

inline symbol_table table_of(const symbol_set& symbols) {
  symbol_table table{};
  for_each_symbol(symbols, [&](std::size_t symbol) { table[symbol] = 1; });
  return table;
}

}  // namespace augur::detail
