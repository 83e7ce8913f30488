#include "order.hpp"

#include <algorithm>
#include <utility>

namespace derivations {
namespace {

/// Lists a derivation's choices as the manual compares them, each with 0 for the way that comes first.
class sort_key {
 public:
  sort_key(const network& net, const derivation& d) : net_{&net} { add_call(d); }

  bool operator<(const sort_key& other) const { return choices_ < other.choices_; }

 private:
  void add_call(const derivation& d) {
    const machine& called = net_->machines[d.machine];
    const bool comes_last = called.corners_must_consume && d.begin == d.end;
    choices_.push_back(comes_last ? 1 : 0);
    add_seed_and_steps(d, called);
    choices_.push_back(1);
  }

  void add_seed_and_steps(const derivation& d, const machine& called) {
    if (d.corner == none) {
      choices_.push_back(called.ranks[d.alternative]);
      add_items(d, 0, d.items.size());
      return;
    }
    const item& corner = d.items[d.corner];
    add_seed_and_steps(*corner.inner, called);
    const std::vector<std::size_t>& corners = net_->alternatives[d.alternative].corners;
    const auto which = static_cast<std::size_t>(std::ranges::find(corners, corner.state) - corners.begin());
    choices_.insert(choices_.end(), {0, net_->alternatives[d.alternative].only_calls ? 1U : 0U,
                                     called.ranks[d.alternative], which});
    choices_.push_back(net_->states[corner.state].is_on_ring && corner.end == d.end ? 1 : 0);
    add_items(d, d.corner + 1, d.items.size());
    // Nothing depends on these, so the least key has their first derivation.
    add_items(d, 0, d.corner);
  }

  void add_items(const derivation& d, std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      const action kind = net_->states[d.items[i].state].kind;
      if (kind == action::branch) choices_.push_back(d.items[i].way);
      if (kind == action::call) add_call(*d.items[i].inner);
    }
  }

  const network* net_;
  std::vector<std::size_t> choices_;
};

std::size_t first_barred(const alternative& around, const state& call) {
  if (!call.limit) return none;
  const bool takes_own_level = !call.limit->is_tighter && (call.limit->is_right || around.corners.empty());
  return call.limit->level + (takes_own_level ? 1 : 0);
}

const derivation* plain_corner(const network& net, const derivation& d) {
  const bool is_plain =
      d.corner != none && !net.machines[d.machine].corners_must_consume
      && net.states[d.items[d.corner].state].source == net.alternatives[d.alternative].first_call;
  return is_plain ? d.at_corner() : nullptr;
}

/// Whether `d` ends in an operand of `rule` that takes this `level`.
bool ends_open(const network& net, const derivation& d, std::size_t rule, std::size_t level) {
  const alternative& taken = net.alternatives[d.alternative];
  if (taken.only_calls) return plain_corner(net, d) != nullptr && ends_open(net, *d.at_corner(), rule, level);
  const auto last = std::ranges::find_if(d.items, [&](const item& each) {
    return net.states[each.state].kind == action::call && net.states[each.state].source == taken.last_call;
  });
  if (last == d.items.end() || taken.last_call->id != rule || last->begin == d.begin) return false;
  return level < first_barred(taken, net.states[last->state]) || ends_open(net, *last->inner, rule, level);
}

}  // namespace

bool belongs_to_operand(const network& net, const derivation& step) {
  const std::size_t rule = net.machines[step.machine].rule;
  const std::size_t cycle = net.machines[step.machine].cycle;
  const bool has_ring = std::ranges::any_of(
      net.states, [&](const state& s) { return s.is_on_ring && net.machines[s.owner].cycle == cycle; });
  if (std::ranges::any_of(net.machines, [&](const machine& each) {
        return each.is_copy && (each.rule == rule || (has_ring && each.cycle == cycle));
      }))
    return false;
  const derivation* operand = plain_corner(net, step);
  while (operand != nullptr && net.machines[operand->machine].rule != rule)
    operand = plain_corner(net, *operand);
  return operand != nullptr && ends_open(net, *operand, rule, net.alternatives[step.alternative].level);
}

const derivation* first_of(const network& net, const derivation_list& all) {
  if (all.size() < 2) return all.empty() ? nullptr : all.front();
  const derivation* first = all.front();
  sort_key least{net, *first};
  for (const derivation* each : all) {
    if (sort_key key{net, *each}; key < least) {
      least = std::move(key);
      first = each;
    }
  }
  return first;
}

bool is_allowed(const network& net, const alternative& around, const state& call, const derivation& operand) {
  if (!call.limit) return true;
  // The innermost match of the rule is how the operand came to it, which may be in any way.
  bool is_too_loose = false;
  for (const derivation* d = &operand; d != nullptr; d = d->at_corner()) {
    if (net.machines[d->machine].rule != call.source->id) continue;
    if (is_too_loose) return false;
    is_too_loose = net.alternatives[d->alternative].level >= first_barred(around, call);
  }
  return true;
}

}  // namespace derivations
