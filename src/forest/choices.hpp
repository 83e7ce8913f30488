#pragma once

// A derivation as the choices that a parser makes, in their order. Left recursion comes inside out, as a goal
// takes it: a seed, and then one step after another.

#include "forest/derivation.hpp"

namespace augur::detail {

struct derived_choice {
  enum class role : std::uint8_t {
    choice,
    seed,
    step,
    stop,    // no more steps
    corner,  // a step has come to its operand
  };

  role is = role::choice;
  state_id place = none;       // of a choice
  std::uint32_t taken = none;  // its target; the machine of a seed or step
  rule_id rule = none;         // for a seed the one that was called; else that of the match so far
  std::uint32_t at = 0;        // exact if the unfolding is the inspector's

  friend bool operator==(const derived_choice&, const derived_choice&) = default;
};

/// A match with a function or predicate before its corner must run from the outside in, and so is a seed if
/// the choices are `for_running`.
std::vector<derived_choice> choices_of(const derivation& taken, bool for_running);

/// The turn of the corner of the match with turn `match`, or `none`.
std::uint32_t corner_of(const derivation& taken, std::uint32_t match, bool for_running);

/// The matches of named rules, each before its children.
std::vector<stored_node> nodes_of(const derivation& taken);

}  // namespace augur::detail
