#pragma once

#include <augur/parser.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace augur::detail {

struct forest_access;

struct stored_node {
  static constexpr rule_id error = none;  // in place of a rule

  rule_id rule;
  std::uint32_t size;  // of its subtree, itself included
  std::uint32_t begin;
  std::uint32_t end;
};

/// One flat array, so a tree of any depth is destroyed without recursion.
struct tree_data {
  std::vector<stored_node> nodes;  // each before its children
  const std::string_view* names = nullptr;
  std::string_view text;
  std::shared_ptr<const engine> names_owner;
  std::shared_ptr<const void> text_owner;

  [[nodiscard]] std::string_view name_of(const stored_node& node) const {
    return node.rule == stored_node::error ? "error" : names[index_of(node.rule)];
  }
};

/// Every tree points into its text, so it keeps a copy of a temporary container.
struct tree_input : input {
  template <std::convertible_to<input> Text>
  tree_input(Text&& given) : input(std::forward<Text>(given)) {
    if constexpr (ends_with_statement<Text>) {
      const auto copy = std::make_shared<const std::string>(text);
      text = *copy;
      owner = copy;
    }
  }
  tree_input(const char* first, std::size_t size) : input(first, size) {}
};

AUGUR_API outcome record_tree(const std::shared_ptr<engine>& assembled, request asked, tree_data& tree);
AUGUR_API std::string format_tree(const tree_data& tree);
AUGUR_API std::string draw_tree(const tree_data& tree);

}  // namespace augur::detail
