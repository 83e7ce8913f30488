#include "inspect/walk_record.hpp"

#include "forest/choices.hpp"

#include <algorithm>

namespace augur::detail {

std::uint32_t walk_record::add_match(machine_id machine, std::uint32_t begin) {
  matches_.push_back({machine, begin});
  return static_cast<std::uint32_t>(matches_.size() - 1);
}

void walk_record::add_event(std::uint32_t within, state_id place, std::uint32_t offset, std::uint32_t taken) {
  const auto added = static_cast<std::uint32_t>(events_.size());
  events_.push_back({place, offset, taken, std::exchange(matches_[within].last_event, added)});
}

void walk_record::add(state_id place, std::uint32_t offset, std::uint32_t taken) {
  const atn_state& state = net_.states[place];
  if (open_.empty()) return;
  if (state.is(op::call)) return enter(place, offset);
  if (state.is(op::stop)) return leave(offset);
  if (state.is(op::terminal)) {
    for (state_id part = state.next; part != state.end(); part = net_.states[part].next)
      add_event(open_.back(), part, std::exchange(offset, none), 0);
  } else if (state.kind < op::left_operand && net_.machine_at(place).kind != machine_kind::goal) {
    add_event(open_.back(), place, offset, taken);
  }
}

void walk_record::enter(state_id place, std::uint32_t offset) {
  const atn_state& call = net_.states[place];
  const std::uint32_t outer = open_.back();
  if (net_.machine_at(place).kind == machine_kind::goal) {
    // The match so far moves out of the way, to become the corner of this one.
    const match so_far = std::exchange(matches_[outer], {call.callee(), matches_[outer].begin});
    matches_[outer].corner = call.corner();
    matches_[outer].opener = so_far.opener;
    open_.push_back(outer);
    if (call.corner() == none) return;
    matches_.push_back(so_far);
    return add_event(outer, net_.corners[call.corner()].calls.back(), so_far.begin,
                     static_cast<std::uint32_t>(matches_.size() - 1));
  }
  const bool holds_corner = call.own_entry() != none;
  open_.push_back(add_match(call.callee(), holds_corner ? matches_[outer].begin : offset));
  match& inner = matches_.back();
  inner.opener = place;
  if (!holds_corner) return;
  const lean_vector<state_id>& calls = net_.corners[matches_[outer].corner].calls;
  inner.opener = calls[calls.size() - 1 - ++matches_[outer].parts_entered];
  inner.corner = matches_[outer].corner;
  inner.last_event = std::exchange(matches_[outer].last_event, none);
}

void walk_record::leave(std::uint32_t offset) {
  const std::uint32_t ended = open_.back();
  open_.pop_back();
  matches_[ended].end = offset;
  if (!open_.empty() && open_.back() != ended)
    add_event(open_.back(), matches_[ended].opener, matches_[ended].begin, ended);
}

std::vector<walk_record::match_key> walk_record::matches() const {
  std::vector<match_key> all;
  all.reserve(matches_.size());
  for (const match& each : matches_) {
    const machine& matched = net_.machines[each.machine];
    const bool is_alternative = matched.kind == machine_kind::alternative;
    all.emplace_back(is_alternative ? net_.machines[machine_of(matched.written)].body : matched.body,
                     each.begin, each.end);
  }
  std::ranges::sort(all);
  return all;
}

/// Follows each match backwards, an event for each arc. The walk passes neither what stands before a corner,
/// nor an empty match that a cycle sets apart. Those have their first derivation.
class walk_record::finder {
 public:
  finder(const walk_record& record, const unfolding& grammar, const forest_graph& graph)
      : record_(record), net_(record.net_), grammar_(grammar), graph_(graph) {}

  link_choices run() && {
    for (pending_.push_back({graph_.root(), graph_.root(), 0}); !pending_.empty();) {
      const call next = pending_.back();
      pending_.pop_back();
      if (find_path(next)) {
        take_path(next);
      } else {
        take_first(next.within, next.stop);
      }
    }
    return std::move(links_);
  }

 private:
  struct call {
    item_id within;  // the stop of the rule round it, or its own
    item_id stop;
    std::uint32_t match;
  };

  struct stride {
    item_id item;
    std::uint32_t event;  // the last before the item
    std::uint32_t link;
    std::uint32_t child = none;  // the match that the link calls
  };

  /// The walk may be in a copy of the rule.
  [[nodiscard]] bool is_same(state_id walked, state_id source) const {
    const machine& a = net_.machine_at(walked);
    const machine& b = net_.machine_at(source);
    return walked == net_.aged(source)
           || (&a != &b && a.body == b.body && net_.states[walked].origin == net_.states[source].origin);
  }

  [[nodiscard]] std::uint32_t without_actions(std::uint32_t last) const {
    while (last != none && !grammar_.has_action_points
           && net_.states[record_.events_[last].place].is(op::action))
      last = record_.events_[last].earlier;
    return last;
  }

  /// Moves `last` back over one arc of the stride's link, if that is what the walk has done.
  bool passes(const match& walked, arc_id taken, stride& back, std::uint32_t& last) const {
    const forest_link& link = graph_.links[back.link];
    const point& from = grammar_.points[grammar_.arcs[taken].from];
    if (from.kind == point_kind::alternatives) {
      return net_.tree.operands(
                 grammar_.machine_at(grammar_.arcs[taken].from).body)[grammar_.number_of(taken)]
             == net_.machines[walked.machine].body;
    }
    if (last == none) return walked.corner != none && taken != link.via;
    const event& passed = record_.events_[last];
    last = without_actions(passed.earlier);
    if (!is_same(passed.place, from.source)) return false;
    if (from.is_join && passed.offset != none && graph_.items[link.before].end != passed.offset) return false;
    if (from.kind != point_kind::call)
      return from.kind != point_kind::choice || passed.taken == grammar_.number_of(taken);
    back.child = passed.taken;
    return graph_.items[link.child].begin == passed.offset;
  }

  /// The walk knows no twins, so it takes a search to tell them apart.
  bool find_path(const call& next) {
    const match& walked = record_.matches_[next.match];
    path_.assign(1, {next.stop, without_actions(walked.last_event), graph_.items[next.stop].first_link});
    while (!path_.empty()) {
      stride& back = path_.back();
      if (back.event == none && walked.corner != none) return true;
      if (back.link == graph_.items[back.item].end_of_links) {
        path_.pop_back();
        if (!path_.empty()) ++path_.back().link;
        continue;
      }
      const forest_link& link = graph_.links[back.link];
      std::uint32_t last = back.event;
      bool is_walked = true;
      back.child = none;
      grammar_.for_each_arc_back(
          link.via, [&](arc_id each) { is_walked = is_walked && passes(walked, each, back, last); });
      if (is_walked && link.before == none && last == none) return true;
      if (is_walked && link.before != none) {
        path_.push_back({link.before, last, graph_.items[link.before].first_link});
      } else {
        ++back.link;
      }
    }
    return false;
  }

  void take_path(const call& next) {
    for (const stride& each : path_) {
      if (each.event == none && record_.matches_[next.match].corner != none)
        return take_first(next.within, each.item);
      take(next.within, each.item, each.link);
      if (const item_id child = graph_.links[each.link].child; child != none) {
        const bool is_rule = grammar_.rule_ended_at(graph_.items[child].place) != none;
        pending_.push_back({is_rule ? child : next.within, child, each.child});
      }
    }
  }

  void take(item_id within, item_id id, std::uint32_t link) {
    if (graph_.links_of(id).size() > 1) links_.try_emplace(pack(within, id), link);
  }

  [[nodiscard]] std::vector<std::uint32_t> ranks_in(const derivation& taken) const {
    std::vector<std::uint32_t> ranks;
    for (const derived_choice& each : choices_of(taken, false))
      ranks.push_back(each.place != none ? net_.states[each.place].preferred(each.taken) : each.taken);
    return ranks;
  }

  void take_first(item_id within, item_id id) {
    constexpr int most_tried = 100;
    derivation each{grammar_, graph_, derivation::extent::whole};
    if (graph_.items[id].begin != graph_.items[id].end || !each.first(id)) return;
    derivation first = each;
    for (int tried = 1; tried < most_tried && each.next(); ++tried) {
      if (ranks_in(each) < ranks_in(first)) first = each;
    }
    for (const derivation::turn& turn : first.turns())
      take(turn.match == 0 ? within : first.turns()[turn.match].item, turn.item, turn.link);
  }

  const walk_record& record_;
  const network& net_;
  const unfolding& grammar_;
  const forest_graph& graph_;
  link_choices links_;
  std::vector<call> pending_;
  std::vector<stride> path_;
};

link_choices walk_record::links_in(const unfolding& grammar, const forest_graph& graph) const {
  return finder{*this, grammar, graph}.run();
}

}  // namespace augur::detail
