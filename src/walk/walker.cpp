#include "walk/walker.hpp"

#include "predict/queries.hpp"
#include "walk/cut_steps.hpp"

namespace augur::detail {

walk_point start_point(const program& grammar, scan_mode mode, const char* at) {
  return {grammar.net.entry_of(network::start), at, 0, {{none, grammar.last_place(mode), at}}};
}

walk_point point_of(session& s, state_id place, const char* at) {
  walk_point made{.place = place, .at = at, .actions = s.hot.actions, .bound = s.held_bound()};
  for (const frame* each = s.hot.top; each != nullptr; each = each->parent)
    made.open.push_back({none, each->return_place, nullptr});
  std::reverse(made.open.begin(), made.open.end());
  return made;
}

walker::walker(session& s, const linkage& linked, walk_point from)
    : s_(s),
      linked_(linked),
      net_(s.grammar.net),
      point_(std::move(from)),
      choices_(s.grammar),
      rounds_(linked.mode()) {
  for (const activation& each : point_.open) {
    if (each.resume != none) push_frame(each);
  }
}

walker::walker(const walker& other) : walker(other.s_, other.linked_, other.point_) {
  choices_ = other.choices_;
  rounds_ = other.rounds_;
  looked_ = other.looked_;
  skips_rounds = other.skips_rounds;
}

void walker::count_call(const activation& call, int change) {
  if (call.opener == none || !net_.states[call.opener].is(op::call)) return;
  const atn_state& state = net_.states[call.opener];
  const machine& callee = net_.machines[state.callee()];
  if (callee.kind == machine_kind::rule || callee.kind == machine_kind::alternative)
    depth_ += static_cast<std::size_t>(change);
  if (callee.is_rule() && (state.is_awaited() || s_.grammar.return_place(state) != none))
    nesting_ += static_cast<std::size_t>(change);
}

void walker::push_frame(const activation& call) {
  const state_id place = s_.grammar.shape[call.resume].forward;
  frames_.push_back({place, top_});
  if (net_.states[place].kind != op::stop) top_ = &frames_.back();
  count_call(call, 1);
}

void walker::leave() {
  count_call(point_.open.back(), -1);
  point_.open.pop_back();
  top_ = frames_.back().parent;
  frames_.pop_back();
}

bool walker::skip_round(const atn_state& call, const char* limit) {
  if (!skips_rounds || point_.brackets.last_quote != nullptr
      || !choices_.may_be_bypassed(s_.grammar, point_.at))
    return false;
  const std::size_t depth_left = s_.hot.depth_left;
  s_.hot.depth_left = std::min(depth_left, s_.grammar.limits.max_depth - nesting_);
  const std::span<const char* const> ends = rounds_.skip(s_, call, point_.at, limit, top_);
  s_.hot.depth_left = depth_left;
  if (ends.empty()) return false;
  point_.at = ends.front();
  looked_ = std::max(looked_, rounds_.looked(), std::less{});
  return true;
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
    if (skips_rounds && decision.is_loop())
      s_.text.reach = point_.at =
          skip_run(*decision.plain_rounds(false), point_.at, limit != nullptr ? limit : s_.end);
    if (point_.at != s_.end && decision.table()[byte_at(point_.at)] != unsettled)
      return decision.table()[byte_at(point_.at)];
  }
  return choices_.choose(s_, s_.grammar.start_of(point_.place, linked_.mode()), point_.at, top_);
}

walker::halt walker::step(const char* limit) {
  const atn_state& state = net_.states[point_.place];
  const auto is_at_limit = [&] { return limit != nullptr && s_.text.reach >= limit; };
  s_.text.reach = s_.text.parsed = point_.at;
  s_.hot.actions = point_.actions;
  s_.bound = point_.bound.id();
  state_id next = state.next;
  switch (state.kind) {
    case op::viable: return halt::finished;
    case op::action:
      ++point_.actions;
      point_.place = next;
      return halt::acted;
    case op::left_operand:
    case op::function:
    case op::fresh: break;
    case op::label:
    case op::recovery: point_.open.push_back({point_.place, none, point_.at}); break;
    case op::close:
      if (const activation& top = point_.open.back();
          top.resume == none && net_.states[top.opener].end() == point_.place)
        point_.open.pop_back();
      break;
    case op::call:
      if (nesting_ > s_.grammar.limits.max_depth) {
        s_.spent.exceed(overrun::depth);
        s_.spent.locate_overrun(point_.at, state.callee());
        return halt::failed;
      }
      if (s_.grammar.is_round[point_.place] != 0 && skip_round(state, limit)) break;
      push_frame(point_.open.emplace_back(activation{point_.place, state.next, point_.at}));
      next = net_.entry_of(state);
      break;
    case op::stop:
      next = point_.open.back().resume;
      leave();
      break;
    case op::choice:
      last_choice_ = decide(limit);
      if (is_at_limit() || last_choice_ >= halted) {
        choices_.take_back();
        return is_at_limit() ? halt::at_limit : halt::failed;
      }
      looked_ = std::max(looked_, s_.text.reach, std::less{});
      next = net_.target(point_.place, last_choice_);
      break;
    default: {
      const char* const end = step_over(s_, point_.place, point_.at);
      if (is_at_limit() || (limit != nullptr && end == limit && may_have_met_end(s_, state, end)))
        return halt::at_limit;
      if (end == nullptr) return halt::failed;
      looked_ = std::max(looked_, s_.text.reach, std::less{});
      if (state.is(op::terminal)) {
        point_.brackets.note(net_.text_of(state), point_.at);
        next = state.end();
      }
      if (end != point_.at && net_.asks_layout(state)) point_.layout = {point_.at, end};
      if (state.is(op::bind, op::unbind)) point_.bound = s_.held_bound();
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
    const state_id choice = from.place;
    const auto gets_there = [&](std::uint32_t rank) {
      walker trial{s, linked, from};
      trial.take(choice, s.grammar.net.states[choice].preferred(rank));
      if (trial.run(limit) != walker::halt::at_limit) return false;
      from = trial.point();
      return true;
    };
    std::uint32_t rank = 0;
    while (rank < s.grammar.net.states[choice].target_count() && !gets_there(rank)) ++rank;
    if (rank == s.grammar.net.states[choice].target_count()) break;
  }
  return from;
}

}  // namespace augur::detail
