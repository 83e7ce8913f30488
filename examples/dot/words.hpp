#pragma once

// How IDs are spelled, which the grammar and the printer must agree on.

#include <augur/augur.hpp>

namespace dot {

inline augur::lexicon_options word_options() {
  using namespace augur;
  const auto beyond_ascii = char_range(U'\x80', U'\U0010FFFF');
  return {.word_start = letter | '_' | beyond_ascii,
          .word_rest = alnum | '_' | beyond_ascii,
          .reserved = {"digraph", "edge", "graph", "node", "strict", "subgraph"},
          .case_sensitive = false};
}

inline auto numeral() {
  using namespace augur;
  const auto digits = skip_many1(digit);
  return token(maybe('-') >> ('.' >> digits | digits >> maybe('.' >> maybe(digits)))).label("numeral");
}

}  // namespace dot
