#pragma once

// An error that prediction meets in its lookahead lies in a `recover` that the parser has not entered yet.
// So the parser is led towards the error, by the alternative that comes furthest.

#include "recover/tokeniser.hpp"

namespace augur::detail {

/// False only if nothing that can come at `place` matches at `at`.
bool may_take_token(session& s, state_id place, const char* at);

/// The alternative to take where none is viable, or `edge::dead`. Adds its steps to `effort`.
std::uint32_t guide(session& s, tokeniser& tokens, state_id decision, const char* at, std::size_t& effort);

}  // namespace augur::detail
