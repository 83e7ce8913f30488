// Rule calls and decisions, on behalf of the typed combinators.

#include "run/parse_session.hpp"

#include <augur/recover.hpp>

namespace augur::detail {

std::uint32_t predict(context& c, const site& decision, const char* at) {
  parse_session& s = parse_session_of(c);
  if (s.state_reads != 0) s.history.passing(s.grammar.decision_at(decision.extra), at, s);
  std::uint32_t verdict = s.choose(decision.extra, at);
  if (s.rescue != nullptr) [[unlikely]] {
    verdict = s.rescue->reconsider(s.grammar.decision_at(decision.extra), at, verdict);
  }
  if (verdict < halted) [[likely]] {
    return verdict;
  }
  if (verdict == halted)
    s.note_overrun(at, s.grammar.net.states[s.grammar.decision_at(decision.extra)].machine);
  s.fail(at);
  return none;
}

void after_action(context& c, const char* at) {
  parse_session_of(c).ahead->run_ahead(parse_session_of(c), at);
}

bool may_go_on(const context& c, const site& recovery, const char* at) {
  const auto& s = static_cast<const parse_session&>(c);
  const std::size_t symbol = c.symbol(at);
  state_id place = recovery.id;
  for (const frame* outer = c.top; s.rescue != nullptr; outer = outer->parent) {
    const next_symbols& next = s.grammar.next[place];
    if (next.first[symbol] || s.grammar.shape[place].opens_recovery) break;
    if (!next.empty[symbol] || outer == nullptr) return false;
    place = outer->return_place;
  }
  return true;
}

const char* resume_after_error(context& c, const site& recovery, const char* begin, const char* end) {
  rescuer* const rescue = parse_session_of(c).rescue;
  return rescue == nullptr ? nullptr
                           : rescue->resume(*static_cast<const recovery_point*>(recovery.data), begin, end);
}

const char* call_near_limit(context& c, const site& call, const char* at, void* out) {
  session& s = session_of(c);
  const char* end = nullptr;
  if (s.depth_left == 0) {
    s.spent.exceed(overrun::depth);
  } else if (!s.spent.stack.extend([&] { end = call_with_room(s, call, at, out); })) {
    s.spent.exceed(overrun::stack);
  }
  if (s.spent.is_exceeded())
    s.note_overrun(at, s.grammar.net.states[call.id != none ? call.id : s.top->return_place].machine);
  return end;
}

// A tail runs as the alternative that the user wrote, from the operand's start, so that its functions and
// spans are those of the rule as written. Its first call is linked to `take_seed`.
const char* grow_level(const void* level, context& c, const char* at, void* out, void* seed,
                       void (*before_tail)(void* out, void* seed)) {
  session& s = session_of(c);
  const auto& [first, loop, tails, tail_count] = *static_cast<const linked_level*>(level);
  const frame looping{loop.id, s.top};
  s.top = &looping;
  const char* end = run_callee(s, first, at, out);
  s.top = looping.parent;
  while (end != nullptr) {
    const std::uint32_t chosen = decide_at(s, loop, end);
    if (chosen >= tail_count) return chosen == none ? nullptr : end;
    if (before_tail != nullptr) before_tail(out, seed);
    s.seed = seed;
    s.seed_end = end;
    s.top = &looping;
    end = tails[chosen].run(tails[chosen].parser, s, tails[chosen].sites, at, out);
    s.top = looping.parent;
  }
  return nullptr;
}

}  // namespace augur::detail
