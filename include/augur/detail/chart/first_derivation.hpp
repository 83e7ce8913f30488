#pragma once

// The general parser's second pass: walks the first derivation through a filled chart, and notes its choices.
//
// At each choice it takes the first target that is *viable*: from which, under the calls that are really
// open, the end of the stretch can be reached. That is a depth-first search within one call. It steps over an
// inner call by the ends that the chart has for it, and remembers its answers for as long as the call is
// open. So a call costs no more than the items of its scope did.

#include <augur/detail/chart/recogniser.hpp>
#include <augur/detail/chart/script.hpp>

namespace augur::detail {

template <class Recogniser>
class derivation_writer {
  using chart = typename Recogniser::chart;
  using script = typename Recogniser::script;
  template <class T>
  using list = typename Recogniser::template list<T>;

 public:
  constexpr derivation_writer(const automaton& grammar, Recogniser& found, const chart_question& asked,
                              script& made)
      : grammar_(grammar), net_(grammar.net), found_(found), asked_(asked), made_(made) {
    open_.push_back({none, asked.at, calls_made_++});
    for (std::size_t i = found.return_places.size(); i-- > 0;)
      open_.push_back({found.return_places[i], asked.at, calls_made_++});
    first_level_ = static_cast<std::uint32_t>(open_.size() - 1);
    if (asked.spans_machine) begin_plan();
  }

  /// False if the recogniser's budget has run out. The script's first choice is that of `asked.place`.
  constexpr bool run() {
    bool is_first = true;
    for (point here{asked_.at, asked_.place, first_level_, found_.first_bound}; !is_at_goal(here);
         is_first = false) {
      const atn_state& state = net_.states[here.place];
      // What lies behind an action has been guessed at, and is predicted again once that has run.
      if (state.is(op::action) && found_.has_guessed && !is_planning_) break;
      if (state.is(op::choice)) {
        choose(here, is_first);
      } else if (state.is(op::call)) {
        enter(here);
      } else if (state.is(op::stop)) {
        is_planning_ = is_planning_ && here.level != first_level_;
        leave(here);
        open_.pop_back();
      } else if (pass(here) != progress::goes_on) {
        break;
      }
      if (!spend()) return false;
    }
    return spend();
  }

 private:
  enum class progress : std::uint8_t { fails, goes_on, succeeds, branches };

  struct point {
    const char* at;
    state_id place;
    std::uint32_t level;  // in `open_`
    binding_id bound;
    bool has_acted = false;
  };

  struct open_call {
    state_id resume;
    const char* began;
    std::uint32_t number;
    binding_id bound = none;         // to go on with, if the call has one of its own
    const char* last_end = nullptr;  // past which nothing in it is viable, if that is known
    std::uint32_t plan = none;
  };

  struct answer {
    std::uint32_t offset = 0;
    std::uint32_t call = 0;
    state_id place = none;
    binding_id bound = unbound;
    bool has_acted = false;
    bool is_viable = false;

    [[nodiscard]] constexpr bool is_empty() const { return place == none; }
    [[nodiscard]] constexpr std::uint64_t hash() const {
      return mix(pack(offset, place), pack(bound, call) * 0x100001U);
    }
  };

  /// A choice, call or stop whose ways on are being tried.
  struct branch {
    point from;
    std::uint32_t next;  // a target's rank, or one of the chart's endings
  };

  [[nodiscard]] constexpr state_id forward(state_id place) const { return grammar_.shape[place].forward; }

  [[nodiscard]] constexpr bool is_at_goal(const point& here) const {
    return net_.states[here.place].is(op::viable)
           || (found_.bottleneck != nullptr && here.at >= found_.bottleneck);
  }

  constexpr bool spend() {
    constexpr std::size_t work_per_step = 2;
    const std::size_t bytes =
        (answers_.is_full() ? 3 : 1) * answers_.bytes() + branches_.size() * sizeof(branch)
        + made_.choices.size() * sizeof(typename script::choice) + open_.size() * sizeof(open_call);
    is_spent_ = is_spent_ || !found_.spend(work_per_step * (std::exchange(steps_, 0) + 1), bytes);
    return !is_spent_;
  }

  constexpr void go(point& here, state_id place, const char* at) const {
    here.place = at == here.at ? forward(place) : forward(net_.aged(forward(place)));
    here.at = at;
  }

  constexpr void leave(point& here) const {
    const open_call& left = open_[here.level];
    AUGUR_ASSERT(here.level != 0);
    here.place = forward(here.at == left.began ? left.resume : net_.aged(left.resume));
    if (left.bound != none) here.bound = left.bound;
    --here.level;
  }

  constexpr progress pass(point& here) {
    const atn_state& state = net_.states[here.place];
    here.has_acted = here.has_acted || state.is(op::action);
    const auto [end, bound, is_presumed] = state.is(op::action)
                                               ? passage{here.at, here.bound}
                                               : found_.pass(here.place, here.at, here.has_acted, here.bound);
    if (end == nullptr) return is_presumed ? progress::succeeds : progress::fails;
    here.bound = bound;
    go(here, state.next, end);
    return progress::goes_on;
  }

  /// The first rank from `rank` on whose target the next byte allows, or `none`.
  [[nodiscard]] constexpr std::uint32_t next_rank(const point& here, std::uint32_t rank,
                                                  bool as_aged = false) {
    const state_id choice = as_aged ? net_.aged(here.place) : here.place;
    for (const atn_state& state = net_.states[choice]; rank < state.target_count(); ++rank, ++steps_) {
      if (found_.may_go_on(forward(net_.target(choice, state.preferred(rank))), here.at)) return rank;
    }
    return none;
  }

  [[nodiscard]] constexpr point at_rank(point here, std::uint32_t rank) const {
    here.place = forward(net_.target(here.place, net_.states[here.place].preferred(rank)));
    return here;
  }

  constexpr void begin_plan() {
    open_.back().plan = static_cast<std::uint32_t>(made_.plans.size());
    made_.plans.push_back({});
    is_planning_ = true;
  }

  constexpr void choose(point& here, bool is_first) {
    std::uint32_t rank = next_rank(here, 0);
    AUGUR_ASSERT(rank != none);
    for (std::uint32_t later = 0;
         (later = next_rank(here, rank + 1)) != none && !is_viable(at_rank(here, rank));)
      rank = later;
    const std::uint32_t taken = net_.states[here.place].preferred(rank);
    if (is_first || next_rank(here, next_rank(here, 0, true) + 1, true) != none)
      made_.choices.push_back({here.at, net_.aged(here.place), taken});
    if (is_planning_ && net_.machine_at(here.place).is_planned)
      made_.plans[open_.back().plan].push_back(taken);
    here = at_rank(here, rank);
  }

  /// Null if the stretch may end inside the call.
  [[nodiscard]] constexpr const char* last_end_of(const atn_state& call, const point& inside) const {
    const scope_id scope =
        found_.called(forward(net_.entry_of(call)), inside.at, inside.has_acted, inside.bound);
    if (scope == none || found_.holds_goal(scope) || found_.filled()[scope].last_ending == none)
      return nullptr;
    return found_.filled().ending_at(found_.filled()[scope].last_ending).at;
  }

  [[nodiscard]] constexpr bool is_past_end(const point& here) const {
    return open_[here.level].last_end != nullptr && here.at > open_[here.level].last_end;
  }

  constexpr void enter(point& here) {
    const atn_state& call = net_.states[here.place];
    if (const state_id back = grammar_.return_place(call); back != none) {
      const binding_id outer = std::exchange(here.bound, found_.binding_in(call, here.bound));
      open_.push_back({back, here.at, calls_made_++, outer, last_end_of(call, here)});
      ++here.level;
    }
    if (is_planning_ && net_.machines[call.callee()].is_planned) begin_plan();
    here.place = forward(net_.entry_of(call));
  }

  [[nodiscard]] constexpr answer key_of(const point& here) const {
    return {static_cast<std::uint32_t>(here.at - asked_.at), open_[here.level].number, here.place, here.bound,
            here.has_acted};
  }

  /// What is known of `here`; or else it becomes a branch.
  constexpr progress recall(const point& here, std::uint32_t first) {
    const answer key = key_of(here);
    const answer* const known = answers_.find(key.hash(), [&](const answer& each) {
      return each.offset == key.offset && each.call == key.call && each.place == key.place
             && each.bound == key.bound && each.has_acted == key.has_acted;
    });
    if (known != nullptr) return known->is_viable ? progress::succeeds : progress::fails;
    branches_.push_back({here, first});
    return progress::branches;
  }

  constexpr void return_to(point& here, const typename chart::ending& ended) const {
    go(here, net_.states[here.place].next, ended.at);
    here.has_acted = ended.actions != 0;
  }

  constexpr progress step_over_call(point& here) {
    const atn_state& call = net_.states[here.place];
    const state_id entry = forward(net_.entry_of(call));
    if (grammar_.return_place(call) == none) {
      here.place = entry;
      return progress::goes_on;
    }
    const scope_id inner = found_.called(entry, here.at, here.has_acted, found_.binding_in(call, here.bound));
    if (inner == none) return progress::fails;
    if (found_.holds_goal(inner)) return progress::succeeds;
    const typename chart::link last = found_.filled()[inner].last_ending;
    if (last == none) return progress::fails;
    if (found_.filled().ending_at(last).earlier != none) return recall(here, last);
    return_to(here, found_.filled().ending_at(last));
    return progress::goes_on;
  }

  /// Goes on while there is one way. Ways that join must not all go far, so a choice every few bytes is a
  /// branch, and so is a second return.
  constexpr progress follow(point here) {
    constexpr std::ptrdiff_t block = 64;
    const std::ptrdiff_t first_block = (here.at - asked_.at) / block;
    const std::uint32_t first_level = here.level;
    for (progress made = progress::goes_on;; ++steps_) {
      if (made != progress::goes_on) return made;
      if (is_past_end(here)) return progress::fails;
      if (is_at_goal(here)) return progress::succeeds;
      if (!found_.may_go_on(here.place, here.at)) return progress::fails;
      const atn_state& state = net_.states[here.place];
      if (state.is(op::choice)) {
        const std::uint32_t rank = next_rank(here, 0);
        if (rank == none) return progress::fails;
        if ((here.at - asked_.at) / block != first_block || next_rank(here, rank + 1) != none)
          return recall(here, rank);
        here = at_rank(here, rank);
      } else if (state.is(op::stop)) {
        if (here.level != first_level) return recall(here, 0);
        leave(here);
      } else {
        made = state.is(op::call) ? step_over_call(here) : pass(here);
      }
    }
  }

  constexpr progress try_next_way(branch& open) {
    point here = open.from;
    if (net_.states[here.place].is(op::choice))
      return follow(at_rank(here, std::exchange(open.next, next_rank(here, open.next + 1))));
    if (net_.states[here.place].is(op::stop)) {
      open.next = none;
      leave(here);
      return follow(here);
    }
    const typename chart::ending& ended = found_.filled().ending_at(open.next);
    open.next = ended.earlier;
    return_to(here, ended);
    return follow(here);
  }

  constexpr bool is_viable(const point& from) {
    constexpr std::size_t steps_between_checks = 1024;
    bool is_found = follow(from) == progress::succeeds;
    while (!branches_.empty() && ((steps_ < steps_between_checks && !answers_.is_full()) || spend())) {
      if (!is_found && branches_.back().next != none) {
        is_found = try_next_way(branches_.back()) == progress::succeeds;
        continue;
      }
      answer made = key_of(branches_.back().from);
      made.is_viable = is_found;
      answers_.insert(made);
      branches_.pop_back();
    }
    return is_found || is_spent_;
  }

  const automaton& grammar_;
  const network& net_;
  Recogniser& found_;
  const chart_question& asked_;
  script& made_;
  list<open_call> open_;
  std::uint32_t first_level_ = 0;
  std::uint32_t calls_made_ = 0;
  bool is_planning_ = false;
  open_table<answer> answers_;
  list<branch> branches_;
  std::size_t steps_ = 0;
  bool is_spent_ = false;
};

}  // namespace augur::detail
