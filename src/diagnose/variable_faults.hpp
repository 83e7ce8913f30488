#pragma once

// The errors that only a variable's value explains: a length, a count, a number out of range, a margin.

#include "chart/chart.hpp"
#include "predict/session.hpp"

#include <augur/diagnostic.hpp>

#include <optional>

namespace augur::detail {

struct variable_fault {
  const char* at;
  std::string cause;
  std::vector<std::string> expected{};
  error_kind kind = error_kind::syntax;
};

/// Given all that has failed at `at`.
std::optional<variable_fault> find_variable_fault(session& s, std::span<const item> failures, const char* at);

}  // namespace augur::detail
