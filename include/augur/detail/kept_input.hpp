#pragma once

#include <augur/parser.hpp>

namespace augur::detail {

/// For what outlives the call and points into its text, such as a tree. It keeps a copy of a temporary
/// container.
struct kept_input : input {
  template <std::convertible_to<input> Text>
  kept_input(Text&& given) : input(std::forward<Text>(given)) {
    if constexpr (ends_with_statement<Text>) {
      const auto copy = std::make_shared<const std::string>(text);
      text = *copy;
      owner = copy;
    }
  }
  kept_input(const char* first, std::size_t size) : input(first, size) {}
};

}  // namespace augur::detail
