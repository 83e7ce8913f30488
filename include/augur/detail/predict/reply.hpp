#pragma once

#include <augur/detail/atn/network.hpp>
#include <augur/detail/lowered_grammar.hpp>

namespace augur::detail {

/// The answer when a limit has been passed.
inline constexpr std::uint32_t halted = 0x0FFFFFFB;

/// A query's answer, and the end of the text that it stands for.
struct reply {
  std::uint32_t answer = 0;
  const char* end = nullptr;
};

/// Whether the state `ask` passes on `answer`.
constexpr bool is_wanted(const network& net, const lowered_grammar& source, const atn_state& ask,
                         std::uint32_t answer) {
  const query& asked = net.query_of(ask);
  if (asked.kind == query_kind::word && ask.wanted() == other_word)
    return source.lexicons[asked.lexicon].words.is_identifier(answer);
  return asked.is_match() ? answer != no_match : answer == ask.wanted();
}

constexpr reply matched(const char* begin, const char* end) {
  return {end == begin ? empty_match : some_match, end};
}

}  // namespace augur::detail
