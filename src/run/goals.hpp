#pragma once

// Runs a left-recursive rule: a seed, and then one step after another.
//
// A step runs as the alternative that the user wrote, from the operand's start, so that its functions and
// spans are those of the rule as written. Its corner is given the match so far. If anything stands before the
// corner, the alternative is led through that by the way on which it is empty.

#include "predict/queries.hpp"

namespace augur::detail {

struct linked_stage;

/// A call of one of the cycle's alternatives, or just a move to another stage.
struct linked_move {
  linked_alternative code{};  // null `run` if there is nothing to do
  const linked_stage* next = nullptr;
  state_id return_place = none;
  corner_id corner = none;  // unless it is plain
  const value_kind* value = nullptr;
  linked_alternative whole{};  // the code, where it begins before its operand does
};

/// An alternative beyond its moves ends the goal.
struct linked_stage {
  site decision;
  const linked_move* moves = nullptr;
  std::uint32_t move_count = 0;
};

struct linked_goal {
  const linked_stage* entry = nullptr;
  const value_kind* value = nullptr;
  bool has_values = false;  // in any of its moves
  bool is_planned = false;
  corner_id empty_match = none;  // if it sets that apart, which is alternative 1 at its entry
  const linked_alternative* alternatives = nullptr;  // then, its rule's
  const id_vector<machine_id, linked_move>* led_moves =
      nullptr;  // in place of stages: those of all alternatives
};

/// A step's operand, which is parsed already or else by `parse`.
struct left_operand {
  void* value = nullptr;
  const char* end = nullptr;
  std::size_t tree_size = 0;  // when the step began
  const char* (*parse)(const left_operand&, context&, void* out) = nullptr;
};

/// What a parse keeps for the steps that have begun, and not yet come to their corner.
struct growth_state {
  struct forced_entry : forced_choice {
    const left_operand* operand = nullptr;
  };

  left_operand plain;
  std::vector<forced_entry> forced;  // the next is last
  lean_vector<forced_choice> scratch;

  /// The forced alternative of `decision`. Those before it were settled by their tables.
  std::uint32_t take(state_id decision) {
    while (!forced.empty() && forced.back().place != decision) forced.pop_back();
    if (forced.empty()) return edge::dead;
    const std::uint32_t taken = forced.back().taken;
    forced.pop_back();
    return taken;
  }
};

// These are `run_function`s: two for a `linked_goal`, for a plain corner, given its `value_kind`, and for a
// guard's state.
const char* run_goal(const void* goal, context& c, const site* unused, const char* at, void* out);
const char* run_led_goal(const void* goal, context& c, const site* unused, const char* at, void* out);
const char* take_operand(const void* value, context& c, const site* unused, const char* at, void* out);
const char* run_guard(const void* state, context& c, const site* unused, const char* at, void* out);

}  // namespace augur::detail
