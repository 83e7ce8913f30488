#include "run/shared_beginnings.hpp"

#include "predict/queries.hpp"
#include "run/parse_session.hpp"
#include "run/tree_recorder.hpp"

namespace augur::detail {
namespace {

class beginning_runner {
 public:
  beginning_runner(parse_session& s, const char* at) : s_(s), net_(s.grammar.net), at_(at) {}

  std::vector<replay::event> events;

  /// From `place` to `fork`. Gives what that decides.
  std::uint32_t run(state_id place, state_id fork) {
    while (place != fork && place != none) place = pass(place);
    return place == none ? none : decide(fork);
  }

 private:
  std::uint32_t decide(state_id decision) {
    return choose_alternative(s_, s_.grammar.start_of(decision, s_.linked.mode()), at_);
  }

  /// The next state, or `none` after a failure.
  state_id pass(state_id place) {
    if (const shared_step* const step = s_.linked.shared_step_at(place)) return run_step(*step);
    const atn_state& state = net_.states[place];
    if (state.is(op::choice)) {
      const std::uint32_t taken = decide(place);
      if (s_.linked.decision(place).is_linked()) events.push_back({.choice = taken});
      return taken == none ? none : net_.target(place, taken);
    }
    if (state.kind >= op::left_operand && !state.is(op::terminal)) return state.next;
    const char* const end = step_over(s_, place, at_);
    if (end == nullptr) {
      s_.hot.fail(at_);
      return none;
    }
    at_ = end;
    return state.is(op::terminal) ? state.end() : state.next;
  }

  state_id run_step(const shared_step& step) {
    replay::event made;
    if (step.value != nullptr) {
      made.value = {::operator new(step.value->size, std::align_val_t{step.value->alignment}), {step.value}};
      step.value->open(made.value.get());
    }
    made.end = call_rule(s_.hot, step.call, at_, made.value.get());
    if (made.end == nullptr) return none;
    if (made.end == s_.hot.layout_end && made.end != at_) made.layout_begin = s_.hot.layout_begin;
    at_ = made.end;
    events.push_back(std::move(made));
    return step.next;
  }

  parse_session& s_;
  const network& net_;
  const char* at_;
};

}  // namespace

void replay::slot_deleter::operator()(void* slot) const {
  kind->close(slot);
  ::operator delete(slot, std::align_val_t{kind->alignment});
}

std::uint32_t run_shared_beginning(parse_session& s, state_id decision, std::uint32_t taken, const char* at) {
  const network& net = s.grammar.net;
  if (net.fork_after(decision, taken) == none) return taken;
  const bool opens_node = s.tree != nullptr && net.states[decision].machine != network::start
                          && net.machine_at(decision).kind == machine_kind::rule
                          && net.states[decision].origin == net.machine_at(decision).body;
  const std::size_t first_node = opens_node ? s.tree->ended.size() : 0;
  beginning_runner runner{s, at};
  for (state_id fork = none; (fork = net.fork_after(decision, taken)) != none; decision = fork)
    taken = runner.run(net.target(decision, taken), fork);
  if (taken == none) return none;
  s.shared_beginning.start(std::move(runner.events));
  if (opens_node) s.tree->early_children = s.tree->ended.size() - first_node;
  return taken;
}

const char* take_shared_value(context& c, void* out) {
  const replay::event& made = session_of(c).shared_beginning.take();
  if (out != nullptr) made.value.get_deleter().kind->move(made.value.get(), out);
  if (made.layout_begin != nullptr) {
    c.layout_begin = made.layout_begin;
    c.layout_end = made.end;
  }
  return made.end;
}

const char* replay_call(const void* /*unused*/, context& c, const site* /*no_sites*/, const char* /*at*/,
                        void* out) {
  return take_shared_value(c, out);
}

}  // namespace augur::detail
