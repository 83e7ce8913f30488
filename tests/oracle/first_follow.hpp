// Nullable, FIRST and FOLLOW by the textbook's iteration. `eof` is a terminal, layout is left out,
// and lookaheads and predicates pass.
#pragma once

#include <map>
#include <string>

#include "core.hpp"
#include "sample.hpp"

namespace oracle {

struct textbook_sets {
  bool is_nullable = false;
  sample first{};
  sample follow{};

  bool operator==(const textbook_sets&) const = default;
};

/// For each rule and piece, by name.
std::map<std::string, textbook_sets> sets_of_rules(const core_grammar& grammar);

}  // namespace oracle
