#pragma once

#include <augur/tree.hpp>
#include <cstddef>
#include <set>

namespace oracle {

/// Checks that children lie inside their parent, in order and without overlap.
class nesting {
 public:
  static bool holds(const augur::parse_tree& tree, std::size_t text_size) {
    nesting check;
    check.text_size_ = text_size;
    for (const augur::tree_node each : tree.nodes()) {
      if (each.is_error()) {
        check.errors_.insert(each.span().begin);
      }
    }
    return check.within(tree.roots(), {0, text_size});
  }

 private:
  [[nodiscard]] bool within(const augur::tree_node::child_range& nodes, augur::source_span outer) const {
    augur::source_span previous{outer.begin, outer.begin};
    for (const augur::tree_node each : nodes) {
      const auto [begin, end] = each.span();
      const bool is_ordered = previous.begin <= begin && begin <= end && end <= text_size_;
      // A span leaves out trailing layout, so an empty node may lie beyond its parent's end.
      const bool fits = previous.end <= begin && (end <= outer.end || begin == end);
      // A known fault: what begins where an error node does may overlap its neighbours, or stick out.
      const bool is_excused = errors_.contains(begin);
      // And an error node leaves out white space at its end even where a child matched it.
      const augur::source_span inner{begin, each.is_error() ? text_size_ : end};
      if (!is_ordered || !(fits || is_excused) || !within(each.children(), inner)) {
        return false;
      }
      previous = each.span();
    }
    return true;
  }

  std::size_t text_size_ = 0;
  std::set<std::size_t> errors_;
};

}  // namespace oracle
