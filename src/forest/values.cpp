// Runs the typed code along one derivation. Its linkage settles no choice by a table, and each is forced.

#include "diagnose/explain.hpp"
#include "diagnose/reporter.hpp"
#include "forest/choices.hpp"
#include "forest/parsed_forest.hpp"

#include <range/v3/view/reverse.hpp>

namespace augur::detail {
namespace {

diagnostic error_of(parse_session& s) {
  if (s.spent.is_exceeded()) return limit_error(s, s.shown);
  if (s.rejection) return examine(s, {}).error;
  return reporter::make(error_kind::syntax, s.shown, s.hot.failed_at, "a predicate refuses this derivation");
}

}  // namespace

outcome run_derivation(const forest_data& forest, const derivation& taken, void* out) {
  const forest_source& source = *forest.source;
  const std::shared_ptr<void> state = source.fresh_state();
  const text_map shown = map_of(source.given);
  typed_run typed{source.assembled->lookahead,
                  source.assembled->linkage_for(scan_mode::whole, linkage_kind::led), shown.original, shown,
                  state.get()};
  parse_session& s = typed.full();
  s.history.close();  // no error is explained from it
  const std::vector<derived_choice> choices = choices_of(taken, true);
  s.growth.forced.reserve(choices.size());
  for (const derived_choice& each : ranges::views::reverse(choices)) {
    s.growth.forced.push_back(
        {{each.place, each.is == derived_choice::role::corner ? forced_choice::at_corner : each.taken}});
  }
  if (typed.run(out) == nullptr) return {0, {error_of(s)}};
  // The value's views may point into the state as well as the text.
  return {shown.original.size(),
          {},
          state ? std::make_shared<const std::array<std::shared_ptr<const void>, 2>>(
                      std::array<std::shared_ptr<const void>, 2>{source.given.owner, state})
                : source.given.owner};
}

}  // namespace augur::detail
