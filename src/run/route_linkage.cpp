// Links a rule's routes, and makes its calls take them.

#include "run/linkage.hpp"
#include "run/tail_calls.hpp"

namespace augur::detail {
namespace {

/// What the hops above an alternative come to.
struct way {
  linked_route route{};
  symbol_set settled = all_symbols();
  bool has_values = false;
  bool needs_own_loop = false;  // for tail calls, as it has left the recursion that it began in
};

run_function runner_of(const way& made) { return made.has_values ? &run_route_with_values : &run_route; }

}  // namespace

const lean_vector<symbol_set>& linkage::settled_symbols(state_id decision) {
  const auto [known, is_new] = settled_.try_emplace(decision);
  if (is_new) known->second = first_bytes_.settled_symbols(decision);
  return known->second;
}

/// The symbols at which its table, and those of the stages that it only moves on to, end the goal.
symbol_set linkage::stops_at(const linked_stage& stage) {
  if (stage.decision.place() == none) return stage.move_count == 0 ? all_symbols() : symbol_set{};
  const lean_vector<symbol_set>& settled = settled_symbols(stage.decision.place());
  symbol_set stops;
  for (std::size_t i = 0; i < settled.size(); ++i) {
    if (i >= stage.move_count) {
      stops |= settled[i];
    } else if (stage.moves[i].code.run == nullptr && settled[i].any()) {
      stops |= settled[i] & stops_at(*stage.moves[i].next);
    }
  }
  return stops;
}

const route_layer* linkage::link_layer(const hop& taken, const linked_route& above, bool is_last) {
  const network& net = grammar_.net;
  const rule_id rule = net.machines[taken.machine].written;
  route_layer made{.outer = above.layers,
                   .depth = above.depth,
                   .ends_all = above.layers != nullptr ? above.layers->ends_all : all_symbols()};
  if (has_tree() && !is_last && rule != grammar_tree::start)
    made.node = taken.seed != none ? net.machines[net.states[taken.seed].callee()].written : rule;
  for (const route_layer* outer = above.layers; has_tree() && outer != nullptr; outer = outer->outer)
    made.outer_nodes.push_back(outer->node);
  if (taken.seed != none) {
    const linked_move& seed = goals_.at(taken.machine).entry->moves[taken.chosen];
    made.stage = seed.next;
    made.return_place = seed.return_place;
    // The last alternative ends its own node, so such a layer has none to end with the others.
    made.ends_all &= has_tree() && is_last ? symbol_set{} : stops_at(*seed.next);
  }
  return made.node == none && made.stage == nullptr ? above.layers : &layers_.emplace_back(made);
}

std::span<const state_id> linkage::with_frame(std::span<const state_id> outer, state_id return_place) {
  if (return_place == none) return outer;
  std::vector<state_id> places(outer.begin(), outer.end());
  places.push_back(return_place);
  return *return_places_.insert(std::move(places)).first;
}

void linkage::link_routes() {
  const id_vector<machine_id, site> by_hops = callees_;
  for (const route_set& routes : grammar_.routes) {
    callees_[routes.machine] = link_routes(routes, by_hops, false);
    if (const auto entry = recursion_entries_.find(routes.machine); entry != recursion_entries_.end())
      entry->second = link_routes(routes, by_hops, true);
  }
}

/// Most routes into a recursion of tail calls lead out of it again, so only the others get its loop.
site linkage::link_routes(const route_set& routes, const id_vector<machine_id, site>& by_hops,
                          bool enters_recursion) {
  const network& net = grammar_.net;
  const site* plain = &inner_calls_.emplace_back(by_hops[routes.machine]);
  if (enters_recursion)
    plain = &inner_calls_.emplace_back(link_callee(none, {{&run_tail_recursion, plain, nullptr}}));
  const way top{.route = {.value = value_of(routes.machine), .by_hops = plain},
                .needs_own_loop = enters_recursion};
  id_vector<hop_id, way> ways;
  symbol_table table{};
  table.fill(unsettled);
  std::vector<linked_alternative> choices;

  for (const hop_id id : routes.hops.ids()) {
    const hop& taken = routes.hops[id];
    const bool is_last = routes.ends[choices.size()] == id;
    way made = taken.outer != none ? ways[taken.outer] : top;
    made.route.layers = link_layer(taken, made.route, is_last);
    const linked_goal* const goal = taken.seed != none ? &goals_.at(taken.machine) : nullptr;
    if (goal != nullptr ? goal->entry->decision.place() != none
                        : net.tree.operands(net.machines[taken.machine].body).size() != 1)
      made.settled &= settled_symbols(net.entry_of(taken.machine))[taken.chosen];
    if (goal != nullptr) {
      made.route.first_value = goal->entry->moves[taken.chosen].value;
      made.route.return_places = with_frame(made.route.return_places, made.route.layers->return_place);
      made.has_values = made.has_values || goal->has_values;
    }
    if (!is_last) {
      made.route.depth += depth_of(net.states[taken.entry]);
      made.needs_own_loop = made.needs_own_loop || !is_within_recursion(net.states[taken.entry]);
    } else {
      made.route.last = goal != nullptr ? goal->entry->moves[taken.chosen].code
                                        : by_hops[taken.machine].alternatives()[taken.chosen];
      if (made.needs_own_loop && recursions_[index_of(taken.machine)] != none)
        made.route.last = {&run_tail_recursion,
                           &inner_calls_.emplace_back(link_callee(none, {made.route.last})), nullptr};
      made.settled.for_each(
          [&](std::size_t symbol) { table[symbol] = static_cast<std::uint8_t>(choices.size()); });
      const bool is_direct = made.route.layers == nullptr && made.route.depth == 0;
      choices.push_back(
          is_direct ? made.route.last
                    : linked_alternative{runner_of(made), &routes_.emplace_back(made.route), nullptr});
    }
    ways.add(made);
  }
  choices.push_back({&run_by_hops, plain, nullptr});
  const site decision =
      site::of_decision(share(table), none, index_of(grammar_.start_of(routes, mode_)), nullptr);
  return site::of_call(decision, alternatives_.emplace_back(std::move(choices)).data(), none);
}

}  // namespace augur::detail
