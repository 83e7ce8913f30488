#pragma once

#include <augur/tree.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace example_tests {

using texts = std::vector<std::string>;

/// What each match of one rule covers, the outer ones first. Throws if `text` does not parse.
template <class State, class... Given>
texts matches_of(std::string_view rule, const augur::parser<void, State>& parser, std::string_view text,
                 Given... state) {
  const augur::parse_tree tree = augur::parse_to_tree(parser, text, state...).value();
  texts found;
  for (const augur::tree_node node : tree.nodes()) {
    if (node.name() == rule) found.emplace_back(node.text());
  }
  return found;
}

inline std::string repeated(std::string_view part, std::size_t times) {
  std::string whole;
  for (std::size_t i = 0; i < times; ++i) whole += part;
  return whole;
}

/// `path` is relative to examples/.
inline augur::source sample(const std::string& path) {
  return augur::source::from_file(EXAMPLES_FOLDER "/" + path).value();
}

}  // namespace example_tests
