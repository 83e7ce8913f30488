#include "walk/derivations.hpp"

#include "predict/queries.hpp"

namespace augur::detail {
namespace {

/// About two seconds and a few hundred megabytes. Past it, an error gives its place and no more.
constexpr std::size_t most_steps = 30'000'000;

constexpr std::size_t boundaries_kept = 33;

}  // namespace

derivations::derivations(session& s, const walk_point& from, std::size_t actions_run)
    : s_(s), grammar_(s.grammar), actions_run_(actions_run), brackets_(from.brackets) {
  scope_id outer = none;
  for (const activation& each : from.open) {
    const bool is_label = each.resume == none;
    const state_id label_end = is_label ? grammar_.net.states[each.opener].end() : none;
    const scope::way_back back{each.opener, is_label ? grammar_.net.after_close(each.opener) : each.resume,
                               outer};
    outer = add_scope({.began = each.began, .label_end = label_end, .ways_back = {back}}, back);
  }
  start_ = {from.at, {{from.place, outer, from.actions}}};
}

scope_id derivations::add_scope(scope made, const scope::way_back& first) {
  made.stack_hash = first.outer == none ? 0 : scopes_[first.outer].stack_hash;
  if (first.resume != none && !grammar_.shape[first.resume].finishes)
    made.stack_hash = mix(made.stack_hash, index_of(first.resume));
  return scopes_.add(std::move(made));
}

progress derivations::follow(const frontier& from, const char* limit, const char* least_failure) {
  made_ = {from.at, least_failure != nullptr ? least_failure : from.at};
  limit_ = limit;
  last_step_ = steps_ + most_steps;
  failed_.clear();
  agenda_ = {{from.at, from.due}};
  if (!is_attempt_) boundaries_.clear();
  while (!agenda_.empty() && steps_ < last_step_ && !s_.spent.is_exceeded()) {
    auto due = agenda_.extract(agenda_.begin());
    if (due.key() <= limit_) run_position({due.key(), std::move(due.mapped())});
  }
  made_.is_abandoned = steps_ >= last_step_ || s_.spent.is_exceeded();
  return made_;
}

progress derivations::attempt(const frontier& from, const char* limit) {
  const std::size_t kept = scopes_.size();
  is_attempt_ = true;
  const progress made = follow(from, limit);
  is_attempt_ = false;
  scopes_.resize(kept);
  return made;
}

std::vector<derivation> derivations::explain() {
  is_explaining_ = true;
  last_step_ = steps_ + most_steps;
  run_position({made_.failed_at, std::exchange(failed_, {})});
  is_explaining_ = false;
  return std::exchange(failed_, {});
}

void derivations::run_position(frontier here) {
  at_ = s_.text.parsed = here.at;
  due_ = here.due;
  is_boundary_ = false;
  loops_.clear();
  seen_.clear();
  opened_here_.clear();
  while (!due_.empty() && steps_++ < last_step_) {
    const derivation next = due_.back();
    due_.pop_back();
    if (seen_.find(next.hash(), [&](const derivation& other) { return other == next; }) != nullptr) continue;
    seen_.insert(next);
    step(next);
  }
  if (!is_boundary_ || is_explaining_) return;
  stack_hash_ = 0;
  for (const derivation& each : here.due)
    stack_hash_ += mix(each.within == none ? 0 : scopes_[each.within].stack_hash, index_of(each.place));
  if (is_attempt_) return;
  if (boundaries_.size() == boundaries_kept) boundaries_.pop_front();
  here.loops = loops_;
  boundaries_.push_back(std::move(here));
}

void derivations::go(derivation from, state_id place) {
  from.place = place;
  due_.push_back(from);
}

void derivations::go(derivation from, state_id place, const char* at) {
  if (at == at_) return go(from, place);
  if (is_explaining_) return;
  if (!is_in_token(from)) made_.reached = std::max(made_.reached, at);
  from.place = place;
  agenda_[at].push_back(from);
}

void derivations::fail(const derivation& failed) {
  is_boundary_ = is_boundary_ || !is_in_token(failed);
  // Where a token ends, what could have made it longer is no news.
  const char* const token_end = failed.within == none ? nullptr : scopes_[failed.within].token_end;
  if (at_ < made_.failed_at || (token_end != nullptr && at_ <= token_end)) return;
  if (std::exchange(made_.failed_at, at_) != at_) failed_.clear();
  failed_.push_back(failed);
}

void derivations::step(const derivation& each) {
  const atn_state& state = grammar_.net.states[each.place];
  const next_symbols& next = grammar_.next[each.place];
  if (state.is_loop()) loops_.push_back(each);
  // What cannot take the next byte fails here. Why it does is worked out only if nothing gets further.
  if (!is_explaining_ && !next.first[s_.symbol(at_)] && !next.empty[s_.symbol(at_)]) return fail(each);
  switch (state.kind) {
    case op::viable: made_.is_complete = true; return;
    case op::action: return go({none, each.within, std::min(each.actions + 1, actions_run_ + 1)}, state.next);
    case op::left_operand: return go(each, state.next);
    case op::label:
    case op::recovery:
      return enter(each, state.next, {each.place, grammar_.net.after_close(each.place), each.within},
                   state.end());
    case op::close: return scopes_[each.within].label_end == each.place ? leave(each) : go(each, state.next);
    case op::call:
      return enter(each, grammar_.net.entry_of(state.callee()), {each.place, state.next, each.within}, none);
    case op::stop: return leave(each);
    case op::choice: return choose(each, state);
    case op::ask: return ask(each, state);
    default: return consume(each, state);
  }
}

void derivations::choose(const derivation& each, const atn_state& state) {
  const bool is_in_layout_itself = grammar_.net.machines[state.machine].kind == machine_kind::layout;
  if (is_in_layout_itself && grammar_.shape[each.place].is_absorbing && !is_explaining_) layout_round_ = at_;
  // A long string or comment is crossed at once. Whatever else could happen on the way fails sooner.
  if (state.is_star() && is_in_token(each) && !is_explaining_) {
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

void derivations::consume(const derivation& each, const atn_state& state) {
  s_.actions = each.actions;
  const char* const end = step_over(s_, each.place, at_);
  if (end == nullptr) return fail(each);
  if (!is_in_token(each) && end != at_) {
    is_boundary_ = true;
    if (state.is(op::terminal) && !is_attempt_ && end <= limit_)
      brackets_.note(grammar_.net.text_of(state), at_);
  }
  go(each, state.is(op::terminal) ? state.end() : state.next, end);
}

void derivations::ask(const derivation& each, const atn_state& state) {
  const query& asked = grammar_.net.queries[grammar_.query_at(state)];
  if (each.actions > actions_run_ && (asked.is_predicate() || asked.reads_state)) {
    if (asked.is_predicate()) return go(each, state.next);
    if (!may_start(s_, asked, at_)) return fail(each);
    if (is_attempt_) made_.reached = limit_;  // a scanner that cannot be asked yet may take anything
    return;
  }
  const bool is_token = asked.kind == query_kind::token;
  const bool explains_lookahead =
      is_explaining_ && asked.kind == query_kind::lookahead && state.wanted() == 1;
  if (!is_token && !explains_lookahead) return consume(each, state);

  s_.text.reach = at_;
  const char* const end = step_over(s_, each.place, at_);
  is_boundary_ = is_boundary_ || (!is_in_token(each) && !grammar_.net.is_layout(asked));
  if (end != nullptr) go(each, state.next, end);
  if (end == nullptr && !is_token) fail(each);
  // An answer from the memo does not say how far its scan looked.
  if (!is_attempt_ && (end == nullptr || (is_token && (s_.text.reach > end || !s_.reader.memo.is_empty())))) {
    const scope_id inner =
        open(each, grammar_.net.machines[asked.machine].entry, {each.place, none, each.within}, none);
    scope& made = scopes_[inner];
    if (made.token == none) made.token = inner;
    if (end != nullptr && (made.token_end == nullptr || end > made.token_end)) made.token_end = end;
    made.is_layout = made.is_layout || grammar_.net.is_layout(asked);
  }
}

scope_id derivations::open(const derivation& each, state_id entry, scope::way_back back, state_id label_end) {
  const scope& outer = scopes_[each.within];
  const auto key = std::tuple{entry, label_end, outer.token, outer.token_end, each.actions};
  const auto [known, is_new] = opened_here_.try_emplace(key, id_at<scope_id>(scopes_.size()));
  if (is_new) {
    add_scope({at_, label_end, outer.token, outer.token_end, outer.is_layout}, back);
    go({none, known->second, each.actions}, entry);
  }
  scopes_[known->second].ways_back.push_back(back);
  steps_ += 8;
  return known->second;
}

void derivations::enter(const derivation& each, state_id entry, scope::way_back back, state_id label_end) {
  const scope_id inner = open(each, entry, back, label_end);
  for (const std::size_t actions : scopes_[inner].ended_empty) go({none, back.outer, actions}, back.resume);
}

void derivations::leave(const derivation& each) {
  scope& ended = scopes_[each.within];
  if (ended.began == at_) ended.ended_empty.push_back(each.actions);
  for (const scope::way_back& back : ended.ways_back) {
    if (back.resume != none) go({none, back.outer, each.actions}, back.resume);
  }
}

}  // namespace augur::detail
