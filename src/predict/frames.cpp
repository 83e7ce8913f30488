#include "predict/frames.hpp"

#include <range/v3/action/sort.hpp>
#include <range/v3/action/unique.hpp>

#include <unordered_set>

namespace augur::detail {
namespace {

/// The first frame from `from` that is not `in_run`, where `after` gives the next one to try. The way is
/// remembered, so each is walked only once.
const frame* end_of_run(const frame* from, auto in_run, auto after) {
  const frame* end = from;
  while (in_run(end)) end = end->anchor != nullptr ? end->anchor : after(end);
  for (const frame* each = from; each != end && each->anchor == nullptr; each = after(each))
    each->anchor = end;
  return end;
}

const frame* past_finishing(const frame* from, const structure& shape) {
  return end_of_run(
      from, [&](const frame* each) { return shape[each->return_place].finishes; },
      [](const frame* each) { return each->parent; });
}

/// Only frames with actions keep this anchor; the others keep that of `past_finishing`.
const frame* past_deletable(const frame* from, const structure& shape) {
  return end_of_run(
      past_finishing(from, shape), [&](const frame* each) { return shape[each->return_place].is_deletable; },
      [&](const frame* each) { return past_finishing(each->parent, shape); });
}

}  // namespace

frame_kinds::taken frame_kinds::take_run(state_id above, const frame* first) const {
  const structure& shape = grammar_->shape;
  const bool has_acted = shape[above].always_acts;
  if (!shape[first->return_place].returns_at_once(has_acted))
    return {frame_at(first->return_place), first->parent};
  return {summary(grammar_->net.states[above].machine, has_acted),
          has_acted ? past_deletable(first, shape) : past_finishing(first, shape)};
}

std::vector<state_id> frame_kinds::members(frame_id summary) const {
  std::vector<state_id> places;
  std::vector<machine_id> pending{summarised(summary)};
  std::unordered_set<machine_id> seen{pending.front()};
  while (!pending.empty()) {
    const machine_id returning = pending.back();
    pending.pop_back();
    for (const state_id id : grammar_->shape.calls_to[returning]) {
      const atn_state& call = grammar_->net.states[id];
      if (!returns_at_once(frame_at(call.next), lies_behind_action(summary))
          || grammar_->net.machines[call.machine].is_inner())
        continue;
      if (const state_id place = grammar_->return_place(call); place != none) places.push_back(place);
      if (seen.insert(call.machine).second) pending.push_back(call.machine);
    }
  }
  ranges::actions::unique(ranges::actions::sort(places));
  return places;
}

}  // namespace augur::detail
