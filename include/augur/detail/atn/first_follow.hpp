#pragma once

// What the next byte can be at each state, what can follow each machine, and which queries a byte answers.

#include <augur/detail/atn/project.hpp>
#include <augur/detail/passes/first_bytes.hpp>
#include <augur/detail/site.hpp>

namespace augur::detail {

/// What follows the start rule: the end of input, or anything. Within a token or lookahead, anything ends it.
enum class scan_mode : std::uint8_t { whole, prefix, inner };

class first_follow {
 public:
  constexpr first_follow() = default;

  constexpr first_follow(const network& net, const call_graph& calls,
                         const values_by_node<shape_algebra>& shapes)
      : bytes_(net.tree) {
    const values_by_node<sure_algebra> sure = solve(net.tree, calls, sure_algebra{net.tree, bytes_, shapes});
    const byte_sets sets{net.tree, bytes_, sure};
    using first_bytes = first_algebra<const byte_sets>;
    const values_by_node<first_bytes> nodes = solve(net.tree, calls, first_bytes{sets});

    states_ = project(net, first_bytes{sets}, nodes, closed_ways::do_not_count);
    for (const query& asked : net.queries) settled_.add(settle(net, asked, sets, nodes));
    follow_ = {solve_follow(net, only_symbol(end_symbol)), solve_follow(net, everything_)};
  }

  constexpr const next_symbols& operator[](state_id id) const { return states_[id]; }

  [[nodiscard]] constexpr const symbol_set& follow(machine_id id, scan_mode mode) const {
    return mode == scan_mode::inner ? everything_ : follow_[static_cast<std::size_t>(mode)][id];
  }

  /// What can come at `place` in `machine`, whoever called that.
  [[nodiscard]] constexpr symbol_set select(state_id place, machine_id machine, scan_mode mode) const {
    return states_[place].first | (states_[place].empty & follow(machine, mode));
  }

  /// For each symbol, the query's answer or `unsettled`.
  [[nodiscard]] constexpr const symbol_table& settled(query_id id) const { return settled_[id]; }

  /// The symbols that a consuming state takes as one whole byte.
  [[nodiscard]] constexpr symbol_set bytes_taken(const atn_state& state) const {
    return state.is(op::byte) ? only_symbol(state.value())
                              : bytes_.whole(state.set(), state.is(op::byte_set));
  }

 private:
  [[nodiscard]] constexpr symbol_table settle(const network& net, const query& asked, const byte_sets& sets,
                                              const id_vector<node_id, next_symbols>& nodes) const {
    symbol_set no;
    symbol_set yes;
    if (asked.first != none) no = ~bytes_.leads(asked.first, asked.first_is_bytes);
    if (asked.machine != none) {
      const node_id body = net.machines[asked.machine].body;
      const next_symbols& next = nodes[body];
      (asked.kind == query_kind::except ? yes : no) = ~(next.first | next.empty);
      if (asked.kind == query_kind::lookahead) yes = sets.surely_matching(body);
      if (asked.kind == query_kind::token && (sets.sure[body].finishes || net.is_layout(asked)))
        yes = ~next.first;
      // `except` sees the end of input in place of the byte if its token is empty.
      if (asked.kind == query_kind::except && next.empty[end_symbol]) yes = {};
    }
    symbol_table table{};
    (~no & ~yes).mark_in(table, unsettled);
    (~no & yes).mark_in(table, 1);
    return table;
  }

  /// Calls from tokens and lookaheads do not count: no parser decision is made on their behalf.
  [[nodiscard]] constexpr id_vector<machine_id, symbol_set> solve_follow(
      const network& net, const symbol_set& after_start) const {
    id_vector<machine_id, symbol_set> follow(net.machines.size());
    id_vector<machine_id, lean_vector<const atn_state*>> last_calls(net.machines.size());
    follow[network::start] = after_start;
    follow[net.states[net.parked].machine] = everything_;
    for (const atn_state& state : net.states) {
      if (!state.is(op::call) || net.machines[state.machine].is_inner()) continue;
      follow[state.callee()] |= states_[state.next].first;
      if (states_[state.next].empty.any()) last_calls[state.machine].push_back(&state);
    }

    lean_vector<machine_id> pending;
    for (std::size_t index = net.machines.size(); index-- > 0;) pending.push_back(id_at<machine_id>(index));
    while (!pending.empty()) {
      const machine_id caller = pending.back();
      pending.pop_back();
      for (const atn_state* call : last_calls[caller]) {
        const symbol_set grown = follow[call->callee()] | (states_[call->next].empty & follow[caller]);
        if (std::exchange(follow[call->callee()], grown) != grown) pending.push_back(call->callee());
      }
    }
    return follow;
  }

  symbol_set everything_ = all_symbols();
  set_bytes bytes_;
  id_vector<state_id, next_symbols> states_;
  id_vector<query_id, symbol_table> settled_;
  std::array<id_vector<machine_id, symbol_set>, 2> follow_;
};

}  // namespace augur::detail
