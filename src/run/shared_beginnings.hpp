#pragma once

// Runs what several alternatives begin with, before the choice among them.
//
// The engine follows the leader's states up to the fork. It matches text itself, and runs each call, `map`
// and `act` for its value. Then the winner's typed code runs as it is written, from its start, and *replays*:
// it is given those choices and values in turn.

#include "atn/program.hpp"

#include <augur/detail/runtime.hpp>
#include <augur/detail/value_kind.hpp>

#include <memory>
#include <vector>

namespace augur::detail {

/// A call, `map` or `act` in a shared beginning.
struct shared_step {
  site call;
  const value_kind* value;
  state_id next;
};

class replay {
 public:
  struct slot_deleter {
    const value_kind* kind;
    void operator()(void* slot) const;
  };

  /// A choice, or a step's result.
  struct event {
    std::uint32_t choice = none;
    const char* end = nullptr;
    const char* layout_begin = nullptr;  // if it ends in layout
    std::unique_ptr<void, slot_deleter> value{nullptr, {}};
  };

  void start(std::vector<event> events) {
    events_ = std::move(events);
    next_ = 0;
  }

  event& take() {
    AUGUR_ASSERT(next_ < events_.size());
    return events_[next_++];
  }

 private:
  std::vector<event> events_;
  std::size_t next_ = 0;
};

/// The alternative that the typed code is to run from `at`, where prediction has taken one that may be a
/// leader; or `none` after a failure.
std::uint32_t run_shared_beginning(parse_session& s, state_id decision, std::uint32_t taken, const char* at);

/// A `run_function` for a call that is replayed.
const char* replay_call(const void* unused, context& c, const site* no_sites, const char* at, void* out);

/// As `predict`, but it takes a leader for an alternative like any other.
std::uint32_t choose_alternative(parse_session& s, start_id start, const char* at);

}  // namespace augur::detail
