#include "forest/graph.hpp"

#include <limits>

namespace augur::detail {
namespace {

/// Numbers the items that a root reaches, each after those that it is made of.
class item_order {
 public:
  item_order(const forest_draft& draft, item_id root) : numbers(draft.items.size(), none), draft_(draft) {
    for (enter(root); !path_.empty();) {
      visit& top = path_.back();
      if (top.link == none) {
        numbers[top.item] = id_at<item_id>(order.size());
        order.push_back(top.item);
        path_.pop_back();
      } else if (const forest_draft::listed_link& next = draft.links[top.link];
                 !enter(next.before) && !enter(next.child)) {
        top.link = next.next;
        ++link_count;
      }
    }
  }

  std::vector<item_id> order;
  id_vector<item_id, item_id> numbers;
  std::size_t link_count = 0;
  bool is_cyclic = false;

 private:
  static constexpr item_id on_path{std::uint32_t{none} - 1};

  struct visit {
    item_id item;
    std::uint32_t link;
  };

  bool enter(item_id id) {
    if (id == none) return false;
    is_cyclic = is_cyclic || numbers[id] == on_path;
    if (numbers[id] != none) return false;
    numbers[id] = on_path;
    path_.push_back({id, draft_.items[id].first_link});
    return true;
  }

  const forest_draft& draft_;
  std::vector<visit> path_;
};

/// Each link waits for one item at a time, so this takes linear time with cycles too.
id_vector<item_id, char> find_derivable(const forest_draft& draft) {
  struct waiting {
    item_id owner;
    std::uint32_t link;
    std::uint32_t next;
  };
  id_vector<item_id, char> is_derivable(draft.items.size());
  id_vector<item_id, std::uint32_t> first_waiting(draft.items.size(), none);
  std::vector<waiting> waits;
  std::vector<item_id> found;
  const auto try_link = [&](item_id owner, std::uint32_t link) {
    for (const item_id needed : {draft.links[link].before, draft.links[link].child}) {
      if (needed == none || is_derivable[needed] != 0) continue;
      const auto added = static_cast<std::uint32_t>(waits.size());
      return waits.push_back({owner, link, std::exchange(first_waiting[needed], added)});
    }
    if (std::exchange(is_derivable[owner], 1) == 0) found.push_back(owner);
  };
  for (const item_id id : draft.items.ids()) {
    for (std::uint32_t link = draft.items[id].first_link; link != none && is_derivable[id] == 0;
         link = draft.links[link].next)
      try_link(id, link);
    while (!found.empty()) {
      std::uint32_t woken = first_waiting[found.back()];
      for (found.pop_back(); woken != none; woken = waits[woken].next)
        try_link(waits[woken].owner, waits[woken].link);
    }
  }
  return is_derivable;
}

}  // namespace

double forest_graph::count() const {
  if (is_cyclic) return std::numeric_limits<double>::infinity();
  id_vector<item_id, double> counts(items.size());
  const auto count_of = [&](item_id id) { return id == none ? 1 : counts[id]; };
  for (const item_id id : items.ids()) {
    double sum = 0;
    for (const forest_link& each : links_of(id)) sum += count_of(each.before) * count_of(each.child);
    counts[id] = std::min(sum, std::numeric_limits<double>::max());
  }
  return empty() ? 0 : counts[root()];
}

// A vector that grows is there twice for a while, as a draft that is packed is.
bool forest_draft::fits(std::size_t max_bytes, std::size_t other_bytes) const {
  constexpr std::size_t most_links = std::size_t{1} << 31U;
  return links.size() < most_links
         && items.size() * sizeof(forest_item) + links.size() * sizeof(listed_link) + other_bytes
                <= max_bytes / 2;
}

void forest_draft::drop_dead_links() {
  const id_vector<item_id, char> is_derivable = find_derivable(*this);
  const auto is_dead = [&](item_id id) { return id != none && is_derivable[id] == 0; };
  for (const item_id id : items.ids()) {
    for (std::uint32_t* next = &items[id].first_link; *next != none;) {
      if (listed_link& each = links[*next]; is_dead(each.before) || is_dead(each.child)) {
        *next = each.next;
      } else {
        next = &each.next;
      }
    }
  }
}

forest_graph forest_draft::pack(item_id root) const {
  forest_graph made;
  if (root == none || items[root].first_link == none) return made;
  const item_order reached{*this, root};
  const auto renumbered = [&](item_id id) { return id == none ? id : reached.numbers[id]; };
  made.is_cyclic = reached.is_cyclic;
  made.items.reserve(reached.order.size());
  made.links.reserve(reached.link_count);
  for (const item_id id : reached.order) {
    forest_item& added = made.items[made.items.add(items[id])];
    std::uint32_t next = std::exchange(added.first_link, static_cast<std::uint32_t>(made.links.size()));
    AUGUR_ASSERT(next != none);
    for (; next != none; next = links[next].next)
      made.links.push_back({renumbered(links[next].before), renumbered(links[next].child), links[next].via});
    std::reverse(made.links.begin() + static_cast<std::ptrdiff_t>(added.first_link), made.links.end());
  }
  return made;
}

}  // namespace augur::detail
