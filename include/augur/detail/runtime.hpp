#pragma once

// What the typed combinators see of the engine while they parse.
//
// They are the recursive-descent parser. Each takes a position and returns the one after its match, or null
// for failure, which ends the parse. They ask the engine only which alternative to take and where a token
// ends, and the common answers come from tables, inline.

#include <augur/detail/site.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace augur {
struct source_span;
}  // namespace augur

namespace augur::detail {

class parse_session;
struct session;
struct text_map;
struct variable_definition;

/// A rule call in progress. Frames live on the machine stack, and prediction reads them.
struct frame {
  state_id return_place;
  const frame* parent;
  mutable const frame* anchor = nullptr;  // the first frame from here that must consume; found on demand
};

/// The hot part of one parse's state.
struct context {
  const char* end = nullptr;
  const frame* top = nullptr;
  std::size_t depth_left = 0;
  std::uintptr_t stack_floor = 0;  // below it, the machine stack may be nearly used up
  const char* failed_at = nullptr;
  const char* layout_begin = nullptr;  // the last layout that was not empty
  const char* layout_end = nullptr;
  void* state = nullptr;
  std::size_t actions = 0;        // how many have run
  bool has_walker_ahead = false;  // whether to call `after_action`
  bool may_grow = false;          // more text may come after `end`
  bool is_quiet = false;          // no failure will be explained
  const text_map* shown = nullptr;
  session* engine = nullptr;       // the rest of the state; null until the tables leave a question open
  parse_session* parse = nullptr;  // the same, unless only the shapes of tokens run here

  [[nodiscard]] constexpr std::size_t symbol(const char* at) const {
    if (at == end) [[unlikely]] {
      return end_symbol;
    }
    return byte_at(at);
  }

  AUGUR_COLD constexpr const char* fail(const char* at) {
    failed_at = at;
    return nullptr;
  }

  [[nodiscard]] constexpr std::string_view without_layout(const char* from, const char* to) const {
    if (to == layout_end) to = layout_begin < from ? from : layout_begin;
    return {from, static_cast<std::size_t>(to - from)};
  }
};

/// Waits until the text has a byte at `at`. False if it never will.
AUGUR_COLD AUGUR_API bool await_byte(context& c, const char* at);

/// Whether `count` bytes follow `at`. They must all be needed, as a stream waits for them.
constexpr bool has_bytes(context& c, const char* at, std::size_t count) {
  return static_cast<std::size_t>(c.end - at) >= count || (c.may_grow && await_byte(c, at + count - 1));
}

/// The alternative to take, or `none` after recording a failure.
AUGUR_API std::uint32_t predict(context& c, const site& decision, const char* at);

/// The same as `call_rule`, where the depth or the machine stack may be used up.
AUGUR_COLD AUGUR_API const char* call_near_limit(context& c, const site& call, const char* at, void* out);

/// Makes that call by `run`, which is given its site, where there is room on the stack.
AUGUR_COLD AUGUR_API const char* run_on_more_stack(context& c, const site& call, run_function run,
                                                   const char* at, void* out);

/// Runs an `any_parser`. That is no rule call, but may need more of the machine stack all the same.
AUGUR_API const char* run_erased(context& c, const site& call, const char* at, void* out);

/// The end of what a token or scanner matches, or null after recording a failure.
AUGUR_API const char* match_query(context& c, const site& asked, const char* at);

/// The same for a token whose inlined shape has given up.
AUGUR_API const char* match_by_automaton(context& c, const site& token, const char* at);

/// 1 or 0 for a lookahead or `when`; `unsettled` after recording that a limit was reached.
AUGUR_API std::uint8_t answer_of(context& c, const site& asked, const char* at);

/// Whether an `except` or `where` lets the token from `begin` to `end` pass.
AUGUR_API bool filter_passes(context& c, const site& filter, const char* begin, const char* end);

/// The next value of a shared beginning, which has been run already. Returns the end of its text.
AUGUR_API const char* take_shared_value(context& c, void* out);

/// Binds a variable, until `unbind_variable`. A `capture` gives the text of its token, and the others none.
AUGUR_API void bind_variable(context& c, const site& binder, const char* begin, const char* end);
AUGUR_API void unbind_variable(context& c);

// These three take over where the text so far is too short, or a character is beyond ASCII.
AUGUR_COLD AUGUR_API const char* match_text_at_end(context& c, std::string_view text, const char* at);
AUGUR_COLD AUGUR_API const char* match_byte_at_end(context& c, const site& set, const char* at);
AUGUR_API const char* match_character(context& c, const site& set, const char* at, char32_t& value);

AUGUR_API const char* match_nocase(context& c, std::string_view text, const char* at);
AUGUR_API const char* match_lexeme(context& c, const site& lexeme, const char* at);
AUGUR_API const char* match_identifier(context& c, const site& word, const char* at);
AUGUR_API const char* match_layout(context& c, const site& layout, const char* at);

/// Records a `rejected` error at `at`, in text that was matched up to `end`. Returns null.
AUGUR_API const char* reject_at(context& c, const char* at, const char* end, std::string_view reason);

AUGUR_API const char* reject_number(context& c, const char* begin, const char* end);
AUGUR_API source_span span_of(context& c, const char* begin, const char* end);
AUGUR_API variable_value present_value(context& c, const variable_definition& used);
AUGUR_COLD AUGUR_API void after_action(context& c, const char* at);

/// A grammar as the engine has linked it. What takes no site goes through the form, since constant evaluation
/// cannot call the library.
struct linked_form {
  static constexpr auto& match_nocase = detail::match_nocase;
  static constexpr auto& reject_at = detail::reject_at;
  static constexpr auto& reject_number = detail::reject_number;
  static constexpr auto& span_of = detail::span_of;
  static constexpr auto& present_value = detail::present_value;
  static constexpr auto& unbind_variable = detail::unbind_variable;
};

inline std::uint32_t decide_at(context& c, const site& decision, const char* at) {
  const std::uint8_t settled = decision.settled_by(c.symbol(at));
  if (settled != unsettled) [[likely]] {
    return settled;
  }
  return predict(c, decision, at);
}

inline const char* run_callee(context& c, const site& call, const char* at, void* out) {
  const std::uint32_t chosen = decide_at(c, call, at);
  if (chosen == none) [[unlikely]] {
    return nullptr;
  }
  const linked_alternative& alternative = call.alternatives()[chosen];
  return alternative.run(alternative.parser, c, alternative.sites, at, out);
}

inline const char* call_with_room(context& c, const site& call, const char* at, void* out) {
  // A call in tail position has no frame: prediction would only have to step over it.
  const frame called{call.return_place(), c.top};
  c.top = called.return_place != none ? &called : c.top;
  const std::size_t depth_left = std::exchange(c.depth_left, c.depth_left - call.depth());
  at = run_callee(c, call, at, out);
  c.depth_left = depth_left;
  c.top = called.parent;
  return at;
}

AUGUR_ALWAYS_INLINE inline const char* call_rule(context& c, const site& call, const char* at, void* out) {
  if (c.depth_left < call.depth() || stack_position() < c.stack_floor) [[unlikely]] {
    return call_near_limit(c, call, at, out);
  }
  return call_with_room(c, call, at, out);
}

/// Gives `run()`, during which prediction sees that the parse will come back to `return_place`.
template <class Run>
AUGUR_ALWAYS_INLINE constexpr const char* in_frame(context& c, state_id return_place, Run run) {
  const frame called{return_place, c.top};
  c.top = &called;
  const char* const end = run();
  c.top = called.parent;
  return end;
}

inline std::uint8_t look_ahead(context& c, const site& lookahead, const char* at) {
  const std::uint8_t settled = lookahead.table()[c.symbol(at)];
  return settled != unsettled ? settled : answer_of(c, lookahead, at);
}

AUGUR_ALWAYS_INLINE constexpr const char* note_layout(context& c, const char* at, const char* end) {
  if (end == at) return end;
  if (at != c.layout_end) c.layout_begin = at;
  return c.layout_end = end;
}

inline const char* skip_layout(context& c, const site& layout, const char* at) {
  return layout.table()[c.symbol(at)] == 0 ? at : match_layout(c, layout, at);
}

}  // namespace augur::detail
