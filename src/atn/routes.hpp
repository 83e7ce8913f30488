#pragma once

// A specification names every level of expression, so one operand lies under a dozen rules that each only
// call the next, and each would scan it to make its own choice. A *route* leads from a rule down through such
// alternatives to the first that does something itself. One decision chooses among all of a rule's routes.
// They are in the order of their choices, so the first that is viable is what those would have come to.
//
//   e = a | b     a = 'x' | 'y'     b = b '+' a | a        the routes of e: a.0  a.1  b.1 a.0  b.1 a.1
//
// A route enters a goal by a seed, and so holds the frame from which that goal grows afterwards.

#include "grammar/collection.hpp"

#include <augur/detail/atn/automaton.hpp>

namespace augur::detail {

enum class hop_id : std::uint32_t {};

/// One alternative on the way.
struct hop {
  hop_id outer = none;
  machine_id machine = none;  // a rule or goal
  std::uint32_t chosen = 0;   // at its entry
  state_id seed = none;       // the goal's call of the alternative
  state_id entry = none;      // of the alternative; its one call, unless the route ends here
  node_id alternative = none;
};

/// All the routes from one rule or goal.
struct route_set {
  /// With more, they would not fit a table's entries, or a route's frames their room.
  static constexpr std::size_t most_routes = 128;
  static constexpr std::size_t most_goals = 16;

  machine_id machine = none;
  id_vector<hop_id, hop> hops{};  // each after its outer one
  std::vector<hop_id> ends{};
};

/// For the rules and goals that something else than a hop calls, and whose routes go anywhere.
std::vector<route_set> find_routes(const automaton& grammar, const collection& source);

}  // namespace augur::detail
