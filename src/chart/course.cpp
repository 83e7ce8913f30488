#include "chart/course.hpp"

#include "chart/general_parser.hpp"

namespace augur::detail {

std::uint32_t course::choose_with_care(session& s, start_id start, const char* at, const frame* top,
                                       std::vector<std::uint32_t>* plan) {
  const program& grammar = s.grammar;
  const state_id decision = grammar.decision_at(start);
  const scan_mode mode = grammar.mode_at(start);
  last_ = grammar.shape.has_twins ? catch_up(s, decision, mode, at) : decision;
  last_at_ = at;
  s.text.parsed = at;
  if (is_shut_in(grammar.net)) return taken_ = edge::dead;

  const bool needs_plan = plan != nullptr && (script_ == nullptr || next_plan_ == script_->plans.size());
  std::uint32_t verdict = needs_plan ? none : scripted(decision, at);
  if (verdict == none) {
    std::vector<frame> frames;
    const question asked{grammar.start_of(last_, mode), at, twin_frames(grammar, top, frames),
                         !frames.empty()};
    if (needs_plan || !grammar.paths.tries_dfa) {
      verdict = run_chart(s, asked, true, needs_plan);
    } else {
      verdict = asked.has_twins ? scan_choice(s, asked.start, at, asked.top, {.has_twins = true})
                                : scan_choice(s, asked.start, at, asked.top);
      verdict = choose_after_scan(s, asked, verdict);
    }
  }
  if (plan != nullptr && verdict < halted) {
    AUGUR_ASSERT(script_ != nullptr && next_plan_ < script_->plans.size());
    const lean_vector<std::uint32_t>& next = script_->plans[next_plan_++];
    plan->assign(next.begin(), next.end());
  }
  if (script_ != nullptr && next_choice_ == script_->choices.size() && next_plan_ == script_->plans.size())
    script_ = nullptr;
  is_plain_ = script_ == nullptr && always_scans(grammar);
  return taken_ = verdict;
}

std::uint32_t course::choose_after_scan(session& s, const question& asked, std::uint32_t verdict) {
  if (verdict == edge::too_costly) {
    verdict = run_chart(s, asked, false, false);
    if (verdict != none) return verdict;
    verdict =
        scan_choice(s, asked.start, asked.at, asked.top, {.hands_over = false, .has_twins = asked.has_twins});
  }
  return verdict == edge::too_deep ? run_chart(s, asked, true, false) : verdict;
}

/// `none` if it gives up, and the DFA may still try.
std::uint32_t course::run_chart(session& s, const question& asked, bool is_last_resort, bool makes_plans) {
  const state_id decision = s.grammar.decision_at(asked.start);
  std::optional<script> made = choose_by_chart(
      s, {decision, s.grammar.mode_at(asked.start), asked.at, asked.top, is_last_resort, makes_plans});
  if (s.spent.is_exceeded()) return halted;
  if (!made) return none;
  if (made->choices.empty()) return edge::dead;
  // A script that holds plans covers every choice until they are used up.
  const std::uint32_t taken = made->choices.front().taken;
  if (script_ != nullptr && next_plan_ < script_->plans.size()) return taken;
  script_ = std::make_shared<const script>(std::move(*made));
  next_choice_ = 1;
  next_plan_ = 0;
  is_plain_ = false;
  return taken;
}

std::uint32_t course::scripted(state_id decision, const char* at) {
  return script_ != nullptr ? script_->take(next_choice_, decision, at) : none;
}

/// The twin that stands for `decision`, or one that leads nowhere, or else `decision` itself. The choices in
/// between were settled by their tables, and all tests on the way have passed.
state_id course::catch_up(const session& s, state_id decision, scan_mode mode, const char* at) {
  const program& grammar = s.grammar;
  const network& net = grammar.net;
  const bool is_here = last_ != none && last_at_ == at;
  if (is_here && taken_ == none && net.aged(last_) == decision) return last_;
  state_id place = is_here && taken_ < net.states[last_].target_count() ? net.target(last_, taken_) : none;
  while (place != none
         && (!calls_.empty() || net.is_fresh(place)
             || net.aged(grammar.shape[place].forward) != grammar.shape[place].forward)) {
    place = grammar.shape[place].forward;
    const atn_state& state = net.states[place];
    if (state.is(op::choice)) {
      if (net.aged(place) == decision || state.target_count() == 0) return place;
      const std::span<const state_id> targets = net.targets(net.states[net.aged(place)]);
      const auto settled = std::ranges::find_if(targets, [&](state_id target) {
        return targets.size() == 1 || grammar.next.select(target, state.machine, mode)[s.symbol(at)];
      });
      place = settled != targets.end()
                  ? net.target(place, static_cast<std::uint32_t>(settled - targets.begin()))
                  : none;
    } else if (state.is(op::call)) {
      calls_.push_back(place);
      place = net.entry_of(state);
    } else if (state.is(op::stop)) {
      place = calls_.empty() ? none : net.states[calls_.back()].next;
      if (!calls_.empty()) calls_.pop_back();
    } else {
      place = net.always_consumes(state) ? none : state.next;
    }
  }
  calls_.clear();
  return decision;
}

/// The frames from `top` on, with twins for those of `calls_`. A twin may have a frame where its original has
/// none.
const frame* course::twin_frames(const program& grammar, const frame* top, std::vector<frame>& made) const {
  const network& net = grammar.net;
  for (const state_id call : calls_) {
    if (grammar.return_place(net.states[net.aged(call)]) != none) top = top->parent;
  }
  made.reserve(calls_.size());
  for (const state_id call : calls_) {
    if (const state_id back = grammar.return_place(net.states[call]); back != none)
      top = &made.emplace_back(frame{back, top});
  }
  return top;
}

}  // namespace augur::detail
