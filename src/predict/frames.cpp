#include "predict/frames.hpp"

#include <range/v3/action/sort.hpp>
#include <range/v3/action/unique.hpp>

#include <unordered_set>

namespace augur::detail {

std::vector<state_id> frame_kinds::members(frame_id summary) const {
  std::vector<state_id> places;
  std::vector<machine_id> pending{summarised(summary)};
  std::unordered_set<machine_id> seen{pending.front()};
  while (!pending.empty()) {
    const machine_id returning = pending.back();
    pending.pop_back();
    for (const state_id id : grammar_->shape.calls_to[returning]) {
      const atn_state& call = grammar_->net.states[id];
      if (!grammar_->shape[call.next].finishes || is_inner(grammar_->net.machines[call.machine])) continue;
      if (const state_id place = grammar_->return_place(call); place != none) places.push_back(place);
      if (seen.insert(call.machine).second) pending.push_back(call.machine);
    }
  }
  ranges::actions::unique(ranges::actions::sort(places));
  return places;
}

}  // namespace augur::detail
