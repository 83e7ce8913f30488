// What an error says was expected, in a form that does not depend on how sets are spelt.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "sample.hpp"
#include "syntax.hpp"

namespace oracle {

struct expectation {
  std::set<std::string> names;
  std::set<std::string> literals;  // of several characters
  sample characters;

  void add_literal(const std::string& text);
  void add_leaf(const node& leaf);

  bool operator==(const expectation&) const = default;
};

/// From the entries of `diagnostic::expected`.
expectation read_expectation(const std::vector<std::string>& entries);

}  // namespace oracle
