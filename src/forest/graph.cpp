#include "forest/graph.hpp"

#include <limits>

namespace augur::detail {
namespace {

/// Copies the items that a root reaches, each after those that it is made of. Nearly all were made in that
/// order, so it sweeps backwards to mark them and forwards to number them, and searches only for the others.
class packer {
 public:
  explicit packer(const forest_draft& draft) : draft_(draft), numbers_(draft.items.size(), none) {}

  forest_graph run(item_id root) && {
    mark_from(root);
    for (const item_id id : draft_.items.ids()) {
      if (numbers_[id] == marked && id != root) add_after_parts(id);
    }
    add_after_parts(root);
    for (const std::uint32_t index : backward_) {
      for (item_id* const part : {&made_.links[index].before, &made_.links[index].child})
        *part = renumbered(*part);
    }
    made_.is_cyclic = !backward_.empty();
    return std::move(made_);
  }

 private:
  static constexpr item_id marked{std::uint32_t{none} - 1};
  static constexpr item_id on_path{std::uint32_t{none} - 2};

  struct visit {
    item_id item;
    std::uint32_t link;
  };

  void mark_from(item_id root) {
    std::size_t item_count = 0;
    std::size_t link_count = 0;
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
      ++item_count;
      for (std::uint32_t next = draft_.items[id].first_link; next != none; next = draft_.links[next].next) {
        mark(draft_.links[next].before);
        mark(draft_.links[next].child);
        ++link_count;
      }
    }
    made_.items.reserve(item_count);
    made_.links.reserve(link_count);
  }

  [[nodiscard]] item_id renumbered(item_id id) const { return id == none ? id : numbers_[id]; }

  void add_after_parts(item_id id) {
    numbers_[id] = on_path;
    for (visit top{id, draft_.items[id].first_link};;) {
      if (top.link != none) {
        const forest_draft::listed_link& next = draft_.links[top.link];
        const item_id part = renumbered(next.before) == marked ? next.before : next.child;
        if (renumbered(part) != marked) {
          top.link = next.next;
          continue;
        }
        numbers_[part] = on_path;
        path_.push_back(std::exchange(top, {part, draft_.items[part].first_link}));
        continue;
      }
      add(top.item);
      if (path_.empty()) return;
      top = path_.back();
      path_.pop_back();
    }
  }

  /// The oldest link comes first.
  void add(item_id id) {
    forest_item added = draft_.items[id];
    const std::uint32_t newest = std::exchange(added.first_link, static_cast<std::uint32_t>(made_.links.size()));
    AUGUR_ASSERT(newest != none);
    for (std::uint32_t next = newest; next != none; next = draft_.links[next].next)
      made_.links.push_back(draft_.links[next]);
    std::reverse(made_.links.begin() + static_cast<std::ptrdiff_t>(added.first_link), made_.links.end());
    for (std::uint32_t index = added.first_link; index < made_.links.size(); ++index) {
      forest_link& each = made_.links[index];
      const forest_link found{renumbered(each.before), renumbered(each.child), each.via};
      if (found.before == on_path || found.child == on_path) {
        backward_.push_back(index);
      } else {
        each = found;
      }
    }
    numbers_[id] = made_.items.add(added);
  }

  const forest_draft& draft_;
  id_vector<item_id, item_id> numbers_;
  std::vector<visit> path_;
  std::vector<std::uint32_t> backward_;  // links that close a cycle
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

AUGUR_FLATTEN forest_graph forest_draft::pack(item_id root) const {
  return items[root].first_link != none ? packer{*this}.run(root) : forest_graph{};
}

}  // namespace augur::detail
