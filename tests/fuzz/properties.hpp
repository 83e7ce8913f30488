#pragma once

#include <augur/forest.hpp>

#include <cstdlib>
#include <iostream>

namespace fuzz {

inline void require(bool holds, std::string_view property) {
  if (holds) return;
  std::cerr << "This does not hold: " << property << '\n';
  std::abort();
}

/// What must hold of any parser on any bytes.
template <class T>
void check_parser(const augur::parser<T>& parser, std::string_view text) {
  const augur::result<T> plain = parser.parse(text);
  if (const auto all = augur::parse_all(parser, text, {.max_bytes = std::size_t{1} << 22U}); plain)
    require(all ? !all->trees().empty() : all.error().kind == augur::error_kind::limit,
            "what parses has a forest");
  const augur::result<augur::parse_tree> repaired = augur::parse_to_tree(parser.repairing(), text);
  require(static_cast<bool>(plain) == static_cast<bool>(repaired), "repair accepts the same texts");
  if (!plain && plain.error().kind == augur::error_kind::syntax
      && repaired.error().kind == augur::error_kind::syntax) {
    require(plain.error().offset == repaired.error().offset, "repair gives the same first error");
  }
  for (const augur::diagnostic& each : repaired.errors()) {
    require(each.offset <= text.size(), "an error is in the text");
    for (const char byte : each.message())
      require(byte == '\n' || static_cast<unsigned char>(byte) >= ' ', "a message has no control characters");
  }
  if (!repaired && !repaired.is_recovered()) return;
  for (const augur::tree_node each : repaired.recovered_value().nodes()) {
    require(each.span().begin <= each.span().end && each.span().end <= text.size(), "a node is in the text");
  }
}

inline std::string_view text_of(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

}  // namespace fuzz
