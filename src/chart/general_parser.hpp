#pragma once

// The general parser, within a session's budget.

#include "predict/session.hpp"

#include <augur/detail/chart/recogniser.hpp>
#include <augur/detail/chart/script.hpp>

#include <deque>
#include <optional>

namespace augur::detail {

using script = basic_script<std::deque>;

/// As `write_script`.
std::optional<script> choose_by_chart(session& s, const chart_question& asked);

/// The end of a token's or lookahead's match, which is null if it has none. Nothing if it gives up.
std::optional<const char*> match_by_chart(session& s, query_id asked, bool wants_longest, const char* at,
                                          bool is_last_resort);

}  // namespace augur::detail
