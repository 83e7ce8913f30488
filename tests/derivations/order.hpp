// The manual's order of derivations, and what its precedence forbids.
#pragma once

#include "derivation.hpp"

namespace derivations {

/// The first of some derivations of one call, or null if there is none.
const derivation* first_of(const network& net, const derivation_list& all);

/// Whether a call in the alternative `around` may have this derivation, where it is no corner.
bool is_allowed(const network& net, const alternative& around, const state& call, const derivation& operand);

/// Whether an operand at the end of the step's corner could have taken it.
bool belongs_to_operand(const network& net, const derivation& step);

}  // namespace derivations
