#pragma once

// What prediction needs to know of the ATN's shape, whatever the characters are.

#include <augur/detail/atn/project.hpp>
#include <augur/detail/passes/shapes.hpp>

#include <algorithm>

namespace augur::detail {

/// The shape of the rest of the machine, and how the state stands among the others.
struct state_shape : match_shape {
  bool always_acts = false;     // no way through the rest avoids an action that prediction must note
  bool is_absorbing = false;    // as a frame, two in a row mean the same as one: a loop that ends its rule
  bool ends_rule_call = false;  // as a frame, it counts towards `max_depth`
  bool may_recurse = false;     // the rest has a call that may nest without bound
  state_id forward = none;      // the first state from here that means something to prediction
  std::uint32_t rank = 0;       // a state ranks above all that it reaches without consuming
};

class structure {
 public:
  lean_vector<state_id> by_rank;
  id_vector<machine_id, lean_vector<state_id>> calls_to;
  bool has_predicates = false;
  bool reads_state = false;
  bool has_twins = false;

  constexpr structure() = default;

  constexpr structure(const network& net, const shape_algebra& rules,
                      const values_by_node<shape_algebra>& nodes)
      : calls_to(net.machines.size()), has_predicates(rules.notes_actions) {
    for (const query& asked : net.queries) reads_state = reads_state || asked.reads_state;
    for (const match_shape& rest : project(net, rules, nodes))
      states_.add({rest, has_predicates && !rest.avoids_actions});
    for (const atn_state& state : net.states) has_twins = has_twins || state.is(op::fresh);
    if (has_twins) close_ways(project(net, rules, nodes, closed_ways::do_not_count));
    forward_states(net);
    index_calls(net);
  }

  /// Finds `may_recurse` and the ranks, which only the lookahead DFA reads.
  constexpr void order_states(const network& net) {
    find_recursion(net);
    rank_states(net);
  }

  constexpr const state_shape& operator[](state_id id) const { return states_[id]; }

  /// Whether the parser itself runs the machine, and not only tokens or lookaheads.
  [[nodiscard]] constexpr bool is_parsed(machine_id id) const { return is_parsed_[id] != 0; }

 private:
  /// A closed way opens once something is consumed, so it makes a difference only to what can be empty.
  constexpr void close_ways(const id_vector<state_id, match_shape>& rests) {
    for (const state_id id : rests.ids()) {
      states_[id].may_be_empty = rests[id].may_be_empty;
      states_[id].is_deletable = rests[id].is_deletable;
      states_[id].finishes = rests[id].finishes;
    }
  }

  constexpr void forward_states(const network& net) {
    for (const state_id id : net.states.ids()) {
      state_id place = id;
      for (; states_[place].forward == none && is_inert(net, net.states[place]);
           place = after_inert(net.states[place])) {
      }
      states_[id].forward = states_[place].forward != none ? states_[place].forward : place;
    }
    for (const state_id id : net.states.ids()) {
      const atn_state& state = net.states[id];
      const bool is_in_goal = net.machine_at(id).kind == machine_kind::goal;
      const auto comes_back = [&](state_id step) { return states_[net.states[step].next].forward == id; };
      const bool is_star =
          state.is_star()
          || (is_in_goal && state.is_loop()
              && std::ranges::all_of(net.targets(state).first(state.target_count() - 1), comes_back));
      states_[id].is_absorbing =
          is_star && net.states[states_[net.targets(state).back()].forward].is(op::stop);
      states_[id].has_call = states_[id].has_call || (is_in_goal && !state.is(op::stop));
    }
  }

  static constexpr state_id after_inert(const atn_state& state) {
    return state.is(op::fresh) ? state.twin() : state.next;
  }

  /// A step that only gives the match so far another rule's name is so too. Left recursion through other
  /// rules is then predicted as if it were direct.
  [[nodiscard]] constexpr bool is_inert(const network& net, const atn_state& state) const {
    if (!state.is(op::call))
      return state.kind >= op::left_operand || (state.is(op::action) && !has_predicates);
    if (state.corner() == none) return false;
    state_id place = net.entry_of(state);
    while (!net.states[place].is(op::call) && is_inert(net, net.states[place]))
      place = after_inert(net.states[place]);
    return net.states[place].is(op::stop);
  }

  constexpr void index_calls(const network& net) {
    id_vector<machine_id, lean_vector<machine_id>> callees(net.machines.size());
    for (const state_id id : net.states.ids()) {
      const atn_state& call = net.states[id];
      if (!call.is(op::call) || call.twin_of != none) continue;
      calls_to[call.callee()].push_back(id);
      callees[call.machine].push_back(call.callee());
      if (net.machines[call.callee()].is_rule()) states_[states_[call.next].forward].ends_rule_call = true;
    }
    is_parsed_.resize(net.machines.size());
    for (lean_vector<machine_id> pending{network::start}; !pending.empty();) {
      const machine_id id = pending.back();
      pending.pop_back();
      if (std::exchange(is_parsed_[id], 1) == 0) pending.append(callees[id].begin(), callees[id].end());
    }
  }

  /// A machine is bounded once all that it calls are.
  constexpr void find_recursion(const network& net) {
    id_vector<machine_id, std::size_t> open_calls(net.machines.size());
    for (const lean_vector<state_id>& calls : calls_to) {
      for (const state_id call : calls) ++open_calls[net.states[call].machine];
    }
    lean_vector<machine_id> bounded;
    for (const machine_id id : net.machines.ids()) {
      if (open_calls[id] == 0) bounded.push_back(id);
    }
    for (std::size_t done = 0; done < bounded.size(); ++done) {
      for (const state_id call : calls_to[bounded[done]]) {
        if (--open_calls[net.states[call].machine] == 0) bounded.push_back(net.states[call].machine);
      }
    }
    const auto may_recurse = [this](state_id id) { return id != none && states_[id].may_recurse; };
    for (bool has_changed = true; std::exchange(has_changed, false);) {
      for (const state_id id : net.states.ids()) {
        const atn_state& state = net.states[id];
        if (may_recurse(id)) continue;
        states_[id].may_recurse =
            state.is(op::choice)
                ? std::ranges::any_of(net.targets(state), may_recurse)
                : may_recurse(state.next) || (state.is(op::call) && open_calls[state.callee()] != 0);
        has_changed = has_changed || may_recurse(id);
      }
    }
  }

  /// Successor number `index` among those reached without consuming, or `none`.
  [[nodiscard]] constexpr state_id left_successor(const network& net, const atn_state& state,
                                                  std::uint32_t index) const {
    if (state.is(op::choice)) return index < state.target_count() ? net.targets(state)[index] : none;
    if (state.is(op::fresh)) return index == 0 ? state.twin() : none;
    state_id inner = state.is(op::call) ? net.entry_of(state) : none;
    if (state.is(op::ask) && net.query_of(state).machine != none)
      inner = net.entry_of(net.query_of(state).machine);
    if (inner != none && index-- == 0) return inner;
    const bool runs_inner = state.is(op::call) || net.asks(state, query_kind::token);
    const bool passes = runs_inner ? states_[inner].may_be_empty : !net.always_consumes(state);
    return index == 0 && passes ? state.next : none;
  }

  /// Goals and twins have left no cycle that consumes nothing, except through the counter of `times`.
  constexpr void rank_states(const network& net) {
    struct visit {
      state_id id;
      std::uint32_t taken;
    };
    id_vector<state_id, char> is_seen(net.states.size());
    lean_vector<visit> path;
    for (const state_id root : net.states.ids()) {
      if (std::exchange(is_seen[root], 1) == 0) path.push_back({root, 0});
      while (!path.empty()) {
        const state_id id = path.back().id;
        if (const state_id next = left_successor(net, net.states[id], path.back().taken++); next == none) {
          states_[id].rank = static_cast<std::uint32_t>(by_rank.size());
          by_rank.push_back(id);
          path.pop_back();
        } else if (std::exchange(is_seen[next], 1) == 0) {
          path.push_back({next, 0});
        }
      }
    }
  }

  id_vector<state_id, state_shape> states_;
  id_vector<machine_id, char> is_parsed_;
};

}  // namespace augur::detail
