#pragma once

#include <augur/detail/predict/variables.hpp>

namespace augur::detail {

/// Whether the character at `at` is in the first set of `scanner`.
template <class Session>
constexpr bool may_start(const Session& s, const query& scanner, const char* at) {
  if (at == s.end) return false;
  const decoded first = scanner.first_is_bytes ? decoded{byte_at(at), 1} : decode(at, s.end);
  return first.length != 0 && s.grammar.net.tree.sets[scanner.first].contains(first.value);
}

/// The end of what the consuming state, test or whole `terminal` at `id` matches at `at`; else null. A `bind`
/// or `unbind` changes the session's binding.
template <class Session>
AUGUR_NOINLINE constexpr const char* step_over(Session& s, state_id id, const char* at) {
  const network& net = s.grammar.net;
  const atn_state& state = net.states[id];
  switch (state.kind) {
    case op::end_of_input: return s.text.await_byte(at) ? nullptr : at;
    case op::byte: return s.text.await_byte(at) && byte_at(at) == state.value() ? at + 1 : nullptr;
    case op::byte_set:
      return s.text.await_byte(at) && net.set_of(state).contains(byte_at(at)) ? at + 1 : nullptr;
    case op::character: {
      if (s.text.may_grow()) s.text.await_character(at);
      const decoded next = decode(at, s.end);
      return next.length != 0 && net.set_of(state).contains(next.value) ? at + next.length : nullptr;
    }
    case op::terminal:
      for (state_id part = state.next; part != state.end() && at != nullptr; part = net.states[part].next)
        at = step_over(s, part, at);
      return at;
    case op::bind: bind_before(s, net.query_of(state), at); return s.spent.is_exceeded() ? nullptr : at;
    case op::unbind: s.bound = s.bindings.outer(s.bound); return at;
    default: {
      const reply given = ask_outside(s, s.grammar.query_at(state), state.is_outside() ? 1 : 0, at);
      return given.answer != halted && s.grammar.passes(state, given.answer) ? given.end : nullptr;
    }
  }
}

}  // namespace augur::detail
