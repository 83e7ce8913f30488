#pragma once

// Chooses how to change the text at a syntax error.
//
// First it tries one-token changes at the error and just before it. Failing that, it skips tokens until the
// open rules can take one, dropping the broken round of a loop or closing inner rules with literals. A change
// is judged by how far the derivations come after it; those that tie are followed further. But the first
// one-token change after which the text is sound to its end wins at once.

#include "diagnose/explain.hpp"
#include "recover/tokeniser.hpp"

#include <functional>

namespace augur::detail {

struct patch {
  const char* begin;
  const char* end;
  std::string text;
};

/// Trials write just before the text that follows a change, so there must be this much room before the text.
inline constexpr std::size_t room_for_trials = 1024;

struct patch_request {
  char* buffer;  // holds the session's text
  const walk_point& from;
  const char* floor;   // nothing before this may change
  const char* window;  // nothing before this need
  bool is_narrow;      // so it gives up where a wider window could give another patch
  const failure_report& found;
  std::size_t actions_run;
  std::function<bool(const patch&)> is_last;  // whether the whole text is sound with the change
};

/// The text is written to, but left as it was.
std::optional<patch> find_patch(session& s, tokeniser& tokens, const patch_request& asked);

}  // namespace augur::detail
