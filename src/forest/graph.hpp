#pragma once

// A shared packed parse forest, in binary form.
//
// An *item* is a join of an unfolding, with the stretch of text from its variant's start to there. An item
// at a stop is a whole match. A *link* is one way to an item: the item before it in the same variant, and the
// match that was called in between, if one was. So loops and options stay as they are written, and the size
// is cubic at worst.

#include "forest/unfolding.hpp"

#include <augur/detail/forest_data.hpp>

namespace augur::detail {

struct forest_item {
  point_id place;
  std::uint32_t begin;
  std::uint32_t end;
  std::uint32_t content_end;  // less trailing layout
  std::uint32_t first_link = none;

  [[nodiscard]] bool has_text_of(const forest_item& other) const {
    return begin == other.begin && end == other.end;
  }
};

struct forest_link {
  item_id before;  // `none` at the variant's entry
  item_id child;
  arc_id via;  // the last on the way, from which the others follow
};

/// Holds only what the root reaches. Unless it is cyclic, an item comes after all that it is made of.
class forest_graph {
 public:
  id_vector<item_id, forest_item> items;
  std::vector<forest_link> links;
  bool is_cyclic = false;

  [[nodiscard]] bool empty() const { return items.empty(); }
  [[nodiscard]] item_id root() const { return id_at<item_id>(items.size() - 1); }

  [[nodiscard]] std::uint32_t end_of_links(item_id id) const {
    return id == root() ? static_cast<std::uint32_t>(links.size())
                        : items[id_at<item_id>(index_of(id) + 1)].first_link;
  }

  [[nodiscard]] std::span<const forest_link> links_of(item_id id) const {
    return std::span{links}.subspan(items[id].first_link, end_of_links(id) - items[id].first_link);
  }

  [[nodiscard]] bool is_ambiguous() const { return links.size() > items.size(); }
  [[nodiscard]] double count() const;
};

/// A forest that is still being made. Each item has a list of links, the newest first.
class forest_draft {
 public:
  struct listed_link : forest_link {
    std::uint32_t next;
  };

  id_vector<item_id, forest_item> items;
  std::vector<listed_link> links;

  void link(item_id to, const forest_link& added) {
    links.push_back({added, std::exchange(items[to].first_link, static_cast<std::uint32_t>(links.size()))});
  }

  /// Whether it, with `other_bytes`, can still grow and be packed within `max_bytes`.
  [[nodiscard]] bool fits(std::size_t max_bytes, std::size_t other_bytes = 0) const;

  /// Drops each link that needs an item with no derivation.
  void drop_dead_links();

  /// No link may lead to `root`. The forest is empty if that has none itself.
  [[nodiscard]] forest_graph pack(item_id root) const;
};

}  // namespace augur::detail
