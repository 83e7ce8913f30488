#pragma once

#include "chart/course.hpp"
#include "run/linkage.hpp"
#include "run/tail_calls.hpp"
#include "run/text_map.hpp"

#include <optional>
#include <string>

namespace augur::detail {

class tree_recorder;

/// Goes over the text ahead of the typed code. Where predicates read the state, it waits at each action.
class walker_ahead {
 public:
  /// Called at the start, and after each action while `typed.has_walker_ahead`. The typed code is at `at`.
  virtual void run_ahead(parse_session& typed, const char* at) = 0;

 protected:
  ~walker_ahead() = default;
};

/// What the typed code turns to in a grammar with `recover`.
class recovery_hooks {
 public:
  /// The alternative to take after all, given prediction's verdict; or `edge::dead`, or `halted`.
  virtual std::uint32_t reconsider(state_id decision, const char* at, std::uint32_t verdict) = 0;

  /// As `resume_after_error`.
  virtual const char* resume(const recovery_point& point, const char* begin, const char* end) = 0;

 protected:
  ~recovery_hooks() = default;
};

/// The session in which the typed code runs.
class parse_session : public session {
 public:
  parse_session(cache& lookahead, const linkage& sites, std::string_view whole, const text_map& map,
                void* user_state)
      : session(sites.source(lookahead), whole, user_state), linked(sites), shown(map) {
    parse = this;
  }

  struct refusal {
    std::string reason;
    const char* matched_end;
  };

  const linkage& linked;
  const text_map& shown;
  course choices{grammar};
  growth_state growth;
  tail_call_state tail;
  replay shared_beginning;
  std::optional<refusal> rejection;
  tree_recorder* tree = nullptr;
  walker_ahead* ahead = nullptr;
  recovery_hooks* hooks = nullptr;
};

}  // namespace augur::detail
