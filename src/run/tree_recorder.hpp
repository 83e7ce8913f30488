#pragma once

// Builds parse trees. A separate linkage wraps each alternative of each named rule, so other parses pay
// nothing.

#include "run/text_map.hpp"

#include <augur/detail/tree_data.hpp>

namespace augur::detail {

class tree_recorder {
 public:
  /// In the order in which they end. A left-recursive node cannot be placed sooner: it adopts its operand.
  std::vector<stored_node> ended;

  /// A node for the text that a `recover` gave up, which adopts the nodes in it.
  void add_error(const char* text, const char* begin, const char* end);

  /// Each node before its children, with spans in the user's text, and an error node for each repair.
  [[nodiscard]] std::vector<stored_node> finish(const text_map& shown) const;

 private:
  bool has_errors_ = false;
};

}  // namespace augur::detail
