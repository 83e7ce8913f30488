#pragma once

// The decisions that the author wrote. Each is a node of the tree, though lists and operator tables make two.
// The ATN may have several states for one: for the rounds of a `count`, or the levels of a left-recursive
// rule.

#include "atn/program.hpp"
#include "inspect/notation.hpp"

#include <unordered_map>

namespace augur::detail {

enum class decision_id : std::uint32_t {};

inline decision_id id_of(const decision& shown) { return id_at<decision_id>(shown.number); }

struct written_decision {
  decision shown;
  rule_id rule;
  bool is_among_alternatives;   // of the rule, and not inside one of them
  std::vector<node_id> rivals;  // by alternative; empty unless it is a choice or a left-recursive rule's loop
  std::vector<state_id> states{};
};

/// What a choice of the ATN stands for.
struct decision_state {
  decision_id decision;
  std::vector<std::uint32_t> alternatives;  // the decision's number for each target
};

class decision_table {
 public:
  decision_table(const program& grammar, const notation& written);

  const written_decision& operator[](decision_id id) const { return decisions_[id]; }
  [[nodiscard]] std::size_t size() const { return decisions_.size(); }
  [[nodiscard]] id_range<decision_id> ids() const { return decisions_.ids(); }

  /// Null for any other state, and for a choice that the author did not write or that is inside a token.
  [[nodiscard]] const decision_state* at(state_id id) const {
    const auto found = states_.find(id);
    return found == states_.end() ? nullptr : &found->second;
  }

  /// Of a left-recursive rule: the choice of a seed where it is called, and that of a step from its match.
  /// Either may be `none`.
  struct growth {
    decision_id seeds = none;
    decision_id steps = none;
  };

  [[nodiscard]] growth growth_of(rule_id rule) const { return growth_[rule]; }

 private:
  class reader;

  id_vector<rule_id, growth> growth_;

  id_vector<decision_id, written_decision> decisions_;
  std::unordered_map<state_id, decision_state> states_;
};

}  // namespace augur::detail
