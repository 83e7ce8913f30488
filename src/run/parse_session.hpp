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
  /// Called at the start, and after each action while `typed.hot.has_walker_ahead`. The typed code is at
  /// `at`.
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
  parse_session(cache& lookahead, const linkage& sites, context& served, const origin& began,
                const text_map& map)
      : session(sites.source(lookahead), served, began, session_kind::parser), linked(sites), shown(map) {
    hot.parse = this;
    spent.stack.begin_parse();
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
  skim_history skims;
  replay shared_beginning;
  std::optional<refusal> rejection;
  tree_recorder* tree = nullptr;
  walker_ahead* ahead = nullptr;
  recovery_hooks* hooks = nullptr;
};

/// One run of the typed code over one text. A short text is parsed in less time than it takes to make a
/// session, so that is made only when the tables leave a question open.
class typed_run : public context {
 public:
  /// With a feed, the linkage must be `streamed`.
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): the check does not see through std::optional
  AUGUR_ALWAYS_INLINE typed_run(cache& lookahead, const linkage& sites, std::string_view text,
                                const text_map& map, void* user_state, feed* more = nullptr)
      : context{.end = text.data() + text.size(),
                .depth_left = sites.start_depth(),
                .state = user_state,
                .may_grow = more != nullptr,
                .shown = &map},
        linked(sites),
        lookahead_(lookahead),
        began_{text.data(), stack_position(), more} {
    stack_floor = machine_stack::usual_floor(began_.stack, sites.grammar().limits);
    if (stack_floor == 0) make_session();
  }
  typed_run(const typed_run&) = delete;
  typed_run& operator=(const typed_run&) = delete;
  ~typed_run() = default;

  const linkage& linked;

  parse_session& full() { return parse != nullptr ? *parse : make_session(); }

  /// From the start of the text. Null if it fails.
  AUGUR_ALWAYS_INLINE const char* run(void* out) {
    if (parse != nullptr && parse->ahead != nullptr) parse->ahead->run_ahead(*parse, began_.text);
    const char* const last = call_rule(*this, linked.start(), began_.text, out);
    if (last != nullptr && linked.mode() == scan_mode::whole && last != end) return fail(last);
    return parse != nullptr && parse->spent.is_exceeded() ? nullptr : last;
  }

 private:
  AUGUR_NOINLINE parse_session& make_session() {
    return session_.emplace(lookahead_, linked, *this, began_, *shown);
  }

  cache& lookahead_;
  session::origin began_;
  std::optional<parse_session> session_;
};

/// Of a context that has no session. A static parser's opens one before it calls the engine.
inline typed_run& run_of(context& c) {
  AUGUR_ASSERT(c.engine == nullptr);
  return static_cast<typed_run&>(c);
}

/// Of a context in which more than the shapes of tokens runs.
inline parse_session& session_of(context& c) { return c.parse != nullptr ? *c.parse : run_of(c).full(); }

/// Of any context.
inline session& engine_of(context& c) { return c.engine != nullptr ? *c.engine : session_of(c); }

}  // namespace augur::detail
