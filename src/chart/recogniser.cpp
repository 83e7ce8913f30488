#include "chart/recogniser.hpp"

#include "predict/queries.hpp"

namespace augur::detail {
namespace {

/// Putting an item costs one step, and this many more if it is new.
constexpr std::size_t work_per_item = 3;

constexpr std::size_t work_per_chart = 100;

/// No smaller `cache_bytes` lowers this, so none changes a verdict.
constexpr std::size_t least_own_bytes = std::size_t{64} << 20U;

/// The second pass keeps offsets in 32 bits.
constexpr std::ptrdiff_t longest_stretch = 0x7FFFFFFF;

}  // namespace

recogniser::recogniser(session& s, const chart_question& asked)
    : first_bound(s.bound),
      s_(s),
      grammar_(s.grammar),
      asked_(asked),
      keeper_(s.bindings, binding_table::text_identity::content),
      own_binding_(s),
      binding_bytes_before_(s.bindings.bytes()),
      chart_(s.grammar.net, asked.mode != scan_mode::inner),
      outermost_(chart_.add_scope(asked.at)),
      next_frame_(asked.top),
      facts_{{.is_in_first_machine = true}},
      work_before_(s.spent.work),
      excused_before_(s.spent.excused) {
  const item first{grammar_.shape[asked.place].forward, outermost_, 0, first_bound};
  chart_.restart(asked.at, {&first, 1});
  s.spent.work += work_per_chart;
  ++s.open_charts;
}

// The DFA's dominance makes some choices cheap that are cubic here. So if this gives up, the DFA goes on with
// all the budget that it had.
recogniser::~recogniser() {
  --s_.open_charts;
  const std::size_t used = s_.spent.work - work_before_;
  s_.spent.excused = excused_before_ + (has_given_up_ ? 0 : used);
  if (!has_given_up_) return;
  s_.spent.work = work_before_;
  s_.spent.wasted += used;
}

bool recogniser::spend(std::size_t work, std::size_t other_bytes) {
  s_.spent.work += work + chart_.steps - std::exchange(steps_charged_, chart_.steps);
  const std::size_t bytes = chart_.bytes() + facts_.size() * sizeof(scope_facts)
                            + calls_.size() * sizeof(scope_id) + (s_.bindings.bytes() - binding_bytes_before_)
                            + other_bytes;
  constexpr std::size_t step = std::size_t{1} << 20U;
  if (bytes > s_.peak_chart_bytes && std::exchange(s_.peak_chart_bytes, bytes) / step < bytes / step)
    s_.shared.yield_to(s_);
  const bool has_room =
      bytes <= std::max(grammar_.limits.cache_bytes / 2, least_own_bytes) - scan_memo::most_bytes
      && chart_.at() - asked_.at < longest_stretch;
  if (!has_room && asked_.is_last_resort) s_.spent.exceed(overrun::memory);
  if (!s_.widen_budget()) return false;
  has_given_up_ =
      !asked_.is_last_resort && (!has_room || s_.spent.work + s_.spent.wasted > s_.spent.allowed() / 8 * 7);
  if (has_given_up_) s_.chart_gave_up_at = chart_.at();
  return !has_given_up_;
}

bool recogniser::run() {
  constexpr std::size_t items_between_checks = 256;
  while (chart_.advance()) {
    if (is_too_deep()) s_.spent.exceed(overrun::depth);
    if (is_at_bottleneck() && !s_.spent.is_exceeded()) {
      bottleneck = chart_.at();
      mark_goal(chart_.due().front().within);
      return true;
    }
    s_.text.look_at(chart_.at());
    do {
      std::size_t taken = 0;
      for (; taken < items_between_checks && !chart_.due().empty(); ++taken) step(chart_.take());
      if (!spend(taken * work_per_item)) return false;
    } while (!chart_.due().empty());
    if (asked_.stops_early && match_end != nullptr) return true;
    close_position();
  }
  for (const scope_id each : presumed_) mark_goal(each);
  return true;
}

void recogniser::step(const item& each) {
  const char* const at = chart_.at();
  if (!may_go_on(each.place, at)) return;
  const atn_state& state = grammar_.net.states[each.place];
  const auto forward = [&](state_id place) { return grammar_.shape[place].forward; };
  switch (state.kind) {
    case op::viable: is_complete = true; return;
    case op::stop: return leave(each);
    case op::action:
      return chart_.put(
          {forward(state.next), each.within, asked_.mode != scan_mode::inner ? 1U : 0U, each.bound});
    case op::choice:
      for (const state_id target : grammar_.net.targets(state))
        chart_.put({forward(target), each.within, each.actions, each.bound});
      return;
    case op::call: {
      // A call in tail position is a jump, which keeps right recursion linear.
      const state_id entry = forward(grammar_.net.entry_of(state));
      const state_id back = grammar_.return_place(state);
      if (back == none) return chart_.put({entry, each.within, each.actions, each.bound});
      const std::size_t known = chart_.extent().scopes;
      if (const scope_id inner = chart_.enter(entry, each.actions, binding_in(state, each.bound),
                                              {each.place, back, each.within, each.bound});
          index_of(inner) == known)
        calls_.push_back(inner);
      return;
    }
    default:
      const auto [end, bound, is_presumed] = pass(each.place, at, each.actions != 0, each.bound);
      if (end != nullptr) chart_.put({forward(state.next), each.within, each.actions, bound}, end);
      if (is_presumed) presumed_.push_back(each.within);
      is_complete = is_complete || is_presumed;
  }
}

recogniser::passage recogniser::pass(state_id place, const char* at, bool has_acted, binding_id bound) {
  const atn_state& state = grammar_.net.states[place];
  if (has_acted && state.is(op::ask)) {
    const query& asked = grammar_.net.query_of(state);
    has_guessed = has_guessed || asked.is_predicate() || asked.reads_state;
    if (asked.is_predicate()) return {at, bound};
    if (asked.reads_state && s_.text.may_grow()) s_.text.await_character(at);
    if (asked.reads_state) return {nullptr, bound, may_start(s_, asked, at)};
  }
  s_.bound = bound;
  const char* const end = step_over(s_, place, at);
  return {end, s_.bound};
}

void recogniser::leave(const item& each) {
  if (each.within == outermost_ && asked_.mode == scan_mode::inner) {
    match_end = chart_.at();
  } else if (each.within == outermost_) {
    AUGUR_ASSERT(next_frame_ != nullptr);  // the outermost frame never returns
    outermost_ = chart_.add_scope(asked_.at);
    chart_.add_way_back(each.within,
                        {none, return_places.emplace_back(next_frame_->return_place), outermost_});
    next_frame_ = next_frame_->parent;
  }
  chart_.leave(each);
}

/// Only now are all the ways back out of this position's scopes known.
void recogniser::close_position() {
  for (std::size_t index = facts_.size(); index < chart_.extent().scopes; ++index) {
    const auto id = id_at<scope_id>(index);
    scope_facts made;
    if (chart_[id].entry != none) {
      const scope_facts first = facts_[index_of(chart_.first_outer(id))];
      made = {none, first.has_one_stack, first.is_in_first_machine};
      std::size_t ways = 0;
      chart_.for_each_way_back(id, [&](const way_back& back) {
        made.has_one_stack = made.has_one_stack && ++ways == 1;
        if (back.outer >= id) return;
        const std::uint32_t own = grammar_.shape[back.resume].ends_rule_call ? 1 : 0;
        made.depth = std::min(made.depth, facts_[index_of(back.outer)].depth + own);
      });
    }
    facts_.push_back(made);
  }
}

/// Once one derivation is complete, a later item must be followed to its end, since it may yet fail.
bool recogniser::is_at_bottleneck() const {
  if (asked_.mode == scan_mode::inner || is_complete || chart_.at() == asked_.at || chart_.due().size() != 1
      || chart_.has_later_items())
    return false;
  const scope_facts& facts = facts_[index_of(chart_.due().front().within)];
  return facts.has_one_stack && !(asked_.spans_machine && facts.is_in_first_machine);
}

bool recogniser::is_too_deep() const {
  return !is_complete && !chart_.has_later_items()
         && std::ranges::all_of(chart_.due(), [&](const item& each) {
              return facts_[index_of(each.within)].depth > grammar_.limits.max_depth;
            });
}

void recogniser::mark_goal(scope_id innermost) {
  for (std::vector<scope_id> pending{innermost}; !pending.empty();) {
    const scope_id id = pending.back();
    pending.pop_back();
    if (!std::exchange(facts_[index_of(id)].holds_goal, true))
      chart_.for_each_way_back(id, [&](const way_back& back) { pending.push_back(back.outer); });
  }
}

scope_id recogniser::called(state_id entry, const char* at, bool has_acted, binding_id bound) const {
  auto each = std::ranges::partition_point(calls_, [&](scope_id id) { return chart_[id].began < at; });
  for (; each != calls_.end() && chart_[*each].began == at; ++each) {
    if (chart_[*each].entry == entry && chart_[*each].has_acted == has_acted && chart_[*each].bound == bound)
      return *each;
  }
  return none;
}

}  // namespace augur::detail
