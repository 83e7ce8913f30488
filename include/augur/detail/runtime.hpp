#pragma once

// What the typed combinators see of the engine while they parse.
//
// They are the recursive-descent parser. Each takes a position and returns the one after its match, or null
// for failure, which ends the parse. They ask the engine only which alternative to take and where a token
// ends, and the common answers come from tables, inline.

#include <augur/detail/byte_run.hpp>
#include <augur/detail/network.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace augur::detail {

/// In a decision's or a lookahead's table: one byte does not settle it.
inline constexpr std::uint8_t unsettled = 0xFF;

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
  std::size_t actions = 0;  // how many have run
  void* seed = nullptr;     // the left operand that a left-recursive alternative is about to take
  const char* seed_end = nullptr;
  bool has_companion = false;  // whether to call `after_action`

  [[nodiscard]] std::size_t symbol(const char* at) const {
    if (at == end) [[unlikely]] {
      return end_symbol;
    }
    return byte_at(at);
  }

  AUGUR_COLD const char* fail(const char* at) {
    failed_at = at;
    return nullptr;
  }

  [[nodiscard]] std::string_view without_layout(const char* from, const char* to) const {
    if (to == layout_end) to = layout_begin < from ? from : layout_begin;
    return {from, static_cast<std::size_t>(to - from)};
  }
};

/// The engine's data for one place in an expression. What the fields mean depends on the `site_plan`.
struct site {
  const std::uint8_t* table = nullptr;
  const void* data = nullptr;
  std::uint32_t id = none;
  std::uint32_t extra = none;
};

/// An expression's first site. The type carries the user's state to the functions that need it.
template <class State>
struct sites {
  const site* first;

  sites operator+(std::size_t offset) const { return {first + offset}; }
  const site& operator*() const { return *first; }
  const site* operator->() const { return first; }
  [[nodiscard]] sites block() const { return {static_cast<const site*>(first->data)}; }
};

/// `out` is null, or the `std::optional` that receives the value.
using run_function = const char* (*)(const void* parser, context&, const site*, const char* at, void* out);

struct linked_alternative {
  run_function run;
  const void* parser;
  const site* sites;
};

/// The alternative to take, or `none` after recording a failure.
AUGUR_API std::uint32_t predict(context& c, const site& decision, const char* at);

/// The same as `call_rule`, where the depth or the machine stack may be used up.
AUGUR_COLD AUGUR_API const char* call_near_limit(context& c, const site& call, const char* at, void* out);

/// Parses one precedence level of a left-recursive rule. `before_tail` moves the value so far to `seed`.
AUGUR_API const char* grow_level(const void* level, context& c, const char* at, void* out, void* seed,
                                 void (*before_tail)(void* out, void* seed));

/// The end of what a token or scanner matches, or null after recording a failure.
AUGUR_API const char* match_query(context& c, const site& asked, const char* at);

/// The same for a token whose inlined shape has given up.
AUGUR_API const char* match_by_automaton(context& c, const site& token, const char* at);

/// 1 or 0 for a lookahead or `when`; `unsettled` after recording that a limit was reached.
AUGUR_API std::uint8_t answer_of(context& c, const site& asked, const char* at);

/// Whether an `except` or `where` lets the token from `begin` to `end` pass.
AUGUR_API bool filter_passes(context& c, const site& filter, const char* begin, const char* end);

AUGUR_API const char* match_wide_character(context& c, const site& set, const char* at, char32_t& value);
AUGUR_API const char* match_nocase(context& c, std::string_view text, const char* at);
AUGUR_API const char* match_lexeme(context& c, const site& lexeme, const char* at);
AUGUR_API const char* match_identifier(context& c, const site& word, const char* at);
AUGUR_API const char* match_layout(context& c, const site& layout, const char* at);

/// Records a `rejected` error at `at`, in text that was matched up to `end`. Returns null.
AUGUR_API const char* reject_at(context& c, const char* at, const char* end, std::string_view reason);

AUGUR_COLD AUGUR_API void after_action(context& c, const char* at);

inline std::uint32_t decide_at(context& c, const site& decision, const char* at) {
  const std::uint8_t settled = decision.table[c.symbol(at)];
  if (settled != unsettled) [[likely]] {
    return settled;
  }
  return predict(c, decision, at);
}

/// A call's site is its callee's decision, with the alternatives as `data` and the return place as `id`.
inline const char* run_callee(context& c, const site& call, const char* at, void* out) {
  const std::uint32_t chosen = decide_at(c, call, at);
  if (chosen == none) [[unlikely]] {
    return nullptr;
  }
  const linked_alternative& alternative = static_cast<const linked_alternative*>(call.data)[chosen];
  return alternative.run(alternative.parser, c, alternative.sites, at, out);
}

inline const char* call_with_room(context& c, const site& call, const char* at, void* out) {
  // A call in tail position has no frame: prediction would only have to step over it.
  const frame called{call.id, c.top};
  c.top = call.id != none ? &called : c.top;
  --c.depth_left;
  at = run_callee(c, call, at, out);
  ++c.depth_left;
  c.top = called.parent;
  return at;
}

AUGUR_ALWAYS_INLINE inline const char* call_rule(context& c, const site& call, const char* at, void* out) {
  if (c.depth_left == 0 || stack_position() < c.stack_floor) [[unlikely]] {
    return call_near_limit(c, call, at, out);
  }
  return call_with_room(c, call, at, out);
}

inline std::uint8_t look_ahead(context& c, const site& lookahead, const char* at) {
  const std::uint8_t settled = lookahead.table[c.symbol(at)];
  return settled != unsettled ? settled : answer_of(c, lookahead, at);
}

inline const char* skip_layout(context& c, const site& layout, const char* at) {
  return layout.table[c.symbol(at)] == 0 ? at : match_layout(c, layout, at);
}

}  // namespace augur::detail
