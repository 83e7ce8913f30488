#include "atn/alphabet.hpp"

#include <range/v3/action/sort.hpp>
#include <range/v3/action/unique.hpp>
#include <range/v3/algorithm/upper_bound.hpp>

#include <map>
#include <set>

namespace augur::detail {

alphabet::alphabet(const automaton& grammar, const id_vector<query_id, query_id>& same_query) {
  const first_follow& next = grammar.next;
  std::set<symbol_set> distinctions{only_symbol(end_symbol), single_bytes({0, last_ascii}, last_ascii)};
  for (const atn_state& state : grammar.net.states) {
    if (state.is(op::byte, op::byte_set, op::character)) distinctions.insert(next.bytes_taken(state));
  }
  for (const query_id id : same_query.ids()) {
    if (same_query[id] != id) continue;
    std::array<symbol_set, 2> by_answer;
    for (std::size_t symbol = 0; symbol < symbol_count; ++symbol) {
      if (next.settled(id)[symbol] != unsettled) by_answer[next.settled(id)[symbol]].set(symbol);
    }
    distinctions.insert(by_answer.begin(), by_answer.end());
  }
  for (const symbol_set& set : distinctions) split_by(set);
  for (std::size_t id = 0; id < classes_.size(); ++id) {
    for (std::size_t symbol = 0; symbol < symbol_count; ++symbol) {
      if (!classes_[id].members[symbol]) continue;
      class_of_[symbol] = static_cast<std::uint16_t>(id);
      classes_[id].example = symbol;
    }
  }
  classify_wide_characters(grammar.net);
}

void alphabet::split_by(const symbol_set& set) {
  for (std::size_t id = classes_.size(); id-- > 0;) {
    const symbol_set inside = classes_[id].members & set;
    if (!inside.any() || inside == classes_[id].members) continue;
    classes_[id].members &= ~set;
    classes_.push_back({inside, 0});
  }
}

void alphabet::classify_wide_characters(const network& net) {
  id_vector<set_id, bool> is_consumed(net.tree.sets.size());
  for (const atn_state& state : net.states) {
    if (state.kind == op::character) is_consumed[state.set()] = true;
  }
  for (const query& asked : net.queries) {
    if (asked.kind == query_kind::scanner && asked.reads_state && !asked.first_is_bytes)
      is_consumed[asked.first] = true;
  }
  std::vector<const range_set*> sets;
  wide_starts_ = {last_ascii + 1};
  for (const set_id id : net.tree.sets.ids()) {
    if (!is_consumed[id] || net.tree.sets[id].is_ascii()) continue;
    sets.push_back(&net.tree.sets[id]);
    for (const code_range range : net.tree.sets[id].ranges()) {
      if (range.first > last_ascii) wide_starts_.push_back(range.first);
      if (range.last > last_ascii) wide_starts_.push_back(range.last + 1);
    }
  }
  ranges::actions::unique(ranges::actions::sort(wide_starts_));

  std::map<std::vector<bool>, std::uint32_t> class_with;
  std::vector<bool> membership(sets.size());
  for (const char32_t start : wide_starts_) {
    for (std::size_t i = 0; i < sets.size(); ++i) membership[i] = sets[i]->contains(start);
    const auto [entry, is_new] =
        class_with.try_emplace(membership, static_cast<std::uint32_t>(wide_examples_.size()));
    if (is_new) wide_examples_.push_back(start);
    wide_classes_.push_back(entry->second);
  }
}

std::uint32_t alphabet::wide_class_of(char32_t value) const {
  return wide_classes_[static_cast<std::size_t>(ranges::upper_bound(wide_starts_, value)
                                                - wide_starts_.begin())
                       - 1];
}

}  // namespace augur::detail
