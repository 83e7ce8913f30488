#include "walk/walker.hpp"

#include "predict/queries.hpp"

namespace augur::detail {

walk_point start_point(const program& grammar, scan_mode mode, const char* at) {
  return {grammar.net.entry_of(network::start), at, 0, {{none, grammar.last_place(mode), at}}};
}

walk_point point_of(const session& s, state_id place, const char* at) {
  walk_point made{place, at, s.actions};
  for (const frame* each = s.top; each != nullptr; each = each->parent)
    made.open.push_back({none, each->return_place, nullptr});
  std::reverse(made.open.begin(), made.open.end());
  return made;
}

walker::walker(session& s, const linkage& linked, walk_point from)
    : s_(s), linked_(linked), net_(s.grammar.net), point_(std::move(from)) {
  for (const activation& each : point_.open) {
    if (each.resume != none) push_frame(each);
  }
}

walker::walker(const walker& other) : walker(other.s_, other.linked_, other.point_) {
  looked_ = other.looked_;
  skips_runs = other.skips_runs;
}

bool walker::is_rule_call(const activation& call) const {
  if (call.opener == none || !net_.states[call.opener].is(op::call)) return false;
  const machine_kind kind = net_.machines[net_.states[call.opener].callee()].kind;
  return kind == machine_kind::rule || kind == machine_kind::tail;
}

void walker::push_frame(const activation& call) {
  const state_id place = s_.grammar.shape[call.resume].forward;
  frames_.push_back({place, top_});
  if (net_.states[place].kind != op::stop) top_ = &frames_.back();
  if (is_rule_call(call)) ++depth_;
}

void walker::leave() {
  if (is_rule_call(point_.open.back())) --depth_;
  point_.open.pop_back();
  top_ = frames_.back().parent;
  frames_.pop_back();
}

walker::halt walker::run(const char* limit, bool stops_after_actions) {
  while (limit == nullptr || point_.at < limit) {
    const halt stopped = step(limit);
    if (stopped != halt::no && (stopped != halt::acted || stops_after_actions)) return stopped;
  }
  return halt::at_limit;
}

std::uint32_t walker::decide(const char* limit) {
  if (const site& decision = linked_.decision(point_.place); decision.is_linked()) {
    if (skips_runs && decision.plain_rounds() != nullptr)
      s_.text.reach = point_.at =
          skip_run(*decision.plain_rounds(), point_.at, limit != nullptr ? limit : s_.end);
    if (point_.at != s_.end && decision.table()[byte_at(point_.at)] != unsettled)
      return decision.table()[byte_at(point_.at)];
  }
  return choose(s_, s_.grammar.start_of(point_.place, linked_.mode()), point_.at, top_);
}

walker::halt walker::step(const char* limit) {
  const atn_state& state = net_.states[point_.place];
  const auto is_at_limit = [&] { return limit != nullptr && s_.text.reach >= limit; };
  s_.text.reach = s_.text.parsed = point_.at;
  s_.actions = point_.actions;
  state_id next = state.next;
  switch (state.kind) {
    case op::viable: return halt::finished;
    case op::action:
      ++point_.actions;
      point_.place = next;
      return halt::acted;
    case op::left_operand: break;
    case op::label:
    case op::recovery: point_.open.push_back({point_.place, none, point_.at}); break;
    case op::close:
      if (const activation& top = point_.open.back();
          top.resume == none && net_.states[top.opener].end() == point_.place)
        point_.open.pop_back();
      break;
    case op::call:
      if (depth_ > s_.grammar.limits.max_depth) {
        s_.spent.exceed(overrun::depth);
        return halt::failed;
      }
      push_frame(point_.open.emplace_back(activation{point_.place, state.next, point_.at}));
      next = net_.entry_of(state.callee());
      break;
    case op::stop:
      next = point_.open.back().resume;
      leave();
      break;
    case op::choice:
      last_choice_ = decide(limit);
      if (is_at_limit()) return halt::at_limit;
      if (last_choice_ >= halted) return halt::failed;
      looked_ = std::max(looked_, s_.text.reach, std::less{});
      next = net_.target(point_.place, last_choice_);
      break;
    default: {
      const char* const end = step_over(s_, point_.place, point_.at);
      if (is_at_limit()) return halt::at_limit;
      if (end == nullptr) return halt::failed;
      looked_ = std::max(looked_, s_.text.reach, std::less{});
      if (state.is(op::terminal)) {
        point_.brackets.note(net_.text_of(state), point_.at);
        next = state.end();
      }
      point_.at = end;
    }
  }
  point_.place = next;
  return halt::no;
}

walk_point close_in(session& s, const linkage& linked, walk_point from, const char* limit) {
  constexpr std::ptrdiff_t far = 200'000;
  constexpr int most_choices = 100;
  for (int made = 0;
       made < most_choices && limit - from.at > far && s.grammar.net.states[from.place].kind == op::choice;
       ++made) {
    const auto gets_there = [&](state_id target) {
      walker trial{s, linked, from};
      trial.move_to(target);
      if (trial.run(limit) != walker::halt::at_limit) return false;
      from = trial.point();
      return true;
    };
    if (std::ranges::none_of(s.grammar.net.targets(s.grammar.net.states[from.place]), gets_there)) break;
  }
  return from;
}

const char* step_over(session& s, state_id id, const char* at) {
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
    default: {
      const reply given = ask(s, s.queries[s.grammar.query_at(state)], at);
      return given.answer != halted && s.grammar.passes(state, given.answer) ? given.end : nullptr;
    }
  }
}

}  // namespace augur::detail
