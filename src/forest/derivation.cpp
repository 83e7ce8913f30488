#include "forest/derivation.hpp"

#include <algorithm>

namespace augur::detail {

bool derivation::first(item_id root, const link_choices* preferred) {
  preferred_ = preferred;
  turns_.assign(1, {root});
  return fill(0);
}

bool derivation::next() { return fill(turns_.size()); }

/// Turns the last turn, and adds all that is missing after it. The first `kept` are from the derivation
/// before. A new turn that has no link at all owes that to its ancestors alone, so those between are skipped.
bool derivation::fill(std::size_t kept) {
  while (!turns_.empty()) {
    const turn last = turns_.back();
    if (is_beyond_extent(last) ? turns_.size() > kept : turn_last()) {
      if (!add_next_turn()) return true;
    } else if (turns_.size() <= kept) {
      turns_.pop_back();
      kept = turns_.size();
    } else if (last.parent == none) {
      return false;
    } else {
      if (preferred_ == nullptr && !item_of(last).has_text_of(item_of(turns_[last.parent]))) {
        only_goes_round_.resize(graph_->items.size());
        only_goes_round_[index_of(last.item)] = true;
      }
      turns_.resize(last.parent + 1);
      kept = std::min(kept, turns_.size());
    }
  }
  return false;
}

bool derivation::is_beyond_extent(const turn& each) const {
  return wanted_ == extent::one_rule && each.parent != none
         && grammar_->rule_ended_at(item_of(each).place) != none;
}

bool derivation::add_next_turn() {
  const auto added = static_cast<std::uint32_t>(turns_.size());
  std::uint32_t index = added - 1;
  if (turns_[index].link != none && link_of(turns_[index]).before != none) {
    turns_.push_back({link_of(turns_[index]).before, index, turns_[index].match});
    return true;
  }
  for (bool has_child_to_come = turns_[index].link != none;;) {
    if (has_child_to_come && link_of(turns_[index]).child != none) break;
    const std::uint32_t parent = turns_[index].parent;
    if (parent == none) return false;
    has_child_to_come = index == parent + 1 && link_of(turns_[parent]).before != none;
    index = parent;
  }
  turns_[index].child = added;
  const item_id child = link_of(turns_[index]).child;
  const bool is_match = grammar_->rule_ended_at(graph_->items[child].place) != none;
  turns_.push_back({child, index, is_match ? added : turns_[index].match});
  return true;
}

bool derivation::turn_last() {
  turn& last = turns_.back();
  const auto take = [&](std::uint32_t link) {
    if (wanted_ == extent::whole && !may_take(static_cast<std::uint32_t>(turns_.size() - 1), link))
      return false;
    last.link = link;
    last.child = none;
    return true;
  };
  if (last.link == none && preferred_ != nullptr) {
    if (const auto found = preferred_->find(key_of(last)); found != preferred_->end() && take(found->second))
      return true;
  }
  const std::uint32_t end = graph_->items[last.item].end_of_links;
  for (std::uint32_t link = last.link == none ? item_of(last).first_link : last.link + 1; link < end;
       ++link) {
    if (take(link)) return true;
  }
  return false;
}

/// Those of a turn and its ancestors over the same text.
std::vector<rule_id> derivation::open_rules(std::uint32_t last) const {
  std::vector<rule_id> open;
  for (std::uint32_t index = last; index != none && item_of(turns_[index]).has_text_of(item_of(turns_[last]));
       index = turns_[index].parent) {
    if (const rule_id rule = grammar_->rule_ended_at(item_of(turns_[index]).place); rule != none)
      open.push_back(rule);
  }
  return open;
}

bool derivation::has_way_on(const forest_item& owner, const forest_link& link,
                            const std::vector<rule_id>& open) const {
  std::vector<item_id> met;
  std::unordered_map<item_id, bool> has_way;
  const auto is_sound = [&](item_id id) {
    if (id == none) return true;
    if (!only_goes_round_.empty() && only_goes_round_[index_of(id)]) return false;
    const forest_item& each = graph_->items[id];
    if (!each.has_text_of(owner)) return true;
    if (std::ranges::find(open, grammar_->rule_ended_at(each.place)) != open.end()) return false;
    const auto [known, is_new] = has_way.try_emplace(id, false);
    if (is_new) met.push_back(id);
    return known->second;
  };
  const auto leads_on = [&](const forest_link& each) {
    return is_sound(each.before) && is_sound(each.child);
  };
  for (std::size_t met_before = 0; !leads_on(link);) {
    bool has_changed = std::exchange(met_before, met.size()) != met.size();
    for (std::size_t index = met.size(); index-- > 0;) {
      const item_id id = met[index];
      if (!has_way[id] && std::ranges::any_of(graph_->links_of(id), leads_on))
        has_changed = has_way[id] = true;
    }
    if (!has_changed && met.size() == met_before) return false;
  }
  return true;
}

std::uint32_t derivation::first_turn_of(std::uint32_t match) const {
  while (link_of(turns_[match]).before != none) ++match;
  return match;
}

std::uint32_t derivation::alternative_of(std::uint32_t match) const {
  const forest_item& matched = item_of(turns_[match]);
  if (grammar_->grammar.net.tree.operands(grammar_->machine_at(matched.place).body).size() == 1) return 0;
  // After a shared beginning the choice is made again, and the last time counts.
  const network& net = grammar_->grammar.net;
  arc_id chosen = none;
  for (std::uint32_t index = net.leads.empty() ? first_turn_of(match) : match; chosen == none; ++index) {
    grammar_->for_each_arc_back(link_of(turns_[index]).via, [&](arc_id each) {
      const point& from = grammar_->points[grammar_->arcs[each].from];
      const bool is_own = from.kind == point_kind::alternatives
                          || (from.kind == point_kind::choice
                              && net.states[from.source].origin == grammar_->machine_at(matched.place).body);
      if (is_own && chosen == none) chosen = each;
    });
  }
  return grammar_->number_of(chosen);
}

}  // namespace augur::detail
