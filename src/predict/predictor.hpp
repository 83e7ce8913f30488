#pragma once

#include "predict/session.hpp"

namespace augur::detail {

/// The answer when a limit has been passed.
inline constexpr std::uint32_t halted = edge::halted;

/// The alternative to take at a decision, under the calls from `top` on; or `edge::dead`, or `halted`.
std::uint32_t choose(session& s, start_id start, const char* at, const frame* top);

/// Runs the DFA of a token, for its longest match, or of a lookahead, for any.
reply scan_inner(session& s, query_id asked, bool wants_longest, const char* at);

/// The first edge of a scan, where the reader does not know it.
edge find_start(session& s, start_id start);

}  // namespace augur::detail
