#include "atn/shortest.hpp"

#include <augur/detail/atn/project.hpp>
#include <augur/detail/passes/solve.hpp>

#include <unordered_set>

namespace augur::detail {

shortest_endings::shortest_endings(const network& net) : net_(net) {
  const length_algebra lengths{net.tree, length_algebra::material::literals};
  lengths_ = project(net, lengths, solve(net.tree, call_graph{net.tree}, length_algebra{lengths}));
}

// A way that is as short may lead round a loop or a cycle, so it must be searched for.
state_id shortest_endings::first_consumer(state_id from, std::vector<state_id>& rests) const {
  struct visit {
    state_id place;
    std::size_t rests_below;
    state_id rest = none;
  };
  std::unordered_set<state_id> seen;
  for (std::vector<visit> pending{{from, rests.size()}}; !pending.empty();) {
    const visit next = pending.back();
    pending.pop_back();
    if (!seen.insert(next.place).second) continue;
    rests.resize(next.rests_below);
    if (next.rest != none) rests.push_back(next.rest);
    const atn_state& state = net_.states[next.place];
    if (state.is(op::choice)) {
      for (std::uint32_t i = state.target_count(); i-- > 0;) {
        const state_id target = net_.target(next.place, i);
        if (lengths_[target] <= lengths_[next.place]) pending.push_back({target, rests.size()});
      }
    } else if (state.is(op::call) && lengths_[net_.entry_of(state)] != 0) {
      pending.push_back({net_.entry_of(state), rests.size(), state.next});
    } else if (state.is(op::terminal) || lengths_[state.next] < lengths_[next.place]) {
      return next.place;
    } else {
      pending.push_back({state.next, rests.size()});
    }
  }
  return none;
}

void shortest_endings::spell(state_id id, std::vector<std::string_view>& literals, std::size_t most) const {
  for (std::vector<state_id> rests{id}; !rests.empty() && literals.size() < most;) {
    const state_id place = rests.back();
    rests.pop_back();
    if (lengths_[place] == 0 || lengths_[place] == endless) continue;
    const state_id found = first_consumer(place, rests);
    if (found == none) return;
    const atn_state& state = net_.states[found];
    if (state.is(op::terminal)) literals.push_back(net_.text_of(state));
    rests.push_back(state.is(op::terminal) ? state.end() : state.next);
  }
}

}  // namespace augur::detail
