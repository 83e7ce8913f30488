#pragma once

// What a machine holds, with all that it calls. Tokens and lookaheads hide theirs, as nothing runs in them.

#include <augur/detail/atn/automaton.hpp>

#include <vector>

namespace augur::detail {

struct machine_contents {
  bool has_effect = false;    // as `node::has_effect`
  bool has_function = false;  // such an effect is the user's code, or `recover`
  bool has_layout = false;
  bool has_query = false;
};

id_vector<machine_id, machine_contents> find_contents(const automaton& grammar);

/// Marks each machine from which calls lead to a marked one. `mark_of(id)` is a reference.
void mark_callers(const automaton& grammar, auto mark_of) {
  std::vector<machine_id> pending;
  for (const machine_id id : grammar.net.machines.ids()) {
    if (mark_of(id)) pending.push_back(id);
  }
  while (!pending.empty()) {
    const machine_id callee = pending.back();
    pending.pop_back();
    for (const state_id call : grammar.shape.calls_to[callee]) {
      const machine_id caller = grammar.net.states[call].machine;
      if (!std::exchange(mark_of(caller), true)) pending.push_back(caller);
    }
  }
}

}  // namespace augur::detail
