#pragma once

// What one byte settles, worked out before any input.

#include "atn/program.hpp"

namespace augur::detail {

/// For each symbol, the alternative to take whatever the caller, or `unsettled`.
symbol_table first_byte_table(const program& grammar, state_id decision, scan_mode mode);

struct plain_bytes {
  symbol_set members;
  bool takes_wide_characters = false;
};

/// The bytes for which the loop at `head` surely goes round once, consuming just that byte.
plain_bytes plain_bytes_of(const program& grammar, state_id head, scan_mode mode);

/// The bytes that can be dropped from the front of a layout, leaving a layout.
plain_bytes leading_spaces(const program& grammar, query_id layout);

}  // namespace augur::detail
