#pragma once

// Some ways through the ATN are closed until something has been consumed: an optional round may not end, and
// a seed may not call its own cycle. So the states that can be reached by then are copied, and among these
// *twins* the closed ways lead nowhere. Whoever consumes *ages* its place and its frames: each becomes the
// state that it is a twin of. Prediction thus meets no cycle that consumes nothing. The typed code never sees
// a twin.

#include <augur/detail/atn/network.hpp>
#include <augur/detail/passes/shapes.hpp>

namespace augur::detail {

class twin_maker {
 public:
  constexpr twin_maker(network& net, const values_by_node<shape_algebra>& shapes)
      : net_(net), shapes_(shapes), known_(net.states.size()) {}

  constexpr void run() && {
    for (const state_id id : known_.ids()) {
      if (!net_.states[id].is(op::fresh)) continue;
      const state_id made = twin(id, {});
      net_.states[id].set_twin(made);
    }
    while (!pending_.empty()) {
      const copy next = std::move(pending_.back());
      pending_.pop_back();
      connect(next);
    }
  }

 private:
  struct limits {
    lean_vector<state_id> barriers{};
    bool at_edge = false;

    friend constexpr bool operator==(const limits&, const limits&) = default;
  };

  struct copy {
    state_id id;
    limits closed;
  };

  [[nodiscard]] constexpr bool calls_part(const atn_state& state) const {
    return state.is(op::call) && net_.machines[state.callee()].kind == machine_kind::part;
  }

  [[nodiscard]] constexpr bool calls_own_cycle(const atn_state& state) const {
    return state.is(op::call) && net_.machines[state.callee()].cycle == net_.cycle_of(state.machine);
  }

  [[nodiscard]] constexpr bool may_pass_empty(const atn_state& state) const {
    return state.is(op::choice) || state.origin == none || shapes_[state.origin].may_be_empty;
  }

  constexpr state_id twin(state_id id, limits closed) {
    for (; net_.states[id].kind >= op::left_operand; id = net_.states[id].next) {
      const atn_state& skipped = net_.states[id];
      if (skipped.is(op::fresh) && skipped.barrier() != none) closed.barriers.push_back(skipped.barrier());
      if (skipped.is(op::fresh) && skipped.is_at_edge()) closed.at_edge = true;
    }
    const atn_state made = net_.states[id];
    const bool is_corner = closed.at_edge && calls_own_cycle(made);
    const bool is_closed =
        closed.barriers.contains(made.loop() != none ? made.loop() : id)
        || (is_corner && !(net_.machines[made.callee()].empty_match != none && may_pass_empty(made)));
    const bool differs = closed != limits{} && !made.is(op::stop)
                         && (may_pass_empty(made) || (closed.at_edge && calls_part(made)));
    if (!is_closed && !differs) return id;
    for (const copy& each : known_[id]) {
      if (each.closed == closed) return each.id;
    }
    const state_id added = is_closed ? add_dead_end(id) : add_copy(id);
    known_[id].push_back({added, closed});
    if (!is_closed) pending_.push_back({added, closed});
    return added;
  }

  constexpr state_id add_dead_end(state_id original) {
    const state_id added = net_.add_choice(choice_role::plain, 0, net_.states[original].machine);
    net_.states[added].twin_of = original;
    return added;
  }

  constexpr state_id add_copy(state_id original) {
    atn_state made = net_.states[original];
    made.twin_of = original;
    if (made.is(op::choice)) {
      made.set_first_target(net_.all_targets.size());
      net_.all_targets.resize(net_.all_targets.size() + made.target_count(), none);
    }
    return net_.states.add(made);
  }

  /// The first choice of a goal that sets its empty match apart, with only that left.
  constexpr state_id only_empty(state_id entry) {
    const state_id added = add_copy(entry);
    net_.set_target(added, 0, add_dead_end(entry));
    net_.set_target(added, 1, net_.target(entry, 1));
    return added;
  }

  /// Whether the choice is that after a trailing separator, whose second target leaves the innermost round
  /// unfinished.
  [[nodiscard]] constexpr bool ends_list(const atn_state& choice, const limits& closed) const {
    return !closed.barriers.empty() && !choice.is_loop() && choice.origin != none
           && net_.tree[choice.origin].is(node_type::separated)
           && net_.states[closed.barriers.back()].origin == choice.origin;
  }

  constexpr void connect(const copy& made) {
    const atn_state original = net_.states[net_.states[made.id].twin_of];
    if (original.is(op::choice)) {
      for (std::uint32_t i = 0; i < original.target_count(); ++i) {
        limits closed = made.closed;
        if (i == 1 && ends_list(original, closed)) closed.barriers.pop_back();
        net_.set_target(made.id, i, twin(net_.targets(original)[i], std::move(closed)));
      }
      return;
    }
    const state_id next = may_pass_empty(original) ? twin(original.next, made.closed) : original.next;
    net_.states[made.id].next = next;
    if (!made.closed.at_edge || !(calls_part(original) || calls_own_cycle(original))) return;
    const state_id entry = net_.entry_of(original);
    const state_id closed_entry = calls_part(original) ? twin(entry, {.at_edge = true}) : only_empty(entry);
    net_.states[made.id].set_own_entry(closed_entry);
  }

  network& net_;
  const values_by_node<shape_algebra>& shapes_;

  id_vector<state_id, lean_vector<copy>> known_;
  lean_vector<copy> pending_;
};

}  // namespace augur::detail
