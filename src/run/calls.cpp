// Rule calls and decisions, on behalf of the typed combinators.

#include "predict/predictor.hpp"
#include "run/parse_session.hpp"

#include <augur/recover.hpp>

namespace augur::detail {
namespace {

void locate_overrun(context& c, const site& call, const char* at) {
  session_of(c).spent.locate_overrun(at, session_of(c).linked.machine_at(call));
}

AUGUR_COLD const char* on_more_stack(context& c, const site& call, const char* at, auto run) {
  budget& spent = session_of(c).spent;
  const char* end = nullptr;
  if (!spent.stack.extend([&] { end = run(); })) spent.exceed(overrun::stack);
  if (spent.is_exceeded()) locate_overrun(c, call, at);
  return end;
}

/// Whether nothing can go on with the byte at `at`, which takes no session to see.
AUGUR_NOINLINE bool is_dead_end(const linkage& linked, start_id start, const context& c, const char* at) {
  const program& grammar = linked.grammar();
  const state_id place = grammar.is_route_start(start)
                             ? grammar.net.entry_of(grammar.routes_at(start).machine)
                             : grammar.decision_at(start);
  return (at != c.end || !c.may_grow)
         && !grammar.next.select(place, grammar.net.states[place].machine, linked.mode())[c.symbol(at)];
}

AUGUR_NOINLINE std::uint32_t choose_with_sharing(parse_session& s, start_id start, const char* at) {
  const state_id decision = s.grammar.decision_at(start);
  if (s.grammar.net.states[decision].is_replayed) return s.shared_beginning.take().choice;
  return run_shared_beginning(s, decision, choose_alternative(s, start, at), at);
}

}  // namespace

AUGUR_NOINLINE std::uint32_t choose_alternative(parse_session& s, start_id start, const char* at) {
  if (!s.growth.forced.empty()) [[unlikely]] {
    const std::uint32_t forced = s.growth.take(s.grammar.decision_at(start));
    if (forced == edge::dead) s.hot.fail(at);
    return forced == edge::dead ? none : forced;
  }
  if (s.history.reads != 0) s.history.passing(s.grammar.decision_at(start), at, s.hot, s.held_bound());
  std::uint32_t verdict = s.choices.choose(s, start, at, s.hot.top);
  if (s.hooks != nullptr) [[unlikely]] {
    verdict = s.hooks->reconsider(s.grammar.decision_at(start), at, verdict);
  }
  if (verdict < halted) [[likely]] {
    return verdict;
  }
  if (verdict == halted)
    s.spent.locate_overrun(at, s.grammar.net.states[s.grammar.decision_at(start)].machine);
  s.hot.fail(at);
  return none;
}

std::uint32_t predict(context& c, const site& decision, const char* at) {
  const start_id start{decision.start()};
  if (c.parse == nullptr && is_dead_end(run_of(c).linked, start, c, at)) {
    c.fail(at);
    return none;
  }
  parse_session& s = session_of(c);
  if (s.grammar.is_route_start(start)) return choose_route(s, start, at);
  return s.grammar.net.leads.empty() ? choose_alternative(s, start, at) : choose_with_sharing(s, start, at);
}

void after_action(context& c, const char* at) { session_of(c).ahead->run_ahead(session_of(c), at); }

bool may_go_on(const context& c, const site& recovery, const char* at) {
  if (c.parse == nullptr) return true;
  const parse_session& s = *c.parse;
  const std::size_t symbol = c.symbol(at);
  state_id place = recovery.place();
  for (const frame* outer = c.top; s.hooks != nullptr; outer = outer->parent) {
    const next_symbols& next = s.grammar.next[place];
    if (next.first[symbol] || s.grammar.shape[place].opens_recovery) break;
    if (!next.empty[symbol] || outer == nullptr) return false;
    place = outer->return_place;
  }
  return true;
}

const char* resume_after_error(context& c, const site& recovery, const char* begin, const char* end) {
  recovery_hooks* const hooks = c.parse != nullptr ? c.parse->hooks : nullptr;
  return hooks == nullptr ? nullptr : hooks->resume(recovery.recovery(), begin, end);
}

const char* call_near_limit(context& c, const site& call, const char* at, void* out) {
  if (c.depth_left >= call.depth())
    return on_more_stack(c, call, at, [&] { return call_with_room(c, call, at, out); });
  session_of(c).spent.exceed(overrun::depth);
  locate_overrun(c, call, at);
  return nullptr;
}

const char* run_on_more_stack(context& c, const site& call, run_function run, const char* at, void* out) {
  return on_more_stack(c, call, at, [&] { return run(nullptr, c, &call, at, out); });
}

const char* run_erased(context& c, const site& call, const char* at, void* out) {
  if (stack_position() < c.stack_floor) [[unlikely]] {
    return on_more_stack(c, call, at, [&] { return run_callee(c, call, at, out); });
  }
  return run_callee(c, call, at, out);
}

}  // namespace augur::detail
