#pragma once

#include "scan/words.hpp"

#include <augur/detail/site.hpp>

namespace augur::detail {

/// A query, with what answering it needs close at hand.
struct linked_query {
  const std::uint8_t* settled = nullptr;
  shape_function shape = nullptr;
  const void* object = nullptr;  // the first argument of `shape` or `function`
  const site* sites = nullptr;
  host_function function = nullptr;
  const word_table* words = nullptr;
  const byte_run* spaces = nullptr;  // of a layout: what is left after these is again a whole layout
  query_id id = none;
  bool is_memoised = false;  // it holds other queries and calls, so asking again could cost exponentially
  bool reads_variables = false;
};

/// A query's answer, and the end of the text that it stands for.
struct reply {
  std::uint32_t answer = 0;
  const char* end = nullptr;
};

}  // namespace augur::detail
