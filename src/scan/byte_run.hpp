#pragma once

#include "scan/symbol_set.hpp"

namespace augur::detail {

/// With `use_vectors`, the run is skipped by the widest instructions that this processor has.
byte_run make_byte_run(const symbol_set& members, bool takes_wide_characters, bool use_vectors);

}  // namespace augur::detail
