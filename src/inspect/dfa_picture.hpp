#pragma once

#include "inspect/inspection.hpp"

namespace augur::detail {

/// The states of the lookahead DFA that a decision can reach in the cache as it is now.
std::size_t count_states(const inspection& subject, decision_id decision);

}  // namespace augur::detail
