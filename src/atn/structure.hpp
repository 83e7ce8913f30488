#pragma once

// What follows from the ATN's shape alone, whatever the characters are.

#include "atn/assembly.hpp"

namespace augur::detail {

/// "The rest" is what lies between a state and its machine's stop.
struct state_shape {
  bool may_be_empty = false;  // the rest can consume nothing, if its lookaheads and predicates allow
  bool is_deletable = false;  // it can do so whatever the input, perhaps running actions
  bool finishes = false;      // it can do so whatever the input, with no action that prediction must note
  bool always_acts = false;   // no way through it avoids an action that prediction must note
  bool has_call = false;      // it may call a machine
  bool has_query = false;     // it may ask a token, lookahead or `except`, at any depth of calls
  bool is_absorbing = false;  // as a frame, two in a row mean the same as one: a loop that ends its rule
  bool is_level_head = false;
  bool opens_recovery = false;  // it may enter a `recover` before it consumes anything
  state_id forward = none;      // the first state from here that means something to prediction
  std::uint32_t rank = 0;       // a state ranks above all that it reaches without consuming

  /// Behind one action, more make no difference.
  [[nodiscard]] bool returns_at_once(bool has_acted) const { return has_acted ? is_deletable : finishes; }
};

struct structure {
  std::vector<state_shape> states;
  std::vector<state_id> by_rank;
  std::vector<std::vector<state_id>> calls_to;  // by machine
  std::vector<bool> is_parsed;  // by machine: the parser itself runs it, and not only tokens or lookaheads
  bool has_predicates = false;
  bool reads_state = false;
  std::string fault;  // why no parser can follow the grammar; if not empty, the rest is unfinished

  const state_shape& operator[](state_id id) const { return states[id]; }
};

structure check_structure(const assembly& whole);

/// Whether prediction stands still at this query until the user's state or function has been consulted.
inline bool is_predicate(const query& asked) {
  return asked.kind == query_kind::when || asked.kind == query_kind::where;
}

}  // namespace augur::detail
