#include "run/routes.hpp"

#include "run/growth.hpp"

namespace augur::detail {
namespace {

/// The frames of a route's goals. They are made only as needed, as most routes have few.
class route_frames {
 public:
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): the room is raw memory
  route_frames(std::span<const state_id> return_places, context& c) {
    AUGUR_ASSERT(return_places.size() <= route_set::most_goals);
    const frame* top = c.top;
    std::byte* room = room_.data();
    for (const state_id place : return_places)
      top = new (std::exchange(room, room + sizeof(frame))) frame{place, top};
    c.top = top;
  }

 private:
  alignas(frame) std::array<std::byte, route_set::most_goals * sizeof(frame)> room_;
};

/// The last alternative has unwound to make a tail call, with which the nodes on the way will end.
AUGUR_COLD void leave_open(const route_layer* layer, tree_recorder& tree, std::size_t first, const char* at) {
  for (; layer != nullptr; layer = layer->outer) tree.open.push_back({layer->node, first, at});
}

template <class Values>
AUGUR_ALWAYS_INLINE inline const char* run_as(const linked_route& route, context& c, const char* at,
                                              void* out) {
  parse_session& s = session_of(c);
  if (c.depth_left < route.depth || !s.growth.forced.empty()) [[unlikely]] {
    return run_callee(c, *route.by_hops, at, out);
  }
  const std::size_t first_node = s.tree != nullptr ? s.tree->ended.size() : 0;
  const std::size_t depth_left = std::exchange(c.depth_left, c.depth_left - route.depth);
  const frame* const base = c.top;
  const route_frames frames{route.return_places, c};

  Values values;
  constexpr bool has_values = !std::is_same_v<Values, no_values>;
  const char* end = route.last.run(route.last.parser, c, route.last.sites, at,
                                   has_values ? values.next(route.first_value) : out);
  if (end == nullptr && s.tree != nullptr && s.tail.callee != nullptr)
    leave_open(route.layers, *s.tree, first_node, at);

  const route_layer* layer = route.layers;
  for (; end != nullptr && layer != nullptr && !layer->ends_all[c.symbol(end)]; layer = layer->outer) {
    if (layer->node != none) s.tree->close(s, {layer->node, first_node, at}, end);
    if (layer->stage == nullptr) continue;
    if (layer->return_place != none) c.top = c.top->parent;
    c.depth_left = depth_left - layer->depth;
    end = grow_from(layer->stage, decide_at(c, layer->stage->decision, end), c, at, end, values);
  }
  if (s.tree != nullptr && end != nullptr && layer != nullptr)
    s.tree->close(s, {layer->node, first_node, at}, end, layer->outer_nodes);
  c.top = base;
  c.depth_left = depth_left;
  return has_values ? deliver(route.value, values, end, out) : end;
}

}  // namespace

// All that is not plain, failure too, is left to the decisions as they are written.
std::uint32_t choose_route(parse_session& s, start_id start, const char* at) {
  const bool is_plain = s.growth.forced.empty() && s.hooks == nullptr && !s.grammar.shape.reads_state
                        && s.choices.may_be_bypassed(s.grammar, at);
  const std::uint32_t verdict = is_plain ? scan_choice(s, start, at, s.hot.top) : edge::dead;
  if (verdict < halted) [[likely]] {
    return verdict;
  }
  const route_set& routes = s.grammar.routes_at(start);
  if (verdict != halted) return static_cast<std::uint32_t>(routes.ends.size());
  s.spent.locate_overrun(at, routes.machine);
  s.hot.fail(at);
  return none;
}

const char* run_route(const void* route, context& c, const site* /*unused*/, const char* at, void* out) {
  return run_as<no_values>(*static_cast<const linked_route*>(route), c, at, out);
}

const char* run_route_with_values(const void* route, context& c, const site* /*unused*/, const char* at,
                                  void* out) {
  return run_as<value_pair>(*static_cast<const linked_route*>(route), c, at, out);
}

const char* run_by_hops(const void* call, context& c, const site* /*unused*/, const char* at, void* out) {
  return run_callee(c, *static_cast<const site*>(call), at, out);
}

}  // namespace augur::detail
