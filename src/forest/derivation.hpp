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

namespace augur::detail {

class derivation {
 public:
  enum class extent : std::uint8_t { whole, one_rule };

  struct turn {
    item_id item;
    std::uint32_t parent = none;
    std::uint32_t link = none;   // stays so for a child beyond the extent
    std::uint32_t child = none;  // its turn
  };

  derivation(const unfolding& grammar, const forest_graph& graph, extent wanted)
      : grammar_(&grammar), graph_(&graph), wanted_(wanted) {}

  /// Both are false if there is none. `preferred` gives the link to try first for each item, or `none`.
  bool first(item_id root, const id_vector<item_id, std::uint32_t>* preferred = nullptr);
  bool next();

  [[nodiscard]] const std::vector<turn>& turns() const { return turns_; }
  [[nodiscard]] const unfolding& grammar() const { return *grammar_; }
  [[nodiscard]] const forest_item& item_of(const turn& each) const { return graph_->items[each.item]; }
  [[nodiscard]] const forest_link& link_of(const turn& each) const { return graph_->links[each.link]; }

  /// The turn of the first item of the match whose last has turn `match`.
  [[nodiscard]] std::uint32_t first_turn_of(std::uint32_t match) const;

  /// Which of its rule's alternatives that match takes.
  [[nodiscard]] std::uint32_t alternative_of(std::uint32_t match) const;

 private:
  bool fill(std::size_t kept);
  bool add_next_turn();
  bool turn_last();
  [[nodiscard]] bool is_beyond_extent(const turn& each) const;
  [[nodiscard]] std::vector<rule_id> open_rules() const;
  [[nodiscard]] bool has_way_on(const forest_item& owner, const forest_link& link,
                                const std::vector<rule_id>& open) const;

  const unfolding* grammar_;
  const forest_graph* graph_;
  extent wanted_;
  const id_vector<item_id, std::uint32_t>* preferred_ = nullptr;
  std::vector<turn> turns_;
  std::vector<bool> only_goes_round_;  // by item, once one has been found to
};

}  // namespace augur::detail
