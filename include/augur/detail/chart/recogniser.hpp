#pragma once

// The general parser's first pass: fills a chart from one place on, for as far as it takes to be sure.
//
// That is until all items have failed, or until a *bottleneck*: a position with one item, which has one
// stack. Every derivation passes through that, so the first way to it is the start of the first derivation.

#include <augur/detail/atn/automaton.hpp>
#include <augur/detail/chart/chart.hpp>
#include <augur/detail/predict/step_over.hpp>
#include <augur/detail/runtime.hpp>

namespace augur::detail {

struct chart_question {
  state_id place;
  scan_mode mode;
  const char* at;
  const frame* top = nullptr;
  bool is_last_resort = false;  // it may use up the budget, and giving up is an error
  bool spans_machine = false;   // it must go on at least until the place's machine returns
  bool stops_early = false;     // a match need not be the longest
};

/// What a state that consumes or tests comes to.
struct passage {
  const char* end = nullptr;
  binding_id bound = unbound;
  bool is_presumed = false;  // a scanner that cannot be asked yet may take anything
};

/// An `Account` is opened on a session for one chart. It bounds the work and the memory, and names the kind
/// of list to use.
template <class Account>
class recogniser {
 public:
  using session_type = typename Account::session_type;
  template <class T>
  using list = typename Account::template list<T>;
  using chart = typename Account::chart;
  using script = typename Account::script;

  constexpr recogniser(session_type& s, const chart_question& asked)
      : first_bound(s.bound),
        s_(s),
        grammar_(s.grammar),
        asked_(asked),
        keeper_(s.bindings, binding_table::text_identity::content),
        own_binding_(s),
        account_(s, asked),
        chart_(s.grammar.net, asked.mode != scan_mode::inner),
        outermost_(chart_.add_scope(asked.at)),
        next_frame_(asked.top) {
    facts_.push_back({.is_in_first_machine = true});
    const item first{grammar_.shape[asked.place].forward, outermost_, 0, first_bound};
    chart_.restart(asked.at, {&first, 1});
  }
  recogniser(const recogniser&) = delete;
  constexpr recogniser& operator=(const recogniser&) = delete;
  constexpr ~recogniser() = default;

  /// False if it has given up.
  constexpr bool run();

  /// Counts work and memory that are not the chart's own. False once it must give up.
  constexpr bool spend(std::size_t work, std::size_t other_bytes = 0) {
    return account_.spend(
        work + chart_.steps - std::exchange(steps_charged_, chart_.steps),
        chart_.bytes() + facts_.size() * sizeof(scope_facts) + calls_.size() * sizeof(scope_id) + other_bytes,
        chart_.at());
  }

  /// Whether the byte at `at`, if that has come, lets anything go on from `place`.
  [[nodiscard]] constexpr bool may_go_on(state_id place, const char* at) const {
    return (at == s_.end && s_.text.may_grow()) || grammar_.may_go_on(place, s_.symbol(at), asked_.mode);
  }

  constexpr passage pass(state_id place, const char* at, bool has_acted, binding_id bound);

  /// What the callee sees of `bound`.
  [[nodiscard]] constexpr binding_id binding_in(const atn_state& call, binding_id bound) const {
    return s_.bindings.narrowed(bound, grammar_.net.machines[call.callee()].free_variables);
  }

  /// The scope of a call, or `none`.
  [[nodiscard]] constexpr scope_id called(state_id entry, const char* at, bool has_acted,
                                          binding_id bound) const;

  /// Whether the stretch ends inside the scope.
  [[nodiscard]] constexpr bool holds_goal(scope_id id) const { return facts_[index_of(id)].holds_goal; }

  [[nodiscard]] constexpr const chart& filled() const { return chart_; }

  const binding_id first_bound;
  const char* bottleneck = nullptr;
  const char* match_end = nullptr;  // of a token or lookahead
  bool is_complete = false;
  bool has_guessed = false;  // at a predicate behind an action
  lean_vector<state_id>
      return_places;  // of the parser's own frames, innermost first, as far as it has read them

 private:
  struct scope_facts {
    std::uint32_t depth = 0;
    bool has_one_stack = true;
    bool is_in_first_machine = false;
    bool holds_goal = false;
  };

  constexpr void step(const item& each);
  constexpr void leave(const item& each);
  constexpr void close_position();
  [[nodiscard]] constexpr bool is_at_bottleneck() const;
  [[nodiscard]] constexpr bool is_too_deep() const;
  constexpr void mark_goal(scope_id innermost);

  session_type& s_;
  const automaton& grammar_;
  chart_question asked_;
  binding_table::keeper keeper_;
  rebinding own_binding_;
  Account account_;
  chart chart_;
  scope_id outermost_;
  const frame* next_frame_;
  list<scope_facts> facts_;
  list<scope_id> calls_;  // in the order of their positions
  lean_vector<scope_id> presumed_;
  std::size_t steps_charged_ = 0;
};

template <class Account>
constexpr bool recogniser<Account>::run() {
  constexpr std::size_t items_between_checks = 256;
  constexpr std::size_t work_per_item = 3;  // beside the step that puts it
  while (chart_.advance()) {
    if (is_too_deep()) account_.exceed_depth();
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

template <class Account>
constexpr void recogniser<Account>::step(const item& each) {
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
      if (end != nullptr) account_.note_step(each.place, end);
      if (is_presumed) presumed_.push_back(each.within);
      is_complete = is_complete || is_presumed;
  }
}

template <class Account>
constexpr passage recogniser<Account>::pass(state_id place, const char* at, bool has_acted,
                                            binding_id bound) {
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

template <class Account>
constexpr void recogniser<Account>::leave(const item& each) {
  if (each.within == outermost_ && asked_.mode == scan_mode::inner) {
    match_end = chart_.at();
  } else if (each.within == outermost_) {
    AUGUR_ASSERT(next_frame_ != nullptr);  // the outermost frame never returns
    outermost_ = chart_.add_scope(asked_.at);
    return_places.push_back(next_frame_->return_place);
    chart_.add_way_back(each.within, {none, return_places.back(), outermost_});
    next_frame_ = next_frame_->parent;
  }
  chart_.leave(each);
}

/// Only now are all the ways back out of this position's scopes known.
template <class Account>
constexpr void recogniser<Account>::close_position() {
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
        made.depth = (std::min)(made.depth, facts_[index_of(back.outer)].depth + own);
      });
    }
    facts_.push_back(made);
  }
}

/// Once one derivation is complete, a later item must be followed to its end, since it may yet fail.
template <class Account>
constexpr bool recogniser<Account>::is_at_bottleneck() const {
  if (asked_.mode == scan_mode::inner || is_complete || chart_.at() == asked_.at || chart_.due().size() != 1
      || chart_.has_later_items())
    return false;
  const scope_facts& facts = facts_[index_of(chart_.due().front().within)];
  return facts.has_one_stack && !(asked_.spans_machine && facts.is_in_first_machine);
}

template <class Account>
constexpr bool recogniser<Account>::is_too_deep() const {
  return !is_complete && !chart_.has_later_items()
         && std::ranges::all_of(chart_.due(), [&](const item& each) {
              return facts_[index_of(each.within)].depth > account_.max_depth();
            });
}

template <class Account>
constexpr void recogniser<Account>::mark_goal(scope_id innermost) {
  for (lean_vector<scope_id> pending{innermost}; !pending.empty();) {
    const scope_id id = pending.back();
    pending.pop_back();
    if (!std::exchange(facts_[index_of(id)].holds_goal, true))
      chart_.for_each_way_back(id, [&](const way_back& back) { pending.push_back(back.outer); });
  }
}

template <class Account>
constexpr scope_id recogniser<Account>::called(state_id entry, const char* at, bool has_acted,
                                               binding_id bound) const {
  auto each = std::ranges::partition_point(calls_, [&](scope_id id) { return chart_[id].began < at; });
  for (; each != calls_.end() && chart_[*each].began == at; ++each) {
    if (chart_[*each].entry == entry && chart_[*each].has_acted == has_acted && chart_[*each].bound == bound)
      return *each;
  }
  return none;
}

}  // namespace augur::detail
