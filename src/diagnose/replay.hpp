#pragma once

// A parse keeps no record of the ways that it did not take, so that success costs nothing. After a failure it
// is replayed on the ATN, with no values and no actions, up to the first step that looked as far as the
// failure.

#include "predict/session.hpp"

namespace augur::detail {

/// A call or label that has begun and not ended.
struct activation {
  state_id opener;  // `none` if a checkpoint has forgotten it
  state_id resume;  // `none` for a label
  const char* began;
};

struct replay_point {
  state_id place;
  const char* at;
  std::size_t actions;
  std::vector<activation> open;  // outermost first
};

replay_point replay_until(session& s, scan_mode mode, const char* failure);

/// The end of what the consuming state, or the whole `terminal`, at `id` matches at `at`; else null.
const char* step_over(session& s, state_id id, const char* at);

}  // namespace augur::detail
