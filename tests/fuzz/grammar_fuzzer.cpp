// The first four bytes are a random grammar's seed, and the rest spell an input in its alphabet.

#include "oracle/compare.hpp"
#include "oracle/print.hpp"
#include "oracle/trials.hpp"
#include "properties.hpp"

#include <cstring>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t longest_input = 16;
  std::uint32_t seed = 0;
  if (size < sizeof seed || size > sizeof seed + longest_input) return -1;
  std::memcpy(&seed, data, sizeof seed);
  oracle::trial t = oracle::random_trial(seed);
  t.inputs.resize(std::min<std::size_t>(t.inputs.size(), 2));
  std::string& text = t.inputs.emplace_back();
  for (std::size_t i = sizeof seed; i < size; ++i)
    augur::detail::append_utf8(text, t.grammar.alphabet[data[i] % t.grammar.alphabet.size()]);
  oracle::tally ignored;
  if (const auto found = oracle::find_disagreement(t, ignored))
    fuzz::require(false, "the oracle agrees\n" + print(t.grammar) + *found);
  return 0;
}
