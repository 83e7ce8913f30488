#include "forest/shortcuts.hpp"

#include <algorithm>
#include <map>

namespace augur::detail {

/// Nothing unless it ends with the call, and reads no variable.
std::optional<caller> shortcuts::only_caller(variant_id ended, origin_id origin) {
  std::optional<caller> found;
  callers_.for_each(
      ended, origin, [](point_id /*resume*/) { return true; },
      [&](const caller& each) {
        const point_id resume = grammar_.arcs[each.back].aged;
        const bool fits = !found && resume != none && grammar_.points[resume].kind == point_kind::stop
                          && grammar_.variants[grammar_.points[resume].owner].free_variables == 0;
        found = fits ? std::optional{each} : std::nullopt;
        return fits;
      });
  return found;
}

shortcuts::chain_top shortcuts::top_of(variant_id ended, origin_id origin) {
  chain_top top{ended, origin};
  std::vector<std::uint64_t> chain;
  while (const std::optional<caller> outer = only_caller(top.variant, top.origin)) {
    const std::uint64_t key = pack(top.variant, top.origin);
    if (const auto known = tops_.find(key); known != tops_.end()) {
      top = known->second;
      break;
    }
    chain.push_back(key);
    top = {grammar_.points[grammar_.arcs[outer->back].from].owner, outer->origin};
  }
  for (; !chain.empty(); chain.pop_back()) {
    ++top.length;
    tops_.emplace(chain.back(), top);
  }
  return top;
}

// An item of a chain has no other caller, so only the top leads to it. The chart may have made it too.
void shortcuts::expand_links(forest_draft& draft, item_id top, std::size_t made_by_chart) {
  std::vector<item_id> innermost;
  draft.drop_links(top, [&](const forest_link& each) {
    if (each.via == skips) innermost.push_back(each.child);
    return each.via == skips;
  });
  if (innermost.empty()) return;

  const auto key_of = [](const forest_item& each) {
    return std::tuple{each.place, each.begin, each.content_end};
  };
  const std::uint32_t end = draft.items[top].end;
  const auto first = draft.items.begin();
  const auto last = first + static_cast<std::ptrdiff_t>(made_by_chart);
  std::map<std::tuple<point_id, std::uint32_t, std::uint32_t>, item_id> known;
  for (auto each = std::ranges::lower_bound(first, last, end, {}, &forest_item::end);
       each != last && each->end == end; ++each)
    known.emplace(key_of(*each), id_at<item_id>(static_cast<std::size_t>(each - first)));
  callers_.steps += known.size();

  for (item_id child : innermost) {
    for (bool is_new = true; is_new;) {
      const forest_item ended = draft.items[child];
      const std::optional<caller> outer =
          only_caller(grammar_.points[ended.place].owner, callers_.origin_at(ended.begin));
      if (!outer) break;
      const forest_item made{grammar_.arcs[outer->back].aged, callers_.offset_of(outer->origin), end,
                             ended.content_end};
      const auto found = known.try_emplace(key_of(made), id_at<item_id>(draft.items.size()));
      is_new = found.second;
      const forest_link link{outer->before, child, outer->back};
      if (is_new) {
        child = draft.add(made, link);
      } else {
        draft.link(found.first->second, link);
      }
      ++callers_.steps;
    }
  }
  draft.settle();
}

void shortcuts::expand(forest_draft& draft, std::vector<item_id> roots,
                       const std::function<bool()>& has_room) {
  const std::size_t made_by_chart = draft.items.size();
  id_vector<item_id, char> is_seen(made_by_chart);
  for (std::vector<item_id> pending = std::move(roots); !pending.empty() && has_room();) {
    const item_id id = pending.back();
    pending.pop_back();
    expand_links(draft, id, made_by_chart);
    is_seen.resize(draft.items.size());
    for (const forest_link& each : draft.links_of(id)) {
      for (const item_id part : {each.before, each.child}) {
        if (part != none && std::exchange(is_seen[part], 1) == 0) pending.push_back(part);
      }
    }
  }
}

}  // namespace augur::detail
