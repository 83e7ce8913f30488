#include "walk/failure_search.hpp"

#include "predict/queries.hpp"
#include "walk/cut_steps.hpp"

namespace augur::detail {
namespace {

/// About two seconds and a few hundred megabytes. Past it, an error gives its place and no more.
constexpr std::size_t full_steps = 30'000'000;
constexpr std::size_t brief_steps = 200'000;

constexpr std::size_t steps_per_binding = 24;  // for its memory
constexpr std::size_t boundaries_kept = 33;

}  // namespace

failure_search::failure_search(session& s, const walk_point& from, std::size_t actions_run)
    : s_(s),
      grammar_(s.grammar),
      actions_run_(actions_run),
      keeper_(s.bindings),
      chart_(s.grammar.net, false),
      brackets_(from.brackets),
      layout_(from.layout),
      mode_(!from.open.empty() && from.open.front().resume == grammar_.net.viable ? scan_mode::prefix
                                                                                  : scan_mode::whole) {
  scope_id outer = none;
  for (const activation& each : from.open) {
    const bool is_label = each.resume == none;
    const state_id label_end = is_label ? grammar_.net.states[each.opener].end() : none;
    const way_back back{each.opener, is_label ? grammar_.net.after_close(each.opener) : each.resume, outer};
    outer = chart_.add_scope(each.began);
    chart_.add_way_back(outer, back);
    add_scope({each.began, back, label_end});
  }
  start_ = {from.at, {{from.place, outer, from.actions, from.bound.id()}}};
}

void failure_search::add_scope(scope made) {
  made.stack_hash = made.out.outer == none ? 0 : scopes_[made.out.outer].stack_hash;
  if (made.out.resume != none && !grammar_.shape[made.out.resume].finishes)
    made.stack_hash = mix(made.stack_hash, index_of(made.out.resume));
  scopes_.add(made);
}

std::vector<way_back> failure_search::ways_back(scope_id id) const {
  std::vector<way_back> all;
  chart_.for_each_way_back(id, [&](const way_back& back) { all.push_back(back); });
  return all;
}

progress failure_search::follow(const frontier& from, const char* limit, const char* least_failure) {
  return run(from, limit, least_failure, full_steps);
}

progress failure_search::run(const frontier& from, const char* limit, const char* least_failure,
                             std::size_t most_steps) {
  // Patches are ranked by exactly how far they come.
  rounds_ = round_skipper{mode_, is_attempt_ && most_steps == full_steps};
  skipped_until_ = from.at;
  made_ = {from.at, least_failure != nullptr ? least_failure : from.at};
  limit_ = limit;
  last_step_ = steps_ + most_steps;
  failed_.clear();
  chart_.restart(from.at, from.due);
  if (!is_attempt_) boundaries_.clear();
  while (steps_ < last_step_ && !s_.spent.is_exceeded() && chart_.advance() && chart_.at() <= limit_)
    run_position();
  made_.is_abandoned = steps_ >= last_step_ || s_.spent.is_exceeded();
  return made_;
}

progress failure_search::attempt(const frontier& from, const char* limit, effort allowed) {
  const chart::size kept = chart_.extent();
  is_attempt_ = true;
  const progress made = run(from, limit, nullptr, allowed == effort::brief ? brief_steps : full_steps);
  is_attempt_ = false;
  chart_.shrink_to(kept);
  scopes_.resize(kept.scopes);
  return made;
}

std::vector<tried_step> failure_search::steps_at_end(bool is_lenient) {
  is_lenient_ = is_lenient;
  std::vector<tried_step> found;
  at_end_ = &found;
  follow(start_, s_.end);
  at_end_ = nullptr;
  return found;
}

std::vector<item> failure_search::explain() {
  is_explaining_ = true;
  last_step_ = steps_ + full_steps;
  chart_.restart(made_.failed_at, std::exchange(failed_, {}));
  if (chart_.advance()) run_position();
  is_explaining_ = false;
  return std::exchange(failed_, {});
}

void failure_search::run_position() {
  at_ = s_.text.parsed = chart_.at();
  const rebinding own_binding{s_};
  frontier here{at_, {chart_.due().begin(), chart_.due().end()}};
  is_boundary_ = false;
  loops_.clear();
  while (!chart_.due().empty() && steps_ < last_step_) {
    const std::size_t before = chart_.steps;
    step(chart_.take());
    steps_ += std::max<std::size_t>(1, chart_.steps - before);
  }
  if (!is_boundary_ || is_explaining_) return;
  stack_hash_ = 0;
  for (const item& each : here.due)
    stack_hash_ +=
        mix(each.within == none ? 0 : scopes_[each.within].stack_hash, pack(each.bound, each.place));
  if (is_attempt_ || at_ < skipped_until_) return;
  if (boundaries_.size() == boundaries_kept) boundaries_.pop_front();
  here.loops = loops_;
  boundaries_.push_back(std::move(here));
}

void failure_search::go(item from, state_id place) {
  from.place = place;
  chart_.put(from);
}

void failure_search::go(item from, state_id place, const char* at) {
  if (at == at_) return go(from, place);
  if (is_explaining_) return;
  if (!is_in_token(from)) made_.reached = std::max(made_.reached, at);
  from.place = place;
  chart_.put(from, at);
}

void failure_search::fail(const item& failed) {
  is_boundary_ = is_boundary_ || !is_in_token(failed);
  // Where a token ends, what could have made it longer is no news, unless it explains a bad margin.
  const bool is_margin = grammar_.net.asks(grammar_.net.states[failed.place], variable_use::same_margin);
  const char* const token_end = failed.within == none ? nullptr : scopes_[failed.within].token_end;
  if (at_ < made_.failed_at || (token_end != nullptr && at_ <= token_end && !is_margin)) return;
  if (std::exchange(made_.failed_at, at_) != at_) failed_.clear();
  failed_.push_back(failed);
}

void failure_search::step(const item& each) {
  const atn_state& state = grammar_.net.states[each.place];
  const next_symbols& next = grammar_.next[each.place];
  if (state.is_loop()) loops_.push_back(each);
  // What cannot take the next byte fails here. Why it does is worked out only if nothing gets further.
  if (!is_explaining_ && at_end_ == nullptr && !next.first[s_.symbol(at_)] && !next.empty[s_.symbol(at_)]) {
    // A word may go on with a character that is cut off.
    made_.is_cut =
        made_.is_cut || (grammar_.net.lexicons.empty() ? at_ == s_.end : is_cut_character(at_, s_.end));
    return fail(each);
  }
  switch (state.kind) {
    case op::viable: made_.is_complete = true; return;
    case op::action:
      return go({none, each.within, std::min(each.actions + 1, actions_run_ + 1), each.bound}, state.next);
    case op::left_operand:
    case op::function:
    case op::fresh: return go(each, state.next);
    case op::label:
    case op::recovery:
      // A `capture` binds inside its number's label.
      enter(each, state.next, each.bound,
            {each.place, grammar_.net.after_close(each.place), each.within,
             state.is(op::label) ? none : each.bound},
            state.end());
      return;
    case op::close: return scopes_[each.within].label_end == each.place ? leave(each) : go(each, state.next);
    case op::call:
      if (grammar_.is_round[each.place] != 0 && skip_round(each, state)) return;
      enter(each, grammar_.net.entry_of(state),
            s_.bindings.narrowed(each.bound, grammar_.net.machines[state.callee()].free_variables),
            {each.place, state.next, each.within, each.bound}, none);
      return;
    case op::stop: return leave(each);
    case op::choice: return choose(each, state);
    case op::ask: return ask(each, state);
    default: return consume(each, state);
  }
}

bool failure_search::skip_round(const item& each, const atn_state& call) {
  if (is_explaining_ || is_in_token(each)) return false;
  if (!is_attempt_ && (horizon_ == nullptr || brackets_.last_quote != nullptr)) return false;
  s_.bound = each.bound;
  const std::span<const char* const> ends =
      rounds_.skip(s_, call, at_, is_attempt_ ? limit_ : std::min(horizon_, limit_));
  // Another derivation may take as a bracket what this one takes as any character.
  if (ends.empty() || (!is_attempt_ && !is_balanced({at_, ends.back()}))) return false;
  for (const char* const end : ends) go(each, call.next, end);
  if (is_attempt_) return true;
  brackets_.note_balanced(at_, ends.back());
  boundaries_.clear();
  skipped_until_ = std::max(skipped_until_, ends.back());
  return true;
}

void failure_search::leave(const item& each) {
  scopes_[each.within].ended_at = at_;
  chart_.leave(each);
}

void failure_search::refuse(const item& each, const atn_state& state) {
  if (at_ == waived_at_ && grammar_.net.is_guard(state)) {
    waived_reach_ = std::max(waived_reach_, reach_of_step(s_, each.place, at_));
    return go(each, state.next);
  }
  const bool wants_to_know = at_end_ != nullptr || !(made_.is_cut || is_attempt_);
  if (wants_to_know && is_cut_step(s_, each.place, at_)) {
    made_.is_cut = true;
    if (at_end_ != nullptr && state.is(op::ask) && !grammar_.net.query_of(state).is_match()
        && !grammar_.net.asks(state, query_kind::word))
      return go(each, state.next);
    if (at_end_ != nullptr) at_end_->push_back({each, at_, false});
  }
  fail(each);
}

void failure_search::choose(const item& each, const atn_state& state) {
  const bool is_in_layout_itself = grammar_.net.machines[state.machine].kind == machine_kind::layout;
  if (is_in_layout_itself && grammar_.shape[each.place].is_absorbing && !is_explaining_) layout_round_ = at_;
  // A long string or comment is crossed at once. Whatever else could happen on the way fails sooner.
  if (state.is_star() && is_in_token(each) && !is_explaining_ && at_end_ == nullptr) {
    const auto [known, is_new] = runs_.try_emplace(each.place);
    if (is_new) {
      const auto [members, takes_wide] =
          first_byte_tables{grammar_, scan_mode::inner, grammar_.paths}.plain_rounds(each.place);
      known->second = make_byte_run(members, takes_wide, grammar_.paths.vector_scans);
    }
    if (const char* const end = known->second.skip(known->second, at_, limit_); end != at_)
      return go(each, each.place, end);
  }
  for (const state_id target : grammar_.net.targets(state)) go(each, target);
}

void failure_search::consume(const item& each, const atn_state& state) {
  s_.hot.actions = each.actions;
  s_.bound = each.bound;
  const char* const end = step_over(s_, each.place, at_);
  if (end == nullptr) return refuse(each, state);
  if (at_end_ != nullptr && end == s_.end && end != at_) at_end_->push_back({each, at_, true});
  if (!is_in_token(each) && end != at_) {
    is_boundary_ = true;
    if (state.is(op::terminal) && !is_attempt_ && end <= limit_)
      brackets_.note(grammar_.net.text_of(state), at_);
  }
  if (state.is(op::bind)) steps_ += steps_per_binding;
  go({none, each.within, each.actions, s_.bound}, state.is(op::terminal) ? state.end() : state.next, end);
}

void failure_search::ask(const item& each, const atn_state& state) {
  const query& asked = grammar_.net.queries[grammar_.query_at(state)];
  if (each.actions > actions_run_ && (asked.is_predicate() || asked.reads_state)) {
    if (asked.is_predicate()) return go(each, state.next);
    made_.is_cut = made_.is_cut || at_ == s_.end || may_start(s_, asked, at_);
    if (!may_start(s_, asked, at_)) return fail(each);
    if (is_attempt_) made_.reached = limit_;  // a scanner that cannot be asked yet may take anything
    return;
  }
  const bool is_token = asked.kind == query_kind::token;
  const bool explains_lookahead = is_explaining_ && grammar_.net.is_guard(state);
  if (!is_token && !explains_lookahead) return consume(each, state);

  s_.text.reach = at_;
  s_.bound = each.bound;
  const char* const end = step_over(s_, each.place, at_);
  is_boundary_ = is_boundary_ || (!is_in_token(each) && !grammar_.net.is_layout(asked));
  if (end != nullptr) go(each, state.next, end);
  if (end == nullptr && !is_token) fail(each);
  if (end != nullptr && end != at_ && grammar_.net.is_layout(asked) && !is_attempt_ && !is_in_token(each))
    layout_ = {at_, end};
  // An answer from the memo does not say how far its scan looked.
  const bool may_go_further =
      end != nullptr && is_token
      && (s_.text.reach > end || !s_.reader.memo.is_empty() || may_have_met_end(s_, state, end));
  if (!is_attempt_ && (end == nullptr || may_go_further || at_end_ != nullptr)) look_inside(each, state, end);
}

/// Follows a token or lookahead, which has matched up to `end` unless that is null.
void failure_search::look_inside(const item& each, const atn_state& state, const char* end) {
  const query& asked = grammar_.net.queries[grammar_.query_at(state)];
  const machine& inside = grammar_.net.machines[asked.machine];
  const binding_id bound =
      s_.bindings.narrowed(s_.bindings.outer(each.bound, state.is_outside() ? 1 : 0), inside.free_variables);
  const bool may_resume =
      at_end_ != nullptr && is_lenient_ && is_cut_character(reach_of_step(s_, each.place, at_), s_.end);
  const way_back back = may_resume ? way_back{each.place, state.next, each.within, each.bound}
                                   : way_back{each.place, none, each.within};
  const scope_id inner = enter(each, inside.entry, bound, back, none);
  scope& made = scopes_[inner];
  if (made.token == none) made.token = inner;
  if (end != nullptr && (made.token_end == nullptr || end > made.token_end)) made.token_end = end;
  made.is_layout = made.is_layout || grammar_.net.is_layout(asked);
}

scope_id failure_search::enter(const item& each, state_id entry, binding_id bound, way_back back,
                               state_id label_end) {
  const scope outer = scopes_[each.within];
  const std::uint64_t kind =
      mix(mix(0, pack(label_end, outer.token)), reinterpret_cast<std::uintptr_t>(outer.token_end));
  const scope_id inner = chart_.enter(entry, each.actions, bound, back, kind);
  if (index_of(inner) == scopes_.size())
    add_scope({at_, back, label_end, outer.token, outer.token_end, outer.is_layout});
  steps_ += 8;
  return inner;
}

}  // namespace augur::detail
