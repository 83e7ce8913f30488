#pragma once

// Tells a step that failed for want of text from one that failed for good.

#include "predict/session.hpp"

namespace augur::detail {

/// Whether the text ends at `at`, or inside the character that starts there.
bool is_cut_character(const char* at, const char* end);

/// Whether `step` is a token that has matched up to `end`, so near the text's end that a literal in it may be
/// cut off. Its inlined code does not say how far it looked.
bool may_have_met_end(const session& s, const atn_state& step, const char* end);

/// Takes a step again, to see the furthest byte that it depends on.
const char* reach_of_step(session& s, state_id id, const char* at);

/// Whether more text could let the step at `id` pass at `at`, where it has failed. It errs towards yes.
bool is_cut_step(session& s, state_id id, const char* at);

}  // namespace augur::detail
