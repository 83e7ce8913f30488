#pragma once

// Colours a text for a terminal, by the leaves of its lossless tree.

#include <augur/inspect.hpp>
#include <augur/tree.hpp>

#include <set>

namespace examples {

/// With each control character spelt out, so that no file can steer the terminal. Those in `kept` stay, and
/// so does a CR before a kept LF.
std::string harmless(std::string_view text, std::string_view kept = "\t\n\f");

class highlighter {
 public:
  /// The keywords are the grammar's literals that are words.
  explicit highlighter(const augur::inspector& grammar);

  [[nodiscard]] std::string paint(const augur::parse_tree& lossless) const;

 private:
  [[nodiscard]] std::string_view colour_of(augur::tree_node leaf) const;

  std::set<std::string, std::less<>> keywords_;
};

}  // namespace examples
