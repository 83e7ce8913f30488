#pragma once

// Finds out why a parse failed. It walks up to the first step that looked as far as the failure, and follows
// every derivation from there.

#include "run/parse_session.hpp"
#include "walk/walker.hpp"

#include <augur/diagnostic.hpp>

namespace augur::detail {

struct failure_report {
  diagnostic error;
  const char* at = nullptr;
  const char* sound_until = nullptr;   // the start of the token that failed, or the end of rejected text
  std::vector<const char*> openers{};  // of the brackets that are open there
  std::vector<std::string_view> literals{};  // that could have come at `at`
};

struct failed_walk {
  const walk_point& from;
  const char* failure;  // where the parser stopped
  std::size_t actions_run;
};

/// The earliest point from which the state's answers are still known.
walk_point last_checkpoint(const parse_session& s);

failure_report explain_failure(session& s, const linkage& linked, const text_map& text,
                               const failed_walk& walk);

/// Why the typed code failed. `known` are the brackets that were open at the last recovery.
failure_report examine(parse_session& s, const open_brackets& known);

/// The error for the limit that `s` has passed.
diagnostic limit_error(const session& s, const text_map& text);

}  // namespace augur::detail
