#include "inspect/witness.hpp"

#include "forest/parsed_forest.hpp"

#include <augur/forest.hpp>

namespace augur::detail {
namespace {

std::uint64_t visit_hash(std::uint32_t call, state_id place, std::uint32_t offset, std::uint32_t taken) {
  return mix(mix(1, pack(call, place)), pack(offset, taken));
}

}  // namespace

witness::witness(const inspection& subject, const input& text, const witness* earlier)
    : observer(subject, text),
      grammar(unfolding_for(*subject.assembled, unfolding_kind::for_inspector)),
      session_(subject.linked.source(subject.assembled->lookahead), shown_.original, state_.get()),
      builder_(session_, grammar, forest_options{}.max_bytes) {
  if (earlier == nullptr) return;
  builder_.short_span = 24;
  builder_.keeps = [earlier](const forest_item& each) { return earlier->is_in_a_match(each); };
}

std::uint32_t witness::offset_of(const char* at) const {
  return static_cast<std::uint32_t>(at - scout_.text.begin);
}

walker::halt witness::step() {
  const network& net = subject_.grammar.net;
  const state_id place = walk_.point().place;
  const atn_state& state = net.states[place];
  const char* const at = walk_.point().at;
  if (state.is(op::action) && grammar.has_action_points) builder_.run_until_action(at);
  if (state.is(op::stop)) note_end(net.machines[state.machine]);
  const walker::halt stopped = walk_.step();
  if (state.origin != none && !open_calls_.empty()) {
    visits_.push_back(visit_hash(open_calls_.back(), state.is(op::terminal) ? state.next : place,
                                 offset_of(at), state.is(op::choice) ? walk_.last_choice() : 0));
  }
  if (state.is(op::call)) open_calls_.push_back(call_count_++);
  return stopped;
}

void witness::note_end(const machine& ended) {
  const network& net = subject_.grammar.net;
  const std::uint32_t call = open_calls_.back();
  open_calls_.pop_back();
  if (ended.kind == machine_kind::goal) return;
  // As written, a step begins with its left operand, which is where its goal began.
  const std::vector<activation>& open = walk_.point().open;
  const bool is_alternative = ended.kind == machine_kind::alternative;
  matches_[{is_alternative ? net.machines[machine_of(ended.written)].body : ended.body,
            offset_of(open[open.size() - (is_alternative ? 2 : 1)].began), offset_of(walk_.point().at)}] = {
      call, is_alternative ? ended.body : none};
}

witness::match witness::match_for(const forest_item& stop) const {
  const auto found = matches_.find({grammar.machine_at(stop.place).body, stop.begin, stop.end});
  return found != matches_.end() ? found->second : match{};
}

bool witness::is_in_a_match(const forest_item& each) const {
  if (grammar.points[each.place].kind == point_kind::stop) return match_for(each).call != none;
  const node_id body = grammar.machine_at(each.place).body;
  const auto longer = matches_.lower_bound({body, each.begin, each.end});
  return longer != matches_.end() && std::get<0>(longer->first) == body
         && std::get<1>(longer->first) == each.begin;
}

/// The walk does not pass what stands before a corner, so the link that is most like it must do.
int witness::likeness(const forest_graph& graph, item_id id, const forest_link& link, match within) const {
  const int child = link.child == none || match_for(graph.items[link.child]).call != none ? 2 : 0;
  arc_id first = none;
  grammar.for_each_arc_back(link.via, [&](arc_id each) { first = each; });
  if (first == none) return child + 1;
  const point& from = grammar.points[grammar.arcs[first].from];
  const network& net = subject_.grammar.net;
  if (from.kind == point_kind::alternatives) {
    const node_list all = net.tree.operands(grammar.machine_at(graph.items[id].place).body);
    return child + (all[grammar.number_of(first)] == within.alternative ? 1 : 0);
  }
  const std::uint32_t offset = link.before != none ? graph.items[link.before].end : graph.items[id].begin;
  const std::uint64_t visit =
      visit_hash(within.call, net.aged(from.source), offset, grammar.number_of(first));
  return child + (std::ranges::binary_search(visits_, visit) ? 1 : 0);
}

id_vector<item_id, std::uint32_t> witness::links_taken(const forest_graph& graph) {
  std::ranges::sort(visits_);
  id_vector<item_id, std::uint32_t> taken(graph.items.size(), none);
  for (std::vector<std::pair<item_id, match>> pending{{graph.root(), {}}}; !pending.empty();) {
    const item_id id = pending.back().first;
    match within = pending.back().second;
    pending.pop_back();
    if (id == none || taken[id] != none) continue;
    const forest_item& reached = graph.items[id];
    if (grammar.points[reached.place].kind == point_kind::stop) within = match_for(reached);
    const std::span<const forest_link> links = graph.links_of(id);
    const auto best = std::ranges::max_element(
        links, {}, [&](const forest_link& each) { return likeness(graph, id, each, within); });
    taken[id] = reached.first_link + static_cast<std::uint32_t>(best - links.begin());
    pending.insert(pending.end(), {{best->before, within}, {best->child, within}});
  }
  return taken;
}

}  // namespace augur::detail
