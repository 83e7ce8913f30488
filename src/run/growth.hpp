#pragma once

// The loop that grows a match by a goal's steps.

#include "run/parse_session.hpp"
#include "run/tree_recorder.hpp"
#include "run/value_pair.hpp"

namespace augur::detail {

AUGUR_ALWAYS_INLINE inline const char* run_code(const linked_alternative& code, state_id return_place,
                                                context& c, const char* at, void* out) {
  const frame called{return_place, c.top};
  c.top = return_place != none ? &called : c.top;
  const char* const end = code.run(code.parser, c, code.sites, at, out);
  c.top = called.parent;
  return end;
}

/// Runs a step that has something before its corner.
const char* run_led(const linked_move& move, const linked_alternative& code, const left_operand& operand,
                    context& c, const char* at, void* out);

/// The match so far is from `at` to `end`.
template <class Values>
AUGUR_ALWAYS_INLINE inline const char* make_move(const linked_move& move, context& c, const char* at,
                                                 const char* end, Values& values) {
  if (move.code.run == nullptr) return end;
  void* const operand = values.last();
  void* const out = values.next(move.value);
  parse_session& s = session_of(c);
  if (move.corner != none) [[unlikely]] {
    return run_led(move, move.code, {operand, end, s.tree != nullptr ? s.tree->ended.size() : 0}, c, at, out);
  }
  s.growth.plain.value = operand;
  s.growth.plain.end = end;
  return run_code(move.code, move.return_place, c, at, out);
}

template <class Values>
AUGUR_ALWAYS_INLINE inline const char* deliver(const value_kind* kind, const Values& values, const char* end,
                                               void* out) {
  if (end != nullptr && out != nullptr && kind != nullptr) kind->move(values.last(), out);
  return end;
}

/// Makes the move that `stage` has `chosen`, and all those after it, until the goal stops.
template <class Values>
AUGUR_ALWAYS_INLINE inline const char* grow_from(const linked_stage* stage, std::uint32_t chosen, context& c,
                                                 const char* at, const char* end, Values& values) {
  for (; chosen < stage->move_count; chosen = decide_at(c, stage->decision, end)) {
    const linked_move& move = stage->moves[chosen];
    end = make_move(move, c, at, end, values);
    if (end == nullptr) return nullptr;
    stage = move.next;
  }
  return chosen == none ? nullptr : end;
}

}  // namespace augur::detail
