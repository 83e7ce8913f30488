#pragma once

// A shared packed parse forest, in binary form.
//
// An *item* is a join of an unfolding, with the stretch of text from its variant's start to there. An item
// at a stop is a whole match. A *link* is one way to an item: the item before it in the same variant, and the
// match that was called in between, if one was. So loops and options stay as they are written, and the size
// is cubic at worst.

#include "forest/unfolding.hpp"

#include <augur/detail/forest_data.hpp>

#include <algorithm>

namespace augur::detail {

struct forest_item {
  point_id place;
  std::uint32_t begin;
  std::uint32_t end;
  std::uint32_t content_end;  // less trailing layout
  std::uint32_t first_link = 0;
  std::uint32_t end_of_links = 0;

  [[nodiscard]] bool has_text_of(const forest_item& other) const {
    return begin == other.begin && end == other.end;
  }
};

struct forest_link {
  item_id before;  // `none` at the variant's entry
  item_id child;
  arc_id via;  // the last on the way, from which the others follow
};

struct linked_items {
  id_vector<item_id, forest_item> items;
  std::vector<forest_link> links;  // some belong to no item

  [[nodiscard]] std::span<const forest_link> links_of(item_id id) const {
    return std::span{links}.subspan(items[id].first_link, items[id].end_of_links - items[id].first_link);
  }
};

/// Holds only the items that its root reaches. Unless it is cyclic, each comes after all that it is made of.
struct forest_graph : linked_items {
  bool is_ambiguous = false;
  bool is_cyclic = false;

  [[nodiscard]] bool empty() const { return items.empty(); }
  [[nodiscard]] item_id root() const { return id_at<item_id>(items.size() - 1); }
  [[nodiscard]] double count() const;
};

/// A forest that is still being made.
class forest_draft : public linked_items {
 public:
  item_id add(forest_item made, const forest_link& first) {
    made.first_link = static_cast<std::uint32_t>(links.size());
    made.end_of_links = made.first_link + 1;
    links.push_back(first);
    return items.add(made);
  }

  /// The item has it once the draft is settled.
  void link(item_id to, const forest_link& added) { unsettled_.push_back({to, added}); }
  void settle();

  /// Drops those of an item's links for which `is_unwanted` holds.
  void drop_links(item_id id, auto is_unwanted) {
    const auto first = links.begin() + static_cast<std::ptrdiff_t>(items[id].first_link);
    const auto last = links.begin() + static_cast<std::ptrdiff_t>(items[id].end_of_links);
    items[id].end_of_links -= static_cast<std::uint32_t>(last - std::remove_if(first, last, is_unwanted));
  }

  /// Drops each link that needs an item with no derivation.
  void drop_dead_links();

  [[nodiscard]] std::size_t link_count() const { return links.size() + unsettled_.size(); }

  /// Whether it, with `other_bytes`, can still grow and be packed within `max_bytes`.
  [[nodiscard]] bool fits(std::size_t max_bytes, std::size_t other_bytes = 0) const;

  /// No link may lead to `root`. The forest is empty if that has none itself.
  [[nodiscard]] forest_graph pack(item_id root) &&;

 private:
  std::vector<std::pair<item_id, forest_link>> unsettled_;
  std::vector<item_id> growing_;
  id_vector<item_id, std::uint32_t> gains_;
};

}  // namespace augur::detail
