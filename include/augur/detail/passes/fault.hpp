#pragma once

#include <augur/detail/grammar_tree.hpp>
#include <augur/detail/lean_vector.hpp>

namespace augur::detail {

/// Why no parser can follow a grammar. It is false if there is no such reason.
struct grammar_fault {
  const char* cause = nullptr;
  rule_id rule = none;           // as written
  lean_vector<rule_id> cycle{};  // of left recursion: from `rule`, round to it again
  const char* cure = "";         // what the message says after the cycle

  constexpr explicit operator bool() const { return cause != nullptr; }
};

}  // namespace augur::detail
