// What the public classes ask of a forest.

#include "diagnose/reporter.hpp"
#include "forest/choices.hpp"
#include "forest/parsed_forest.hpp"

#include <algorithm>

namespace augur::detail {
namespace {

shared_derivation first_from(const forest_data& forest, item_id root, derivation::extent wanted) {
  auto made = std::make_shared<derivation>(forest.source->grammar, forest.graph, wanted);
  return made->first(root) ? made : nullptr;
}

}  // namespace

double count_derivations(const forest_data& forest) { return forest.graph.count(); }
bool has_ambiguity(const forest_data& forest) { return forest.graph.is_ambiguous; }
bool has_cycle(const forest_data& forest) { return forest.graph.is_cyclic; }

std::vector<item_id> outermost_matches(const forest_data& forest) {
  const forest_graph& graph = forest.graph;
  std::vector<item_id> found;
  if (graph.empty()) return found;
  id_vector<item_id, char> is_seen(graph.items.size());
  for (std::vector<item_id> pending{graph.root()}; !pending.empty();) {
    const item_id id = pending.back();
    pending.pop_back();
    if (id == none || std::exchange(is_seen[id], 1) != 0) continue;
    if (forest.source->grammar.rule_ended_at(graph.items[id].place) != none) {
      found.push_back(id);
    } else {
      for (const forest_link& each : graph.links_of(id))
        pending.insert(pending.end(), {each.before, each.child});
    }
  }
  std::ranges::sort(found, {},
                    [&](item_id id) { return std::tuple{graph.items[id].begin, graph.items[id].end, id}; });
  return found;
}

forest_match match_of(const forest_data& forest, item_id match) {
  const forest_source& source = *forest.source;
  const forest_item& found = forest.graph.items[match];
  return {source.assembled->rule_names[index_of(source.grammar.rule_ended_at(found.place))], found.begin,
          source.given.text.substr(found.begin, found.content_end - found.begin)};
}

shared_derivation first_derivation(const forest_data& forest) {
  return forest.graph.empty() ? nullptr : first_from(forest, forest.graph.root(), derivation::extent::whole);
}

shared_derivation first_reading(const forest_data& forest, item_id match) {
  return first_from(forest, match, derivation::extent::one_rule);
}

// The copies of an iterator share a derivation until one of them moves on.
shared_derivation next_derivation(shared_derivation last) {
  if (last.use_count() > 1) last = std::make_shared<derivation>(*last);
  return last->next() ? last : nullptr;
}

// The input decides whether a filter leaves anything, so this is more than a broken precondition.
void refuse_missing_derivation() {
  raise_parse_error(
      reporter::placeless(error_kind::rejected, {}, "the forest has no derivation left to read"));
}

match_reading reading_of(const derivation& taken) {
  match_reading made{taken.alternative_of(0), {}};
  for (const derivation::turn& each : taken.turns()) {
    if (each.link == none) made.children.push_back(each.item);
  }
  return made;
}

std::shared_ptr<const tree_data> tree_of(const forest_data& forest, const derivation& taken) {
  const forest_source& source = *forest.source;
  return std::make_shared<const tree_data>(tree_data{nodes_of(taken), source.assembled->rule_names.data(),
                                                     source.given.text, source.assembled,
                                                     source.given.owner});
}

}  // namespace augur::detail
