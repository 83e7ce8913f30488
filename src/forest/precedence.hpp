#pragma once

// What precedence asks of a call in a forest. There it must drop derivations, and cannot merely prefer one.
//
// A match's *left edge* is its corner, that one's corner, and so on. Its *right edge* is the operands at the
// ends of its alternatives. An operand takes no step that binds too loosely, which limits its left edge. And
// it leaves out no step that it could take, which limits the right edge of that step's corner. Both are
// handed down from call to call, so a rule has a variant for each way in which it can be limited.

#include <augur/detail/atn/network.hpp>

#include <optional>

#include <vector>

namespace augur::detail {

struct rule_level {
  rule_id rule = none;
  std::uint32_t level = 0;

  friend auto operator<=>(rule_level, rule_level) = default;
};

struct edge_limits {
  rule_level loosest{};                 // that the left edge may have, except in that rule's innermost match
  bool is_past_innermost = false;       // so that rule may not come again
  std::vector<rule_level> steps{};      // that have been entered, and whose operand is yet to come
  std::vector<rule_level> followers{};  // the steps that come straight after this match

  friend auto operator<=>(const edge_limits&, const edge_limits&) = default;
};

struct limited_machine {
  machine_id machine = none;
  edge_limits limits{};

  friend auto operator<=>(const limited_machine&, const limited_machine&) = default;
};

class precedence_rules {
 public:
  explicit precedence_rules(const network& net);

  /// What `call` runs, or nothing if precedence forbids it. It is `at_edge` if its alternative has consumed
  /// nothing.
  [[nodiscard]] std::optional<limited_machine> callee(const atn_state& call, const edge_limits& outer,
                                                      bool at_edge) const;

  /// Where a cycle sets its empty match apart, that is no corner, and so nothing forbids it.
  [[nodiscard]] bool must_be_empty(const limited_machine& called) const;

 private:
  [[nodiscard]] edge_limits left_edge_below(const machine& caller, const edge_limits& outer) const;
  void follow_step(const atn_state& corner, const edge_limits& outer, edge_limits& inner) const;
  [[nodiscard]] bool ends_alternative(const atn_state& call) const;

  const network& net_;
  id_vector<rule_id, char> bounds_steps_;  // it is an operand at the end of an alternative of its cycle
};

}  // namespace augur::detail
