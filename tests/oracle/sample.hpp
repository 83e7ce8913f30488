// Sets of characters are compared on a sample, so that it does not matter how they are spelt.
#pragma once

#include <bitset>
#include <cstddef>
#include <string_view>

#include "core.hpp"
#include "syntax.hpp"

namespace oracle {

inline constexpr std::size_t ascii_probes = 128;
inline constexpr std::u32string_view wide_probes = U"\u00E8\u00E9\u00FF\u20AC\U0001F600";
inline constexpr std::size_t probe_count = ascii_probes + wide_probes.size();
inline constexpr std::size_t end_probe = probe_count;

/// A bit for each probe, and one for the end of input.
using sample = std::bitset<probe_count + 1>;

inline char32_t probe(std::size_t i) {
  return i < ascii_probes ? static_cast<char32_t>(i) : wide_probes[i - ascii_probes];
}

sample sample_of(const char_set& set);

/// What a leaf can begin with, layout aside.
sample first_of_leaf(const node& leaf, const lexicon_spec& lexicon);

/// A class of bytes is spelt as one of characters is, so where there are both only ASCII is certain.
sample readable_probes(const core_grammar& grammar);

}  // namespace oracle
