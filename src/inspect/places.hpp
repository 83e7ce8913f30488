#pragma once

// Where in the user's source a rule is.

#include "grammar/collection.hpp"

#include <augur/findings.hpp>

#include <span>

namespace augur::detail {

/// Of its definition, or of its declaration if it has none.
rule_place place_of(const rule_definition& rule);

/// That of a layout is its lexicon's.
rule_place place_of(const collection& source, rule_id rule);

/// The paths for a reader who has neither the build directory nor the machine: without `.` and `..`, and from
/// the last directory that all share. An empty path stays so, and does not count.
std::vector<std::string> tidy_paths(std::span<const std::string_view> paths);

}  // namespace augur::detail
