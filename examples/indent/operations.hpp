#pragma once

// What operators do to values.

#include "indent/ast.hpp"

#include <stdexcept>

namespace indent {

class run_error : public std::runtime_error {
 public:
  run_error(augur::source_span place, const std::string& cause) : std::runtime_error(cause), where(place) {}

  augur::source_span where;
};

std::string to_text(const value& shown);

// These throw a `run_error` at `where`.
bool to_truth(const value& condition, augur::source_span where);
value operate(unary_operator op, const value& operand, augur::source_span where);
value operate(binary_operator op, value left, const value& right, augur::source_span where);

}  // namespace indent
