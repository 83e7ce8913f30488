#pragma once

// Skipping the bytes that a loop takes one after another, each as a whole round.

#include <augur/detail/utf8.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace augur::detail {

/// Tables are indexed by symbol: a byte, or this.
inline constexpr std::size_t end_symbol = 256;
using symbol_table = std::array<std::uint8_t, end_symbol + 1>;

struct byte_run {
  static constexpr std::uint8_t outside = 0;
  static constexpr std::uint8_t member = 1;
  static constexpr std::uint8_t wide = 2;  // a member if it begins a well-formed character
  static constexpr std::ptrdiff_t lanes = 16;

  symbol_table members{};
  bool takes_wide = false;                 // whether any member is `wide`
  bool is_digits = false;                  // whether the members are just 0 to 9, and vectors may be used
  std::array<std::uint8_t, 32> nibbles{};  // `members` as two shuffle tables, for bytes below and above 128
  bool has_space = false;                  // whether the space is a member, and vectors may be used
  const char* (*skip)(const byte_run&, const char* at, const char* end) = nullptr;
};

/// Moves `at` over up to `Count` members. False if it stopped sooner.
template <std::ptrdiff_t Count>
AUGUR_ALWAYS_INLINE constexpr bool skip_members(const byte_run& run, const char*& at) {
  AUGUR_UNROLL
  for (const char* const last = at + Count; at != last; ++at) {
    if (run.members[byte_at(at)] != byte_run::member) [[unlikely]] {
      return false;
    }
  }
  return true;
}

AUGUR_ALWAYS_INLINE constexpr bool may_read_words() {
  return std::endian::native == std::endian::little && !std::is_constant_evaluated();
}

AUGUR_ALWAYS_INLINE inline std::uint64_t word_at(const char* at) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, at, sizeof bytes);
  return bytes;
}

/// Its lowest set bit is in the first of the next eight bytes that is no digit. The constants are written
/// out, since loading them would make the position wait for every table that led here.
AUGUR_ALWAYS_INLINE inline std::uint64_t other_than_digits(const char* at) {
  const std::uint64_t bytes = word_at(at);
  return ((bytes - 0x3030303030303030U) | (bytes + 0x4646464646464646U)) & 0x8080808080808080U;
}

/// Moves `at` over the start of a run, which is nearly always all of it. True if it is known to have stopped
/// at a byte that is no member. A vector's result comes some twenty cycles late, while well-predicted tests
/// of single bytes hold nothing up; so only digits go by words here.
AUGUR_ALWAYS_INLINE constexpr bool skip_short_run(const byte_run& run, const char*& at, const char* end) {
  constexpr std::ptrdiff_t first = 2;
  if (end - at < first + byte_run::lanes) [[unlikely]] {
    while (at != end && run.members[byte_at(at)] == byte_run::member) ++at;
    return at != end;
  }
  if (!skip_members<first>(run, at)) return true;
  if (may_read_words() && run.is_digits) {
    AUGUR_UNROLL
    for (int word = 0; word < 2; ++word, at += 8) {
      if (const std::uint64_t others = other_than_digits(at)) {
        at += static_cast<unsigned>(std::countr_zero(others)) / 8;
        return true;
      }
    }
    return false;
  }
  return !skip_members<byte_run::lanes - first>(run, at);
}

AUGUR_ALWAYS_INLINE constexpr const char* skip_run(const byte_run& run, const char* at, const char* end) {
  skip_short_run(run, at, end);
  return at == end || run.members[byte_at(at)] == byte_run::outside ? at : run.skip(run, at, end);
}

/// The same, out of line: most loops round a call have no such bytes.
AUGUR_API const char* skip_called_run(const byte_run& run, const char* at, const char* end);

/// The same for white space, which is mostly one byte or else a whole indentation, which goes by words.
AUGUR_ALWAYS_INLINE constexpr const char* skip_spaces(const byte_run& run, const char* at, const char* end) {
  constexpr std::ptrdiff_t words = 4;
  if (end - at <= 2) return run.skip(run, at, end);
  if (skip_members<2>(run, at) && may_read_words() && run.has_space && end - at > 8 * words) {
    for (const char* const last = at + 8 * words; at != last; at += 8) {
      if (const std::uint64_t others = word_at(at) ^ 0x2020202020202020U) {
        at += static_cast<unsigned>(std::countr_zero(others)) / 8;
        break;
      }
    }
  }
  return run.members[byte_at(at)] == byte_run::outside ? at : run.skip(run, at, end);
}

}  // namespace augur::detail
