#include "expectation.hpp"

#include <string_view>

#include "spelling.hpp"
#include "utf8.hpp"

namespace oracle {

/// A small set is listed as literals, so a literal of one character or byte counts as a set.
void expectation::add_literal(const std::string& text) {
  if (const auto c = decode(text); c && encode(*c) == text) {
    characters |= sample_of({{*c}});
  } else if (text.size() > 1) {
    literals.insert(text);
  }
}

void expectation::add_leaf(const node& leaf) {
  if (leaf.kind == op::identifier) {
    names.emplace("identifier");
  } else if (leaf.text.empty()) {
    characters |= first_of_leaf(leaf, {});
  } else {
    add_literal(leaf.text);
  }
}

expectation read_expectation(const std::vector<std::string>& entries) {
  expectation wanted;
  for (std::string_view entry : entries) {
    if (entry.starts_with('"')) {
      wanted.add_literal(take_quoted(entry));
    } else if (entry.starts_with('[')) {
      wanted.characters |= sample_of(take_class(entry));
    } else if (const auto leaf = leaf_called(entry)) {
      wanted.add_leaf(*leaf);
    } else {
      wanted.names.emplace(entry);
    }
  }
  return wanted;
}

}  // namespace oracle
