#include "parse/match_places.hpp"

#include "passes/required_bytes.hpp"

#include <augur/detail/make_byte_run.hpp>

#include <cstring>

namespace augur::detail {

match_places::match_places(const program& grammar, std::string_view text)
    : others_(make_byte_run(~grammar.next[grammar.net.entry_of(network::start)].first, false,
                            grammar.paths.vector_scans)),
      past_landmark_(text.data()),
      end_(text.data() + text.size()) {
  constexpr std::size_t sample_size = 4096;
  if (text.size() >= grammar.paths.long_search)
    choose_landmark(grammar, text.substr(text.size() / 2, sample_size));
}

void match_places::choose_landmark(const program& grammar, std::string_view sample) {
  const grammar_tree& tree = grammar.net.tree;
  const required_algebra::value bytes =
      solve(tree, call_graph{tree}, required_algebra{tree})[tree.rules[grammar_tree::start].body];
  std::array<std::size_t, symbol_count> counts{};
  std::size_t fewest = 0;
  for (const char& each : sample) {
    ++counts[byte_at(&each)];
    fewest += others_.members[byte_at(&each)] == byte_run::outside ? 1U : 0U;
  }
  bytes.required.for_each([&](std::size_t byte) {
    if (byte == end_symbol || counts[byte] >= fewest) return;
    fewest = counts[byte];
    landmark_ = byte;
  });
  allowed_ = bytes.allowed;
}

const char* match_places::next_by_landmark(const char* at) {
  for (; at != end_; at = past_landmark_) {
    if (at >= past_landmark_) {
      const auto* found = static_cast<const char*>(
          std::memchr(at, static_cast<int>(landmark_), static_cast<std::size_t>(end_ - at)));
      if (found == nullptr) break;
      past_landmark_ = found + 1;
      while (found != at && allowed_[byte_at(found - 1)]) --found;
      at = found;
    }
    at = skip_run(others_, at, past_landmark_);
    if (at != past_landmark_) return at;
  }
  return end_;
}

}  // namespace augur::detail
