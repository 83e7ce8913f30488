#pragma once

// Answers queries, for the parser and for predictions alike.

#include "predict/predictor.hpp"

#include <augur/detail/predict/empty_ways.hpp>

namespace augur::detail {

/// Any query, as it is answered outside the last `distance` bindings.
reply ask_outside(session& s, query_id asked, std::uint32_t distance, const char* at);

/// Any query. The functions after it are shortcuts for those who know its kind, and do not wait for text.
reply ask(session& s, const linked_query& asked, const char* at);

reply ask_token(session& s, const linked_query& token, const char* at);

/// The same, without trying the token's inlined shape.
reply ask_automaton(session& s, const linked_query& token, const char* at);

reply ask_filter(session& s, const linked_query& filter, const char* from, const char* to);

/// Frees the bindings that nothing needs any more.
void sweep_bindings(session& s);

inline reply ask_word(session& s, const linked_query& words, const char* at) {
  return s.recent.word(words, at, s.end, s.spent);
}

}  // namespace augur::detail
