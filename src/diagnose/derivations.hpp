#pragma once

// Follows every derivation from a replayed point, to find the furthest failure and all that fails there.
//
// Derivations move through the input together. Those that enter the same rule, label or token at the same
// position share one *scope*, which remembers all the ways back, so the work stays polynomial.

#include "diagnose/replay.hpp"

namespace augur::detail {

using scope_id = std::uint32_t;

struct scope {
  struct way_back {
    state_id opener;
    state_id resume;  // `none` from a token or lookahead, whose end is known by other means
    scope_id outer;
  };

  const char* began;
  state_id label_end = none;
  scope_id token = none;            // the outermost token that this is, or is in
  const char* token_end = nullptr;  // if a token around it matches, the furthest such end
  bool is_layout = false;
  std::vector<way_back> ways_back{};
  std::vector<std::size_t> ended_empty{};  // with how many actions it has ended where it began
};

struct failure {
  state_id place;
  scope_id within;
};

struct failures {
  const char* at = nullptr;
  std::vector<failure> all;  // empty if the search was too long to finish
  std::vector<scope> scopes;
};

/// The parser itself failed at `parser_failure`, having run `actions_run` actions.
failures find_failures(session& s, const replay_point& from, const char* parser_failure,
                       std::size_t actions_run);

}  // namespace augur::detail
