#pragma once

// One cycle of left-recursive rules, taken apart into seeds and steps.

#include <augur/detail/atn/network.hpp>

namespace augur::detail {

enum class member_id : std::uint32_t {};

/// An alternative, from one of its corners on.
struct cycle_step {
  corner_id corner;
  member_id operand;
  state_id entry;
  query_id guard;  // whether the way to the corner is open, or `none` if it always is
  bool may_consume;
  bool may_be_empty;
  bool is_surely_empty;
  bool is_on_ring = false;  // of steps that may be empty
};

struct cycle_alternative {
  machine_id machine;
  state_id first_state = none;
  state_id end_of_states = none;  // its parts' and tokens' are among them
  state_id seed = none;           // its entry as one, if it can be one
  lean_vector<cycle_step> steps{};
};

/// A rule whose alternative only calls another, directly or not. That one's operands are then its own.
struct precedence_host {
  rule_id rule;
  std::uint32_t level;
  bool groups_right;

  friend constexpr bool operator==(precedence_host, precedence_host) = default;
};

/// A rule of the cycle; or, if it has hosts, a copy of one that they call in its place.
struct cycle_member {
  rule_id rule;
  machine_id goal;  // the one that takes every step
  member_id original;
  lean_vector<precedence_host> hosts{};
  lean_vector<cycle_alternative> alternatives{};
};

struct cycle_goal {
  machine_id machine;
  member_id member;
};

struct left_cycle {
  id_vector<member_id, cycle_member> members;
  lean_vector<cycle_goal> goals;
  bool sets_empty_apart = false;  // an empty corner can be followed at once by another
};

inline constexpr const char* cycle_too_large =
    "its left recursion needs an automaton of more than four million states; join some of the cycle's rules";

}  // namespace augur::detail
