#include "forest/graph.hpp"

#include <limits>

namespace augur::detail {
namespace {

/// Lists the items that a root reaches, each after those that it is made of. Nearly all were made in that
/// order, so it sweeps backwards to mark them and forwards to number them, and searches only for the others.
class packer {
 public:
  explicit packer(const forest_draft& draft) : draft_(draft), numbers_(draft.items.size(), none) {}

  /// Gives all but the links, which are to be `renumbered`.
  forest_graph run(item_id root) {
    made_.items.reserve(mark_from(root));
    for (const item_id id : draft_.items.ids()) {
      if (numbers_[id] == marked && id != root) add_after_parts(id);
    }
    add_after_parts(root);
    return std::move(made_);
  }

  [[nodiscard]] item_id renumbered(item_id id) const { return id == none ? id : numbers_[id]; }

 private:
  static constexpr item_id marked{std::uint32_t{none} - 1};
  static constexpr item_id on_path{std::uint32_t{none} - 2};

  struct visit {
    item_id item;
    std::uint32_t link;
  };

  /// Gives how many it has marked.
  std::size_t mark_from(item_id root) {
    std::size_t count = 0;
    std::vector<item_id> passed;
    numbers_[root] = marked;
    for (auto swept = static_cast<std::uint32_t>(draft_.items.size()); swept > 0 || !passed.empty();) {
      const item_id id = passed.empty() ? item_id{--swept} : passed.back();
      if (!passed.empty()) passed.pop_back();
      if (numbers_[id] != marked) continue;
      const auto mark = [&](item_id part) {
        if (part != none && std::exchange(numbers_[part], marked) == none && index_of(part) >= swept)
          passed.push_back(part);
      };
      ++count;
      for (const forest_link& each : draft_.links_of(id)) {
        mark(each.before);
        mark(each.child);
      }
    }
    return count;
  }

  void add_after_parts(item_id id) {
    numbers_[id] = on_path;
    for (visit top{id, draft_.items[id].first_link};;) {
      const forest_item& item = draft_.items[top.item];
      if (top.link == item.end_of_links) {
        AUGUR_ASSERT(item.first_link != item.end_of_links);
        made_.is_ambiguous = made_.is_ambiguous || item.end_of_links - item.first_link > 1;
        numbers_[top.item] = made_.items.add(item);
        if (path_.empty()) return;
        top = path_.back();
        path_.pop_back();
        continue;
      }
      const forest_link& next = draft_.links[top.link];
      const item_id before = renumbered(next.before);
      const item_id child = renumbered(next.child);
      if (before == marked || child == marked) {
        const item_id part = before == marked ? next.before : next.child;
        numbers_[part] = on_path;
        path_.push_back(std::exchange(top, {part, draft_.items[part].first_link}));
      } else {
        made_.is_cyclic = made_.is_cyclic || before == on_path || child == on_path;
        ++top.link;
      }
    }
  }

  const forest_draft& draft_;
  id_vector<item_id, item_id> numbers_;
  std::vector<visit> path_;
  forest_graph made_;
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
    for (std::uint32_t link = draft.items[id].first_link;
         link < draft.items[id].end_of_links && is_derivable[id] == 0; ++link)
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

// A counting sort moves each item's links to the end, where they have room.
void forest_draft::settle() {
  if (unsettled_.empty()) return;
  gains_.resize(items.size());
  for (const auto& [id, added] : unsettled_) {
    if (gains_[id]++ == 0) growing_.push_back(id);
  }
  for (const item_id id : growing_) {
    forest_item& grown = items[id];
    const std::size_t first = links.size();
    const std::size_t count = grown.end_of_links - grown.first_link;
    links.resize(first + count + std::exchange(gains_[id], 0));
    std::copy_n(links.data() + grown.first_link, count, links.data() + first);
    grown.first_link = static_cast<std::uint32_t>(first);
    grown.end_of_links = static_cast<std::uint32_t>(first + count);
  }
  for (const auto& [id, added] : unsettled_) links[items[id].end_of_links++] = added;
  growing_.clear();
  unsettled_.clear();
}

// A vector that grows is there twice for a while, as the items are when they are packed.
bool forest_draft::fits(std::size_t max_bytes, std::size_t other_bytes) const {
  constexpr std::size_t most_links = std::size_t{1} << 31U;
  const std::size_t bytes = items.size() * (sizeof(forest_item) + sizeof(item_id))
                            + link_count() * sizeof(forest_link) + unsettled_.size() * sizeof(unsettled_[0])
                            + other_bytes;
  return link_count() < most_links && bytes <= max_bytes / 2;
}

void forest_draft::drop_dead_links() {
  const id_vector<item_id, char> is_derivable = find_derivable(*this);
  const auto is_dead = [&](item_id id) { return id != none && is_derivable[id] == 0; };
  for (const item_id id : items.ids())
    drop_links(id, [&](const forest_link& each) { return is_dead(each.before) || is_dead(each.child); });
}

AUGUR_FLATTEN forest_graph forest_draft::pack(item_id root) && {
  AUGUR_ASSERT(unsettled_.empty());
  if (links_of(root).empty()) return {};
  packer order{*this};
  forest_graph made = order.run(root);
  for (forest_link& each : links)
    each = {order.renumbered(each.before), order.renumbered(each.child), each.via};
  made.links = std::move(links);
  return made;
}

}  // namespace augur::detail
