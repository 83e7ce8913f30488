#pragma once

// Reads ambiguities from the forest. Wherever an item of the parse's own derivation has another link, that
// makes a rival, and the first choice in which the two differ is a decision at which both lead to a parse.

#include "inspect/witness.hpp"

namespace augur::detail {

/// The first `most` to end, in the order in which they begin. `seen` must have walked `text`.
std::vector<ambiguity> find_ambiguities(const inspection& subject, const witness& seen,
                                        const forest_graph& graph, std::string_view text, std::size_t most);

}  // namespace augur::detail
