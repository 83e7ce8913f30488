#pragma once

// The rare steps of a scan, which are kept out of its loop.

#include "predict/session.hpp"

namespace augur::detail {

AUGUR_COLD edge miss(session& s, const char* at, const dfa_state* state, std::uint64_t key);

/// At the end of the text so far: the scan's end, if no next symbol could change it. Else it waits for that
/// symbol, and gives its edge.
edge await_symbol(session& s, const dfa_state* state);

/// Drops a finished scan's bindings and its part of the stacks. If it died, an alternative that was pushed as
/// viable wins.
inline std::uint32_t unwind(session& s, std::size_t pushed_base, std::size_t sleeper_base,
                            binding_id first_bound, std::uint32_t verdict) {
  if (first_bound != none) s.bindings.release(s.bound = first_bound);
  const std::uint32_t fallback = verdict == edge::dead && s.reader.pushed.size() > pushed_base
                                     ? s.reader.pushed[pushed_base].bottom->fallback()
                                     : none;
  s.reader.pushed.resize(pushed_base);
  s.reader.sleepers.resize(sleeper_base);
  return fallback != none ? fallback : verdict;
}

void meter(session& s, const dfa_state& state);

inline bool is_chart_open(const session& s, const char* at) { return !std::less{}(at, s.chart_gave_up_at); }

/// `none` if a scan may go on.
std::uint32_t judge_work(session& s, bool may_hand_over, const char* began);

/// Whether a return into `top` may go on with `symbol`.
bool may_follow(const program& grammar, const frame* top, std::size_t symbol);

}  // namespace augur::detail
