#include "predict/configuration.hpp"

#include <range/v3/algorithm/sort.hpp>

namespace augur::detail {

std::uint32_t word_wanted(const program& grammar, const configuration& each, query_id asked) {
  const atn_state& state = grammar.net.states[each.place];
  return each.sleeper == 0 && state.is(op::ask) && grammar.query_at(state) == asked ? state.wanted()
                                                                                    : other_word;
}

posed_query pose(const program& grammar, query_id asked, const configuration& asking) {
  if (asked == none || !grammar.net.queries[asked].reads_variables) return {asked};
  return {asked, std::uint32_t{asking.distance} + (grammar.net.states[asking.place].is_outside() ? 1U : 0U)};
}

void normalise(std::vector<configuration>& configurations, stack_store& stacks) {
  const auto key_of = [](const configuration& each) { return std::pair{each.token_state, each.key()}; };
  ranges::sort(configurations, {}, key_of);
  std::size_t kept = 0;
  for (const configuration& each : configurations) {
    if (kept > 0 && key_of(configurations[kept - 1]) == key_of(each)) {
      configurations[kept - 1].stacks = stacks.unite(configurations[kept - 1].stacks, each.stacks);
    } else {
      configurations[kept++] = each;
    }
  }
  configurations.resize(kept);
  for (std::size_t i = 0; i < kept; ++i) {
    // Subparsers that have acted sort just after their twins that have not, and are the more lenient.
    const bool has_twin = i + 1 < kept
                          && key_of(configurations[i + 1])
                                 == std::pair{configurations[i].token_state, configurations[i].key() | 1U};
    configurations[i].stacks =
        stacks.prune(configurations[i].stacks, has_twin ? configurations[i + 1].stacks : no_stacks);
  }
  std::erase_if(configurations, [](const configuration& each) { return each.stacks == no_stacks; });
}

}  // namespace augur::detail
