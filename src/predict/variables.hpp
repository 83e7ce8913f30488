#pragma once

// What each use of a variable comes to, under the session's present binding.

#include "predict/session.hpp"

#include <optional>

namespace augur::detail {

/// Rounds that may be empty need no text, so this many more are allowed than there are bytes left.
inline constexpr std::uint64_t most_empty_rounds = 65536;

variable_value value_held(const session& s, variable_id variable);

/// The variable's value as a length or count; nothing if it is negative.
std::optional<std::uint64_t> count_in(const session& s, variable_id variable);

/// A test, `again` or `take`.
reply ask_variable(session& s, const query& asked, const char* at);

/// Whether a filter passes the token `text`.
bool variable_accepts(const session& s, const query& filter, std::string_view text);

/// Makes the binding. `text` is that of a `capture`'s token; for the others it is empty, and says where.
void bind_text(session& s, const query& binder, std::string_view text);

/// The same, where a `capture`'s token has yet to be read. If that fails, the value means nothing.
void bind_before(session& s, const query& binder, const char* at);

}  // namespace augur::detail
