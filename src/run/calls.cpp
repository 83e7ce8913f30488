// Rule calls and decisions, on behalf of the typed combinators.

#include "run/linkage.hpp"



namespace augur::detail {
namespace {

[[gnu::noinline]] std::uint32_t predict_from(session& s, std::uint32_t start, const char* at) {
  if (s.state_reads != 0) s.history.passing(s.grammar.decision_at(start), at, s);
  const std::uint32_t verdict = s.choose(start, at);
  if (verdict < halted) [[likely]] {
    return verdict;
  }
  if (verdict == halted) s.note_overrun(at, s.grammar.net.states[s.grammar.decision_at(start)].machine);
  s.fail(at);
  return none;
}

inline std::uint32_t decide_at(session& s, const site& decision, const char* at) {
  const std::uint8_t settled = decision.table[s.symbol(at)];
  return settled != unsettled ? settled : predict_from(s, decision.extra, at);
}

/// Chooses one of the callee's alternatives and runs it. The frame is already pushed.
inline const char* enter(session& s, const site& call, const char* at, void* out) {
  const std::uint32_t chosen = decide_at(s, call, at);
  if (chosen == none) return nullptr;
  const linked_alternative& alternative = static_cast<const linked_alternative*>(call.data)[chosen];
  return alternative.run(alternative.parser, s, alternative.sites, at, out);
}

inline const char* call_with_room(session& s, const site& call, const char* at, void* out) {
  // A call in tail position has no frame: prediction would only have to step over it.
  const frame called{call.id, s.top};
  s.top = call.id != none ? &called : s.top;
  --s.depth_left;
  at = enter(s, call, at, out);
  ++s.depth_left;
  s.top = called.parent;
  return at;
}

[[gnu::noinline]] const char* call_near_limit(session& s, const site& call, const char* at, void* out) {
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

}  // namespace

std::uint32_t predict(context& c, const site& decision, const char* at) {
  return predict_from(session_of(c), decision.extra, at);
}

const char* call_rule(context& c, const site& call, const char* at, void* out) {
  session& s = session_of(c);
  if (s.depth_left == 0 || s.spent.stack.is_low()) [[unlikely]] {
    return call_near_limit(s, call, at, out);
  }
  return call_with_room(s, call, at, out);
}

// A tail runs as the alternative that the user wrote, from the operand's start, so that its functions and
// spans are those of the rule as written. Its first call is linked to `take_seed`.
const char* grow_level(const void* level, context& c, const char* at, void* out, void* seed,
                       void (*before_tail)(void* out, void* seed)) {
  session& s = session_of(c);
  const auto& [first, loop, tails, tail_count] = *static_cast<const linked_level*>(level);
  const frame looping{loop.id, s.top};
  s.top = &looping;
  const char* end = enter(s, first, at, out);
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
