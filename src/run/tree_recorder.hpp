#pragma once

// Builds parse trees. A separate linkage wraps each alternative of each named rule, so other parses pay
// nothing.

#include "run/text_map.hpp"

#include <augur/detail/tree_data.hpp>

namespace augur::detail {

struct session;

class tree_recorder {
 public:
  /// In the order in which they end. A left-recursive node cannot be placed sooner: it adopts its operand.
  std::vector<stored_node> ended;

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

  void close(const session& s, const open_node& node, const char* end);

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
  [[nodiscard]] std::vector<stored_node> finish(const text_map& shown) const;

 private:
  struct swap {
    std::size_t operand;
    std::size_t later_nodes;
  };

  [[nodiscard]] std::vector<stored_node> parents_first() const;

  std::vector<swap> swaps_;  // made at the end, as moving each operand at once would take quadratic time
  bool has_errors_ = false;
};

}  // namespace augur::detail
