#pragma once

#include "run/linkage.hpp"
#include "run/text_map.hpp"

#include <optional>
#include <string>

namespace augur::detail {

class tree_recorder;
class parse_session;

/// Goes over the text ahead of the typed code. Where predicates read the state, it waits at each action.
class companion {
 public:
  /// Called at the start, and after each action while `typed.has_companion`. The typed code is at `at`.
  virtual void run_ahead(parse_session& typed, const char* at) = 0;

 protected:
  ~companion() = default;
};

/// What the typed code turns to in a grammar with `recover`.
class rescuer {
 public:
  /// The alternative to take after all, given prediction's verdict; or `edge::dead`, or `halted`.
  virtual std::uint32_t reconsider(state_id decision, const char* at, std::uint32_t verdict) = 0;

  /// As `resume_after_error`.
  virtual const char* resume(const recovery_point& point, const char* begin, const char* end) = 0;

 protected:
  ~rescuer() = default;
};

/// The session in which the typed code runs.
class parse_session : public session {
 public:
  parse_session(const program& assembled, cache& lookahead, const linkage& sites, std::string_view text,
                const text_map& map)
      : session(assembled, lookahead, sites.queries(), text), linked(sites), shown(map) {}

  struct refusal {
    std::string reason;
    const char* matched_end;
  };

  const linkage& linked;
  const text_map& shown;
  std::optional<refusal> rejection;
  tree_recorder* tree = nullptr;
  companion* ahead = nullptr;
  rescuer* rescue = nullptr;
};

inline parse_session& parse_session_of(context& c) { return static_cast<parse_session&>(c); }

}  // namespace augur::detail
