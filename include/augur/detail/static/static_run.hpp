#pragma once

// One run-time parse by a static grammar. The engine is assembled, and a session is made, only when the plan
// leaves a question open or an error must be explained.

#include <augur/detail/atn/first_follow.hpp>
#include <augur/parser.hpp>

#include <span>

namespace augur::detail {

/// A definition of a static grammar, as the engine takes it.
struct static_rule_code {
  std::string_view name;
  const void* body;
  void (*list)(const void* body, alternative_list&);
  const value_kind* value;  // null if it yields nothing
};

/// The first is the start expression's. The engine lasts as long as the program.
AUGUR_API const std::shared_ptr<engine>& make_static_engine(std::span<const static_rule_code> rules,
                                                            const options& limits, state_id last_place);

/// What all parses by one static parser share.
struct static_source {
  const std::shared_ptr<engine>& (*assembled)();
  options limits;
  scan_mode mode;
};

class AUGUR_API static_run : public context {
 public:
  AUGUR_ALWAYS_INLINE static_run(const static_source& source, std::string_view text, void* user_state)
      : context{.end = text.data() + text.size(), .depth_left = source.limits.max_depth, .state = user_state},
        begin(text.data()),
        source_(source),
        stack_entry_(stack_position()) {}
  static_run(const static_run&) = delete;
  static_run& operator=(const static_run&) = delete;
  AUGUR_ALWAYS_INLINE ~static_run() {
    if (opened_ != nullptr) close();
  }

  const char* const begin;

  /// Must come before a call that takes room on the stack.
  void find_stack_floor();
  /// Whether the caller's own stack has room for more calls, after all.
  bool lower_stack_floor();

  // Each of these opens a session, in which the engine's functions can be called.
  void open();
  const site& linked(site_id id);
  const site& linked(state_id decision);
  site linked_layout(lexicon_id id);

  /// Whether a limit was passed, whatever the typed code made of that.
  [[nodiscard]] bool has_overrun() const { return opened_ != nullptr && is_exceeded(); }
  void explain(const input& given, outcome& failure);

 private:
  struct opened;

  void close();
  [[nodiscard]] bool is_exceeded() const;

  const static_source& source_;
  std::uintptr_t stack_entry_;
  opened* opened_ = nullptr;  // owned
  bool knows_floor_ = false;
};

}  // namespace augur::detail
