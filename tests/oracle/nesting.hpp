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

/// Whether the nodes without children are all leaves or empty, and in order are `text` itself.
inline bool spells(const augur::parse_tree& tree, std::string_view text) {
  std::size_t reached = 0;
  for (const augur::tree_node each : tree.nodes()) {
    if (each.span().begin != reached) return false;
    if (!each.children().empty() || each.text().empty()) continue;
    if (each.kind() == augur::node_kind::rule) return false;
    if (each.text() != text.substr(reached, each.text().size())) return false;
    reached = each.span().end;
  }
  return reached == text.size();
}

}  // namespace oracle
