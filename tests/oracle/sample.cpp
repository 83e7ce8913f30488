#include "sample.hpp"

#include "terminals.hpp"
#include "utf8.hpp"

namespace oracle {
namespace {

sample probes_where(auto belongs) {
  sample members;
  for (std::size_t i = 0; i < probe_count; ++i) {
    members[i] = belongs(probe(i));
  }
  return members;
}

}  // namespace

sample sample_of(const char_set& set) {
  return probes_where([&](char32_t c) { return set.contains(c); });
}

sample first_of_leaf(const node& leaf, const lexicon_spec& lexicon) {
  switch (leaf.kind) {
    case op::eof: return sample{}.set(end_probe);
    case op::when:
    case op::layout: return {};
    case op::set:
    case op::scanner:
    case op::state_scanner: return sample_of(leaf.set);
    case op::byte_range:
      return probes_where([&](char32_t c) { return c < ascii_probes && leaf.min <= c && c <= leaf.max; });
    case op::identifier:
      return probes_where([&](char32_t c) { return match_terminal(leaf, encode(c), {}, {}).has_value(); });
    default: {
      const std::string rest = leaf.text.substr(encode(*decode(leaf.text)).size());
      return probes_where(
          [&](char32_t c) { return match_terminal(leaf, encode(c) + rest, lexicon, {}).has_value(); });
    }
  }
}

sample readable_probes(const core_grammar& grammar) {
  const bool has_bytes = has(grammar, op::byte_range);
  return probes_where([&](char32_t c) { return !has_bytes || c < ascii_probes; }).set(end_probe);
}

}  // namespace oracle
