#pragma once

// The typed syntax tree. Each `where` is a place in the program's text, for run-time errors.

#include <augur/transform.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace indent {

using none = std::monostate;
using value = std::variant<none, bool, std::int64_t, std::string>;

enum class unary_operator : std::uint8_t { negate, logical_not };

enum class binary_operator : std::uint8_t {
  multiply,
  divide,
  remainder,
  add,
  subtract,
  less,
  less_or_equal,
  greater,
  greater_or_equal,
  equal,
  not_equal,
  logical_and,
  logical_or,
};

struct expression;
struct step;

struct literal {
  value content;
};

struct variable {
  augur::source_span where;
  std::string name;
};

struct call {
  augur::source_span where;
  std::string name;
  std::vector<expression> arguments;
};

struct unary {
  augur::source_span where;
  unary_operator op;
  std::unique_ptr<expression> operand;
};

/// Binary operators, applied from left to right. As a list, a sum of a million terms is no deeper than a sum
/// of two, so neither running it nor destroying it can exhaust the stack.
struct chain {
  std::unique_ptr<expression> first;
  std::vector<step> steps;
};

struct expression {
  std::variant<literal, variable, call, unary, chain> form;
};

struct step {
  augur::source_span where;
  binary_operator op;
  expression operand;
};

struct statement;
using block = std::vector<statement>;

struct assignment {
  std::string name;
  expression source;
};

/// A condition and the block that it guards.
struct branch {
  augur::source_span where;
  expression condition;
  block body;
};

struct conditional {
  std::vector<branch> branches;
  block otherwise;
};

struct loop {
  branch round;
};

struct return_statement {
  std::optional<expression> result;
};

struct function {
  augur::source_span where;
  std::string name;
  std::vector<std::string> parameters;
  block body;
};

struct statement {
  std::variant<expression, assignment, conditional, loop, return_statement, function> form;
};

}  // namespace indent
