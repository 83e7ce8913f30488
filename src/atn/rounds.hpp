#pragma once

#include <augur/detail/atn/automaton.hpp>

namespace augur::detail {

/// Marks the first call of a rule in each round of a loop, as of a statement in a block, if the rule closes
/// every bracket and quote that it opens. So a walk that passes over it misses nothing that errors speak of.
id_vector<state_id, char> find_rounds(const automaton& grammar);

}  // namespace augur::detail
