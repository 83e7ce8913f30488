// Skips a run of bytes from an arbitrary set.
//
// The vector code tests membership with shuffles. A byte's low nibble picks a row of the set's bitmap, and
// its high nibble picks the bit. A row has eight bits, so bytes below and above 128 have a table each. Loads
// never pass the end of the input: the last stretch is left to the scalar code.

#include "support/platform.hpp"

#include <augur/detail/make_byte_run.hpp>

#include <bit>
#include <cstring>

#if defined(AUGUR_AVX2)
#include <immintrin.h>
#elif defined(AUGUR_NEON)
#include <arm_neon.h>
#endif

namespace augur::detail {
namespace {

#ifdef AUGUR_AVX2
AUGUR_AVX2 const char* skip_vectors(const byte_run& run, const char* at, const char* end) {
  const auto* const rows = reinterpret_cast<const __m128i*>(run.nibbles.data());
  const __m256i low_rows = _mm256_broadcastsi128_si256(_mm_loadu_si128(rows));
  const __m256i high_rows = _mm256_broadcastsi128_si256(_mm_loadu_si128(rows + 1));
  const __m256i bits = _mm256_set1_epi64x(static_cast<long long>(0x8040201008040201ULL));
  for (; end - at >= 32; at += 32) {
    const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
    // A shuffle gives zero where the index has its top bit set, which selects the table.
    const __m256i flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(-128));
    const __m256i row =
        _mm256_or_si256(_mm256_shuffle_epi8(low_rows, bytes), _mm256_shuffle_epi8(high_rows, flipped));
    const __m256i bit =
        _mm256_shuffle_epi8(bits, _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7)));
    const __m256i outside = _mm256_cmpeq_epi8(_mm256_and_si256(row, bit), _mm256_setzero_si256());
    const auto stops = static_cast<std::uint32_t>(_mm256_movemask_epi8(outside));
    if (stops != 0) return at + std::countr_zero(stops);
  }
  return skip_scalar(run, at, end);
}
#endif

#ifdef AUGUR_NEON
const char* skip_vectors(const byte_run& run, const char* at, const char* end) {
  const uint8x16x2_t rows{{vld1q_u8(run.nibbles.data()), vld1q_u8(run.nibbles.data() + 16)}};
  const uint8x16_t bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201ULL));
  for (; end - at >= 16; at += 16) {
    const uint8x16_t bytes = vld1q_u8(reinterpret_cast<const std::uint8_t*>(at));
    const uint8x16_t row =
        vqtbl2q_u8(rows, vsliq_n_u8(vandq_u8(bytes, vdupq_n_u8(15)), vshrq_n_u8(bytes, 7), 4));
    const uint8x16_t outside = vceqzq_u8(vandq_u8(row, vqtbl1q_u8(bits, vshrq_n_u8(bytes, 4))));
    // Narrowing leaves four bits for each byte.
    const std::uint64_t stops =
        vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(outside), 4)), 0);
    if (stops != 0) return at + std::countr_zero(stops) / 4;
  }
  return skip_scalar(run, at, end);
}
#endif

/// Whether a well-formed character of three bytes is at `at`, as in most Asian text. Reads four bytes.
bool is_three_bytes(const char* at) {
  if constexpr (std::endian::native != std::endian::little) return false;
  std::uint32_t word = 0;
  std::memcpy(&word, at, sizeof word);
  const std::uint32_t top_bits = word & 0x200FU;  // they tell overlong forms and surrogates
  return (word & 0xC0C0F0U) == 0x8080E0U && top_bits != 0 && top_bits != 0x200DU;
}

template <auto SkipBytes, bool TestsWords>
const char* skip_with_wide(const byte_run& run, const char* at, const char* end) {
  for (;;) {
    if (at != end && run.members[byte_at(at)] == byte_run::member) at = SkipBytes(run, at, end);
    const char* const stop = at;
    while (at != end && byte_at(at) > last_ascii) {
      if (TestsWords && end - at >= 4 && is_three_bytes(at)) {
        at += 3;
        continue;
      }
      const unsigned length = decode(at, end).length;
      if (length == 0) return at;
      at += length;
    }
    if (at == stop) return at;
  }
}

/// False for a parse that comes before its initialisation.
[[maybe_unused]] const bool is_known_to_have_vectors = has_vectors();

}  // namespace

const char* skip_called_run(const byte_run& run, const char* at, const char* end) {
  return skip_run(run, at, end);
}

skip_function skip_function_for(bool takes_wide_characters, [[maybe_unused]] bool use_vectors) {
#if defined(AUGUR_AVX2) || defined(AUGUR_NEON)
  if (use_vectors && has_vectors())
    return takes_wide_characters ? &skip_with_wide<skip_vectors, true> : &skip_vectors;
#endif
  return takes_wide_characters ? &skip_with_wide<skip_scalar, false> : &skip_scalar;
}

const char* skip_constant_run(const byte_run& run, const char* at, const char* end) {
#if defined(AUGUR_AVX2) || defined(AUGUR_NEON)
  if (is_known_to_have_vectors) [[likely]] {
    return run.takes_wide ? skip_with_wide<skip_vectors, true>(run, at, end) : skip_vectors(run, at, end);
  }
#endif
  return skip_function_for(run.takes_wide, true)(run, at, end);
}

}  // namespace augur::detail
