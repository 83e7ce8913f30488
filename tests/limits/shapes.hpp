#pragma once

// Grammars and inputs whose cost must grow in proportion to their size. The tests count the work, and the
// growth benchmark times it.

#include "limits/subject.hpp"

#include <vector>

namespace limits {

struct shape {
  std::string_view name;
  subject (*make)(const augur::options&);
  std::function<std::string(std::size_t size)> text;
  std::size_t least_size = 1'000;

  [[nodiscard]] std::vector<std::size_t> sizes() const {
    return {least_size, 10 * least_size, 100 * least_size};
  }
};

/// Small grammars, each with one difficulty.
std::vector<shape> bare_shapes();

/// The same difficulties in the examples' Lua, Java and C.
std::vector<shape> language_shapes();

/// One token or comment, of up to 100 MB.
std::vector<shape> long_lexeme_shapes();

}  // namespace limits
