#include "atn/shortest.hpp"

#include <range/v3/algorithm/stable_sort.hpp>

#include <augur/detail/fragment.hpp>

#include <range/v3/algorithm/min.hpp>

#include <numeric>

namespace augur::detail {

shortest_ways::shortest_ways(const program& grammar, material allowed)
    : grammar_(grammar),
      other_token_(allowed == material::anything ? 1 : endless),
      lengths_(grammar.net.states.size(), endless) {
  // Within a rule a state comes after those that follow it, and rules mostly come before those that they
  // call.
  std::vector<state_id> order(lengths_.size());
  std::iota(order.begin(), order.end(), 0);
  ranges::stable_sort(order, [&](state_id a, state_id b) {
    return grammar.net.states[a].machine > grammar.net.states[b].machine;
  });
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const state_id id : order) {
      const std::uint32_t length = length_from(grammar.net.states[id]);
      if (length >= lengths_[id]) continue;
      lengths_[id] = length;
      has_changed = true;
    }
  }
}

state_id shortest_ways::best_target(const atn_state& choice) const {
  return ranges::min(grammar_.whole.targets(choice), {},
                     [this](state_id target) { return lengths_[target]; });
}

std::uint32_t shortest_ways::length_from(const atn_state& state) const {
  switch (state.kind) {
    case op::stop:
    case op::viable: return 0;
    case op::choice: return state.extra == 0 ? endless : lengths_[best_target(state)];
    case op::terminal: return 1 + lengths_[state.extra];
    case op::call: return lengths_[state.extra] + lengths_[state.next];
    default: break;
  }
  const machine_id token = inner_machine(grammar_.net, state);
  // Nobody knows what a scanner would take, so it is the last resort.
  if (state.kind == op::ask && grammar_.net.queries[state.operand].kind == query_kind::scanner)
    return std::max(other_token_, scanner_length) + lengths_[state.next];
  if (token == none) return (always_consumes(grammar_.net, state) ? other_token_ : 0) + lengths_[state.next];
  const std::uint32_t inner = lengths_[grammar_.net.machines[token].entry];
  return (inner == 0 || other_token_ != endless ? inner : endless) + lengths_[state.next];
}

void shortest_ways::spell(state_id id, std::vector<std::string_view>& literals, std::size_t most) const {
  for (std::vector<state_id> pending{id}; !pending.empty() && literals.size() < most;) {
    const state_id place = pending.back();
    pending.pop_back();
    if (lengths_[place] == 0) continue;
    const atn_state& state = grammar_.net.states[place];
    if (state.kind == op::choice) {
      pending.push_back(best_target(state));
    } else if (state.kind == op::terminal) {
      literals.push_back(grammar_.net.text(state.operand));
      pending.push_back(state.extra);
    } else {
      pending.push_back(state.next);
      if (state.kind == op::call) pending.push_back(state.extra);
    }
  }
}

}  // namespace augur::detail
