#pragma once

// One derivation in a forest, which can turn into the next as an odometer does.
//
// It is a list of *turns*: an item and the link taken from it, then the turns of the item before, and then
// those of the child. So a match's own items come in a row, from the last to the first, and then its children
// in order.
//
// A match may not hold one of the same rule over the same text. In a cyclic forest a link is therefore taken
// only if it has a way on without those rules, which is a search among the items of that same text.

#include "forest/graph.hpp"

#include <augur/detail/hash.hpp>

#include <unordered_map>

namespace augur::detail {

/// Links, by a match and one of its items. Two matches that begin together may pass one item in two ways.
using link_choices = std::unordered_map<std::uint64_t, std::uint32_t>;

class derivation {
 public:
  enum class extent : std::uint8_t { whole, one_rule };

  struct turn {
    item_id item;
    std::uint32_t parent = none;
    std::uint32_t match = 0;     // the turn of the rule's match that it is part of, or the first
    std::uint32_t link = none;   // stays so for a child beyond the extent
    std::uint32_t child = none;  // its turn
  };

  derivation(const unfolding& grammar, const forest_graph& graph, extent wanted)
      : grammar_(&grammar), graph_(&graph), wanted_(wanted) {}

  /// Both are false if there is none. The `preferred` links are tried first, and then only later ones.
  bool first(item_id root, const link_choices* preferred = nullptr);
  bool next();

  [[nodiscard]] const std::vector<turn>& turns() const { return turns_; }
  [[nodiscard]] const unfolding& grammar() const { return *grammar_; }
  [[nodiscard]] const forest_item& item_of(const turn& each) const { return graph_->items[each.item]; }
  [[nodiscard]] const forest_link& link_of(const turn& each) const { return graph_->links[each.link]; }

  [[nodiscard]] std::uint64_t key_of(const turn& each) const {
    return pack(turns_[each.match].item, each.item);
  }

  /// Whether turn number `index` could take `link` without going round a cycle.
  [[nodiscard]] bool may_take(std::uint32_t index, std::uint32_t link) const {
    return !graph_->is_cyclic || has_way_on(item_of(turns_[index]), graph_->links[link], open_rules(index));
  }

  /// The turn of the first item of the match whose last has turn `match`.
  [[nodiscard]] std::uint32_t first_turn_of(std::uint32_t match) const;

  /// Which of its rule's alternatives that match takes.
  [[nodiscard]] std::uint32_t alternative_of(std::uint32_t match) const;

 private:
  bool fill(std::size_t kept);
  bool add_next_turn();
  bool turn_last();
  [[nodiscard]] bool is_beyond_extent(const turn& each) const;
  [[nodiscard]] std::vector<rule_id> open_rules(std::uint32_t last) const;
  [[nodiscard]] bool has_way_on(const forest_item& owner, const forest_link& link,
                                const std::vector<rule_id>& open) const;

  const unfolding* grammar_;
  const forest_graph* graph_;
  extent wanted_;
  const link_choices* preferred_ = nullptr;
  std::vector<turn> turns_;
  std::vector<bool> only_goes_round_;  // by item, once one has been found to
};

}  // namespace augur::detail
