#pragma once

#include <augur/detail/kept_input.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace augur::detail {

struct forest_access;
struct tree_access;

struct stored_node {
  // In place of a rule.
  static constexpr rule_id error = none;
  static constexpr rule_id token{0xFFFF'FFFEU};
  static constexpr rule_id layout{0xFFFF'FFFDU};
  static constexpr rule_id comment{0xFFFF'FFFCU};
  static constexpr std::uint32_t comment_bit = 1U << 31U;
  static constexpr rule_id comment_by(rule_id named) { return rule_id{index_of(named) | comment_bit}; }

  rule_id rule;
  std::uint32_t size;  // of its subtree, itself included
  std::uint32_t begin;
  std::uint32_t end;
};

/// Filled at its first use.
struct parent_index;
AUGUR_API std::shared_ptr<parent_index> make_parent_index();

/// One flat array, so a tree of any depth is destroyed without recursion.
struct tree_data {
  std::vector<stored_node> nodes;  // each before its children
  const std::string_view* names = nullptr;
  std::string_view text;
  std::shared_ptr<const engine> names_owner;
  std::shared_ptr<const void> text_owner;
  std::shared_ptr<parent_index> parents = make_parent_index();

  [[nodiscard]] std::string_view name_of(const stored_node& node) const {
    constexpr std::string_view kinds[]{"error", "token", "layout", "comment"};
    const std::uint32_t from_last = ~index_of(node.rule);
    return from_last < std::size(kinds) ? kinds[from_last]
                                        : names[index_of(node.rule) & ~stored_node::comment_bit];
  }
};

AUGUR_API outcome record_tree(const std::shared_ptr<engine>& assembled, request asked, bool wants_leaves,
                              tree_data& tree);

/// These give a node's index, or `none`.
AUGUR_API std::uint32_t parent_of(const tree_data& tree, std::uint32_t index);
AUGUR_API std::uint32_t node_at(const tree_data& tree, std::size_t offset);

AUGUR_API std::string format_tree(const tree_data& tree);
AUGUR_API std::string draw_tree(const tree_data& tree);

}  // namespace augur::detail
