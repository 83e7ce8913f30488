#include "atn/routes.hpp"

namespace augur::detail {
namespace {

class route_finder {
 public:
  route_finder(const automaton& grammar, const collection& source)
      : net_(grammar.net), source_(source), first_hops_(net_.machines.size()) {
    for (const machine_id id : net_.machines.ids()) {
      if (grammar.shape.is_parsed(id) && net_.machines[id].is_rule()) first_hops_[id] = first_hops(id);
    }
  }

  [[nodiscard]] std::vector<route_set> run() const {
    id_vector<state_id, char> is_hop(net_.states.size());
    for (const std::vector<hop>& hops : first_hops_) {
      for (const hop& each : hops) is_hop[each.entry] = passes_on(each) ? 1 : 0;
    }
    id_vector<machine_id, char> is_called(net_.machines.size());
    is_called[network::start] = 1;
    for (const state_id id : net_.states.ids()) {
      if (net_.states[id].is(op::call) && is_hop[net_.aged(id)] == 0) is_called[net_.states[id].callee()] = 1;
    }

    std::vector<route_set> all;
    for (const machine_id id : net_.machines.ids()) {
      const std::size_t own = first_hops_[id].size();
      if (is_called[id] == 0 || own > route_set::most_routes) continue;
      route_set made{id};
      std::size_t spare = route_set::most_routes - own;
      enter(id, none, {}, spare, made);
      if (made.hops.size() > own) all.push_back(std::move(made));
    }
    return all;
  }

 private:
  struct length {
    std::size_t hops = 0;
    std::size_t goals = 0;
  };

  /// None if the machine's first choice needs more than a table or a scan.
  [[nodiscard]] std::vector<hop> first_hops(machine_id id) const {
    const machine& entered = net_.machines[id];
    if (source_.rules[entered.written].rule == nullptr || entered.is_planned || entered.empty_match != none)
      return {};
    const bool is_goal = entered.kind == machine_kind::goal;
    const node_list written = net_.tree.operands(entered.body);
    const atn_state& entry = net_.states[entered.entry];
    const bool has_choice = is_goal ? entry.is(op::choice) : written.size() != 1;
    std::vector<hop> hops;
    for (const state_id target : has_choice ? net_.targets(entry) : std::span{&entered.entry, 1}) {
      const atn_state& seed = net_.states[target];
      const auto chosen = static_cast<std::uint32_t>(hops.size());
      if (net_.is_fresh(target) || (is_goal && !seed.is(op::call))
          || net_.fork_after(entered.entry, chosen) != none)
        return {};
      hops.push_back(
          is_goal ? hop{none, id, chosen, target, net_.entry_of(seed), net_.machines[seed.callee()].body}
                  : hop{none, id, chosen, none, target, written[chosen]});
    }
    return hops;
  }

  [[nodiscard]] bool passes_on(const hop& each) const {
    return source_.alternatives[net_.tree[each.alternative].code()].passes_on;
  }

  /// `spare` is how many more routes there is room for.
  void enter(machine_id id, hop_id outer, length so_far, std::size_t& spare, route_set& made) const {
    constexpr std::size_t most_hops = 64;
    ++so_far.hops;
    so_far.goals += net_.machines[id].kind == machine_kind::goal ? 1U : 0U;
    for (hop each : first_hops_[id]) {
      each.outer = outer;
      const hop_id added = made.hops.add(each);
      const machine_id callee = passes_on(each) ? net_.states[each.entry].callee() : none;
      const std::size_t count = callee != none ? first_hops_[callee].size() : 0;
      if (count == 0 || count - 1 > spare || so_far.hops == most_hops
          || so_far.goals == route_set::most_goals) {
        made.ends.push_back(added);
      } else {
        spare -= count - 1;
        enter(callee, added, so_far, spare, made);
      }
    }
  }

  const network& net_;
  const collection& source_;
  id_vector<machine_id, std::vector<hop>> first_hops_;
};

}  // namespace

std::vector<route_set> find_routes(const automaton& grammar, const collection& source) {
  return route_finder{grammar, source}.run();
}

}  // namespace augur::detail
