#pragma once

// Finds the line and column of any offset without reading the text from its start.

#include <augur/source.hpp>

#include <vector>

namespace augur::detail {

class line_index {
 public:
  /// Between two characters.
  struct mark {
    std::size_t offset = 0;
    source_position position{};
  };

  explicit line_index(std::string_view text);

  /// The last mark at or before `offset`. They are evenly spaced, so a long line is no slower than a short
  /// one.
  [[nodiscard]] const mark& mark_before(std::size_t offset) const;

  [[nodiscard]] source_position position(std::size_t offset) const;

 private:
  std::string_view text_;
  std::vector<mark> marks_;
};

}  // namespace augur::detail
