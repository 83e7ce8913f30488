#pragma once

// The calls that an alternative plainly begins or ends with, which are what precedence is about.

#include <augur/detail/grammar_tree.hpp>

namespace augur::detail {

enum class side : std::uint8_t { left, right };

/// The call that node `id` begins or ends with, or `none`.
constexpr node_id call_at(side edge, const grammar_tree& tree, node_id id) {
  using enum node_type;
  while (!tree[id].is(call)) {
    const node_list operands = tree.operands(id);
    const bool is_erased =
        tree[id].is(choice) && operands.size() == 1 && tree[operands.front()].is(alternative);
    if (operands.empty()
        || !(is_erased || tree[id].is(sequence, alternative, label, function, recovery, binding)))
      return none;
    id = edge == side::right && tree[id].is(sequence) ? operands.back() : operands.front();
  }
  return id;
}

/// The same, if it calls `rule`.
constexpr node_id own_call_at(side edge, const grammar_tree& tree, rule_id rule, node_id id) {
  const node_id found = call_at(edge, tree, id);
  return found != none && tree[found].callee() == rule ? found : none;
}

/// The call that is all of node `id`, or `none`.
constexpr node_id only_call(const grammar_tree& tree, node_id id) {
  const node_id first = call_at(side::left, tree, id);
  return first == call_at(side::right, tree, id) ? first : none;
}

}  // namespace augur::detail
