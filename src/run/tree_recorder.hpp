#pragma once

// Builds parse trees. A separate linkage wraps each alternative of each named rule, so other parses pay
// nothing.

#include "run/leaves.hpp"
#include "support/plain_buffer.hpp"

#include <augur/detail/tree_data.hpp>

namespace augur::detail {

class tree_recorder {
 public:
  explicit tree_recorder(bool with_leaves = false) : wants_leaves(with_leaves) {}

  bool wants_leaves;
  layout_recorder layouts;

  struct ended_node : stored_node {
    std::uint32_t starting;  // how many subtrees start with it
  };

  /// In the order in which they end. A left-recursive node cannot be placed sooner: it adopts its operand.
  plain_buffer<ended_node> ended;

  /// A node that has begun, and whose subtree starts at `first` in `ended`.
  struct open_node {
    rule_id rule;
    std::size_t first;
    const char* begin;
  };

  /// Those that end with a tail call which has unwound them.
  std::vector<open_node> open;

  /// How many of the last nodes are from a shared beginning, and belong to the node that opens next.
  std::size_t early_children = 0;

  /// Each of `outer` is one more node, round the one before.
  void close(const session& s, const open_node& node, const char* end, std::span<const rule_id> outer = {}) {
    const auto begin = static_cast<std::uint32_t>(node.begin - s.text.begin);
    const auto length = static_cast<std::uint32_t>(s.hot.without_layout(node.begin, end).size());
    add(node.rule, node.first, begin, begin + length, outer);
  }

  /// Unwinding has added those from `first` on, the innermost first. Gives how many there are in all.
  std::size_t order_open(std::size_t first);

  /// `end` is null after a failure.
  void close_open(const session& s, std::size_t first, const char* end);

  /// The nodes from number `first` on stand before a corner, and so before the operand that ended before
  /// them.
  void move_before_operand(std::size_t first);

  /// A node for the text that a `recover` gave up, which adopts the nodes in it.
  void add_error(const char* text, const char* begin, const char* end);

  /// Each node before its children, with spans in the user's text, and an error node for each repair.
  [[nodiscard]] std::vector<stored_node> finish(const text_map& shown) &&;

 private:
  struct swap {
    std::size_t operand;
    std::size_t later_nodes;
  };

  void add(rule_id rule, std::size_t first, std::uint32_t begin, std::uint32_t end,
           std::span<const rule_id> outer) {
    auto size = static_cast<std::uint32_t>(ended.size() + 1 - first);
    ended_node* next = ended.extend(outer.size() + 1);
    *next = {{rule, size, begin, end}, 0};
    for (const rule_id each : outer) *++next = {{each, ++size, begin, end}, 0};
    ended[first].starting += static_cast<std::uint32_t>(outer.size() + 1);
  }

  [[nodiscard]] std::vector<stored_node> parents_first() const;

  std::vector<swap> swaps_;  // made at the end, as moving each operand at once would take quadratic time
  bool has_errors_ = false;
};

}  // namespace augur::detail
