#pragma once

// Refuses a loop whose round can match the empty text.

#include "passes/fault.hpp"

#include <augur/detail/nullable.hpp>

namespace augur::detail {

/// Combines shapes as they were solved, and notes what is repeated.
struct round_checker : shape_algebra {
  const values_by_node<shape_algebra>& shapes;
  bool has_empty_round = false;

  constexpr value star(value round) {
    has_empty_round = has_empty_round || round.may_be_empty;
    return shape_algebra::star(round);
  }

  [[nodiscard]] constexpr value of(node_id id, value /*inside*/) const { return shapes[id]; }
};

constexpr grammar_fault find_empty_round(const grammar_tree& tree,
                                         const values_by_node<shape_algebra>& shapes) {
  round_checker checker{{tree}, shapes};
  evaluator<round_checker> nodes{tree, checker};
  for (const tree_rule& rule : tree.rules) {
    nodes.operand(rule.body);
    if (checker.has_empty_round)
      return {"a loop's round can match the empty text; make it consume something, or drop the loop",
              rule.written};
  }
  return {};
}

}  // namespace augur::detail
