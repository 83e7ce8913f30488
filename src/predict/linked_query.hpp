#pragma once

#include "atn/token_automata.hpp"

#include <augur/detail/lexicon/words.hpp>
#include <augur/detail/predict/reply.hpp>
#include <augur/detail/site.hpp>

namespace augur::detail {

/// A query, with what answering it needs close at hand.
struct linked_query {
  const std::uint8_t* settled = nullptr;
  shape_function shape = nullptr;
  const void* object = nullptr;  // the first argument of `shape`
  const site* sites = nullptr;
  host_function function = nullptr;
  const any_function* callable = nullptr;
  const word_table* words = nullptr;
  const byte_run* spaces = nullptr;  // of a layout: what is left after these is again a whole layout
  const token_automaton* automaton = nullptr;
  query_id id = none;
  bool is_memoised = false;  // it holds other queries and calls, so asking again could cost exponentially
  bool is_recorded = false;  // a stand-in for a layout, whose matches go to a tree
  bool reads_variables = false;
  bool has_many_words = false;  // so the DFA has no room for an edge for each
};

}  // namespace augur::detail
