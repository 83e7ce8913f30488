#pragma once

// Finds how all that stands before a corner matches the empty text. A step is chosen after its operand, so
// the typed code is led along this way, where it would otherwise predict.

#include <augur/detail/predict/step_over.hpp>

#include <algorithm>

namespace augur::detail {

/// A choice and its target; or a call of a goal and, if that sets its empty match apart, the rule's
/// alternative.
struct forced_choice {
  static constexpr std::uint32_t at_corner = std::uint32_t{none} - 1;

  state_id place;  // `none` for a call
  std::uint32_t taken;
};

/// A depth-first search. What follows an empty match does not depend on how that was made, so the first will
/// do.
template <class Session>
class empty_way_finder {
 public:
  constexpr empty_way_finder(Session& s, const char* at, lean_vector<forced_choice>& way)
      : s_(s), net_(s.grammar.net), at_(at), way_(way), keeper_(s.bindings) {}

  /// The rounds of a loop share their corners, so it comes to one in the earliest round that it can.
  constexpr bool to_corner(const corner& wanted) {
    own_cycle_ = net_.cycle_of(wanted.alternative);
    const std::size_t size = way_.size();
    for (std::size_t rounds = 0;; ++rounds) {
      rounds_left_ = rounds;
      wants_more_rounds_ = false;
      if (through(net_.entry_of(wanted.alternative), wanted.calls)) return true;
      way_.resize(size);
      if (!wants_more_rounds_ || s_.spent.is_exceeded()) return false;
    }
  }

  /// From `entry` through `calls`, or without any to its machine's stop.
  constexpr bool through(state_id entry, std::span<const state_id> calls) {
    lean_vector<dead_end> dead_ends;
    const rebinding inside{s_};
    return s_.spent.recurse([&] { return from(entry, calls, dead_ends); });
  }

  /// By the alternatives as they are written, none of which may come back to a rule that is open.
  constexpr bool empty_match(machine_id goal) {
    const machine& owner = net_.machines[goal];
    if (barred_.contains(std::pair{owner.written, s_.bound})) return false;
    const std::size_t barred_before = barred_.size();
    barred_.push_back({owner.written, s_.bound});
    for (std::uint32_t i = 0; i < net_.tree.operands(owner.body).size(); ++i) {
      if (!attempt({none, i}, [&] {
            return through(net_.entry_of(id_at<machine_id>(index_of(owner.first_alternative) + i)), {});
          }))
        continue;
      // Those that failed in here may have done so only because this rule was open.
      barred_.resize(barred_before);
      return true;
    }
    return false;
  }

 private:
  struct dead_end {
    state_id place;
    std::size_t rounds_left;
    binding_id bound;

    friend constexpr bool operator==(dead_end, dead_end) = default;
  };

  constexpr bool attempt(forced_choice made, auto rest) {
    const std::size_t size = way_.size();
    const rebinding inside{s_};
    way_.push_back(made);
    if (rest()) return true;
    way_.resize(size);
    return false;
  }

  constexpr bool from(state_id place, std::span<const state_id> calls, lean_vector<dead_end>& dead_ends) {
    for (;; place = net_.states[place].next) {
      place = s_.grammar.shape[place].forward;
      const atn_state& state = net_.states[place];
      if (++s_.spent.work > s_.spent.allowed() && !s_.widen_budget()) return false;
      if (state.is(op::stop)) return calls.empty();
      if (calls.empty() && !s_.grammar.shape[place].may_be_empty) return false;
      if (state.is(op::choice)) return choose(place, calls, dead_ends);
      if (!calls.empty() && net_.aged(place) == calls.front() && comes_to_corner(state, calls)) return true;
      if (!passes(place)) return false;
    }
  }

  constexpr bool choose(state_id place, std::span<const state_id> calls, lean_vector<dead_end>& dead_ends) {
    if (dead_ends.contains(dead_end{place, rounds_left_, s_.bound})) return false;
    const atn_state& state = net_.states[place];
    // What follows a loop has lower numbers than its choice, and its rounds higher ones.
    const bool holds_corner = !calls.empty() && state.is_loop() && calls.front() > net_.aged(place);
    for (std::uint32_t rank = 0; rank < state.target_count(); ++rank) {
      const std::uint32_t taken = state.preferred(rank);
      const std::size_t rounds = holds_corner && taken + 1 != state.target_count() ? 1 : 0;
      if (rounds > rounds_left_) {
        wants_more_rounds_ = true;
        continue;
      }
      rounds_left_ -= rounds;
      const auto rest = [&] { return from(net_.target(place, taken), calls, dead_ends); };
      if (attempt({net_.aged(place), taken}, [&] { return s_.spent.recurse(rest); })) return true;
      rounds_left_ += rounds;
    }
    dead_ends.push_back({place, rounds_left_, s_.bound});
    return false;
  }

  constexpr bool comes_to_corner(const atn_state& call, std::span<const state_id> calls) {
    if (calls.size() == 1) return attempt({none, forced_choice::at_corner}, [] { return true; });
    const std::size_t size = way_.size();
    if (through(net_.entry_of(call), calls.subspan(1))) return true;
    way_.resize(size);
    return false;
  }

  constexpr bool passes(state_id place) {
    const atn_state& state = net_.states[place];
    if (state.is(op::action)) return true;
    if (!state.is(op::call)) return !net_.always_consumes(state) && step_over(s_, place, at_) == at_;
    const machine& callee = net_.machines[state.callee()];
    if (callee.empty_match != none) return empty_match(state.callee());
    if (callee.kind == machine_kind::goal && callee.cycle == own_cycle_)
      return false;  // it is another corner
    if (callee.kind == machine_kind::goal) way_.push_back({none, none});
    return through(net_.entry_of(state), {});
  }

  Session& s_;
  const network& net_;
  const char* at_;
  lean_vector<forced_choice>& way_;
  binding_table::keeper keeper_;
  std::uint32_t own_cycle_ = none;
  std::size_t rounds_left_ = 0;
  bool wants_more_rounds_ = false;
  lean_vector<std::pair<rule_id, binding_id>> barred_;  // open, or known to fail while those are
};

/// Appends the first such way, if there is one. It ends with the corner's own call, which is `at_corner`.
template <class Session>
constexpr bool find_empty_way(Session& s, corner_id wanted, const char* at, lean_vector<forced_choice>& way) {
  const corner& found = s.grammar.net.corners[wanted];
  empty_way_finder<Session> finder{s, at, way};
  return found.calls.empty() ? finder.empty_match(found.alternative) : finder.to_corner(found);
}

}  // namespace augur::detail
