// Skips a run of bytes from an arbitrary set.
//
// The vector code tests membership with shuffles. A byte's low nibble picks a row of the set's bitmap, and
// its high nibble picks the bit. A row has eight bits, so bytes below and above 128 have a table each. Loads
// never pass the end of the input: the last stretch is left to the scalar code.

#include "scan/byte_run.hpp"

#include <bit>

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define AUGUR_AVX2
#endif

namespace augur::detail {
namespace {

const char* skip_scalar(const byte_run& run, const char* at, const char* end) {
  while (at != end && run.members[byte_at(at)] == byte_run::member) ++at;
  return at;
}

#ifdef AUGUR_AVX2
__attribute__((target("avx2"))) const char* skip_avx2(const byte_run& run, const char* at, const char* end) {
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

template <auto SkipBytes>
const char* skip_with_wide(const byte_run& run, const char* at, const char* end) {
  for (;;) {
    const char* const stop = SkipBytes(run, at, end);
    for (at = stop; at != end && byte_at(at) > last_ascii;) {
      const unsigned length = decode(at, end).length;
      if (length == 0) return at;
      at += length;
    }
    if (at == stop) return at;
  }
}

}  // namespace

byte_run make_byte_run(const symbol_set& members, bool takes_wide_characters,
                       [[maybe_unused]] bool use_vectors) {
  byte_run run{.members = table_of(members),
               .skip = takes_wide_characters ? &skip_with_wide<skip_scalar> : &skip_scalar};
  for (unsigned byte = 0; byte <= last_byte; ++byte) {
    if (takes_wide_characters && byte > last_ascii && !members[byte]) run.members[byte] = byte_run::wide;
    if (members[byte])
      run.nibbles[(byte >> 7U << 4U) | (byte & 15U)] |= static_cast<std::uint8_t>(1U << (byte >> 4U & 7U));
  }
#ifdef AUGUR_AVX2
  __builtin_cpu_init();  // a parser may be assembled by a static initialiser, before this has been done
  if (use_vectors && __builtin_cpu_supports("avx2"))
    run.skip = takes_wide_characters ? &skip_with_wide<skip_avx2> : &skip_avx2;
#endif
  return run;
}

}  // namespace augur::detail
