// What a chart needs to know of an unfolding: its joins, its corners and its lookahead.

#include "forest/unfolding.hpp"

namespace augur::detail {

unfolding::unfolding(const program& source, unfolding_kind kind)
    : grammar(source), corners_(source.net.states.size()) {
  unfold(*this, kind);
  if (is_too_large()) return;
  find_joins(kind == unfolding_kind::for_inspector);
  for (const variant_id id : variants.ids()) find_starts(id);
  fill_lookahead();
  for (const corner& each : grammar.net.corners) {
    if (!each.calls.empty()) corners_[each.calls.back()] = &each;
  }
}

bool unfolding::may_be_corner(point_id call, bool is_silent) const {
  const corner* const found = corners_[grammar.net.aged(points[call].source)];
  return found != nullptr && !(is_silent && found->has_effect);
}

// The inspector must know where each choice was made, and no thread may ask the state ahead of its time.
void unfolding::find_joins(bool is_for_inspector) {
  const auto is_watched = [this](const point& each) {
    if (each.kind != point_kind::test)
      return each.kind == point_kind::choice || each.kind == point_kind::action;
    const atn_state& test = grammar.net.states[each.source];
    return test.is(op::ask) && grammar.net.query_of(test).reads_state;
  };
  for (const arc_id id : arcs.ids()) {
    const auto [from, to, aged] = arcs[id];
    for (const point_id end : {to, aged != to ? aged : none}) {
      if (end == none) continue;
      point& reached = points[end];
      reached.is_join = reached.is_join || reached.way_in != none || end == variants[reached.owner].entry
                        || points[from].kind == point_kind::call || (is_for_inspector && is_watched(reached));
      reached.way_in = reached.is_join ? none : id;
    }
  }
}

void unfolding::find_starts(variant_id id) {
  for (std::vector<machine_variant::start> pending{{variants[id].entry, none}}; !pending.empty();) {
    const machine_variant::start next = pending.back();
    pending.pop_back();
    if (next.place == none) continue;
    const point& first = points[next.place];
    const bool is_static = grammar.paths.left_corners && !first.is_join;
    if (is_static && first.kind >= point_kind::choice) {
      for (std::uint32_t i = first.arc_count; i-- > 0;) {
        const auto taken = id_at<arc_id>(index_of(first.first_arc) + i);
        pending.push_back({arcs[taken].to, taken});
      }
    } else if (!is_static || variants[id].free_variables != 0 || first.kind != point_kind::call
               || arcs[first.first_arc].to != none) {
      variants[id].starts.push_back(next);
    } else if (const point_id resume = arcs[first.first_arc].aged; resume != none) {
      variants[id].begins_with.push_back(first.callee);
      variants[first.callee].corners_of.push_back({id, first.first_arc, resume});
    }
  }
}

/// The ATN's sets leave out a left operand, as that has been parsed already there.
next_symbols unfolding::next_at(const point& place) const {
  if (place.kind == point_kind::stop) return {{}, all_symbols()};
  if (place.source == none || grammar.net.states[place.source].is(op::left_operand))
    return {all_symbols(), {}};
  return grammar.next[place.source];
}

id_vector<variant_id, symbol_set> unfolding::find_follow() const {
  id_vector<variant_id, symbol_set> follow(variants.size());
  id_vector<variant_id, std::vector<std::pair<variant_id, symbol_set>>> last_calls(variants.size());
  follow[start] = only_symbol(end_symbol);
  for (const arc& each : arcs) {
    const point& call = points[each.from];
    for (const point_id resume : {each.to, each.aged}) {
      if (call.kind != point_kind::call || resume == none) continue;
      const next_symbols next = next_at(points[resume]);
      follow[call.callee] |= next.first;
      if (next.empty.any()) last_calls[call.owner].emplace_back(call.callee, next.empty);
    }
  }
  std::vector<variant_id> pending;
  pending.reserve(variants.size());
  for (std::size_t index = variants.size(); index-- > 0;) pending.push_back(id_at<variant_id>(index));
  while (!pending.empty()) {
    const variant_id caller = pending.back();
    pending.pop_back();
    for (const auto& [callee, passed] : last_calls[caller]) {
      const symbol_set grown = follow[callee] | (passed & follow[caller]);
      if (std::exchange(follow[callee], grown) != grown) pending.push_back(callee);
    }
  }
  return follow;
}

void unfolding::fill_lookahead() {
  row_size_ = points.size() / 64 + 1;
  allowed_.assign(symbol_count * row_size_, grammar.paths.first_byte_tables ? 0 : ~std::uint64_t{0});
  const id_vector<variant_id, symbol_set> follow = find_follow();
  for (const point_id id : points.ids()) {
    const next_symbols next = next_at(points[id]);
    (next.first | (next.empty & follow[points[id].owner])).for_each([&](std::size_t symbol) {
      allowed_[symbol * row_size_ + index_of(id) / 64] |= std::uint64_t{1} << index_of(id) % 64;
    });
  }
}

}  // namespace augur::detail
