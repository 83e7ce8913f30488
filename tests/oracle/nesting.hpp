#pragma once

#include <augur/tree.hpp>

namespace oracle {

/// Whether `nodes` lie inside `outer`, in order and without overlap, and so on for their children.
inline bool is_nested(const augur::tree_node::child_range& nodes, augur::source_span outer,
                      std::size_t text_size) {
  std::size_t reached = outer.begin;
  for (const augur::tree_node each : nodes) {
    const auto [begin, end] = each.span();
    const bool is_ordered = reached <= begin && begin <= end && end <= text_size;
    // A span leaves out trailing layout, so an empty node may lie beyond its parent's end.
    const bool fits = end <= outer.end || begin == end;
    if (!is_ordered || !fits || !is_nested(each.children(), each.span(), text_size)) return false;
    reached = end;
  }
  return true;
}

}  // namespace oracle
