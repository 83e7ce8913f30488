#include "diagnose/replay.hpp"

#include <deque>

namespace augur::detail {
namespace {

class replayer {
 public:
  replayer(session& s, scan_mode mode) : s_(s), net_(s.grammar.net), mode_(mode) {
    const assembly& whole = s.grammar.whole;
    s.top = nullptr;
    if (const state_history::checkpoint* const saved = s.history.start()) {
      point_ = {saved->place, saved->at, saved->actions, {}};
      for (auto place = saved->return_places.rbegin(); place != saved->return_places.rend(); ++place)
        open_call(none, *place, s.begin);
    } else {
      point_ = {net_.machines[whole.rules.front().machine].entry, s.begin, 0, {}};
      open_call(none, mode == scan_mode::whole ? whole.before_end : whole.viable, s.begin);
    }
  }

  replay_point run(const char* failure) && {
    while (point_.at < failure && step(failure)) {
    }
    s_.top = nullptr;
    return std::move(point_);
  }

 private:
  void open_call(state_id opener, state_id resume, const char* began) {
    point_.open.push_back({opener, resume, began});
    const state_id place = s_.grammar.shape[resume].forward;
    frames_.push_back({place, s_.top});
    if (net_.states[place].kind != op::stop) s_.top = &frames_.back();
  }

  /// False, leaving the point as it was, if the step looks as far as `failure`.
  bool step(const char* failure) {
    const atn_state& state = net_.states[point_.place];
    s_.reach = s_.parsed = point_.at;
    s_.actions = point_.actions;
    state_id next = state.next;
    switch (state.kind) {
      case op::viable: return false;
      case op::action: ++point_.actions; break;
      case op::label: point_.open.push_back({point_.place, none, point_.at}); break;
      case op::end_label:
        if (const activation& top = point_.open.back();
            top.resume == none && net_.states[top.opener].extra == point_.place)
          point_.open.pop_back();
        break;
      case op::call:
        open_call(point_.place, state.next, point_.at);
        next = state.extra;
        break;
      case op::stop:
        next = point_.open.back().resume;
        point_.open.pop_back();
        s_.top = frames_.back().parent;
        frames_.pop_back();
        break;
      case op::choice: {
        const std::uint32_t chosen = s_.choose(s_.grammar.start_of(point_.place, mode_), point_.at);
        if (chosen >= halted || s_.reach >= failure) return false;
        next = net_.target(point_.place, chosen);
        break;
      }
      default: {
        const char* const end = step_over(s_, point_.place, point_.at);
        if (end == nullptr || s_.reach >= failure) return false;
        point_.at = end;
        if (state.kind == op::terminal) next = state.extra;
      }
    }
    point_.place = next;
    return true;
  }

  session& s_;
  const network& net_;
  scan_mode mode_;
  replay_point point_{};
  std::deque<frame> frames_;
};

}  // namespace

replay_point replay_until(session& s, scan_mode mode, const char* failure) {
  return replayer{s, mode}.run(failure);
}

const char* step_over(session& s, state_id id, const char* at) {
  const network& net = s.grammar.net;
  const atn_state& state = net.states[id];
  switch (state.kind) {
    case op::end_of_input: return at == s.end ? at : nullptr;
    case op::byte: return s.symbol(at) == state.operand ? at + 1 : nullptr;
    case op::byte_set: return at != s.end && net.sets[state.operand].contains(byte_at(at)) ? at + 1 : nullptr;
    case op::character: {
      const decoded next = decode(at, s.end);
      return next.length != 0 && net.sets[state.operand].contains(next.value) ? at + next.length : nullptr;
    }
    case op::terminal:
      for (state_id part = state.next; part != state.extra && at != nullptr; part = net.states[part].next)
        at = step_over(s, part, at);
      return at;
    default: {
      const reply given = s.ask(s.queries[s.grammar.query_at(state)], at);
      return given.answer != halted && s.grammar.passes(state, given.answer) ? given.end : nullptr;
    }
  }
}

}  // namespace augur::detail
