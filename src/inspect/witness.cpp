#include "inspect/witness.hpp"

#include "forest/parsed_forest.hpp"

#include <augur/forest.hpp>

#include <algorithm>

namespace augur::detail {

witness::witness(const inspection& subject, const input& text)
    : observer(subject, text),
      grammar(unfolding_for(*subject.assembled, unfolding_kind::for_inspector)),
      walked(subject.grammar.net),
      session_(subject.linked.source(subject.assembled->lookahead), shown_.original, state_.get()),
      builder_(session_, grammar, forest_options{}.max_bytes) {}

void witness::keep_only(std::vector<walk_record::match_key> matches) {
  builder_.short_span = 24;
  builder_.keeps = [this, matches = std::move(matches)](const forest_item& each) {
    const node_id body = grammar.machine_at(each.place).body;
    const auto longer = std::ranges::lower_bound(matches, std::tuple{body, each.begin, each.end});
    return longer != matches.end() && std::get<0>(*longer) == body && std::get<1>(*longer) == each.begin
           && (grammar.points[each.place].kind != point_kind::stop || std::get<2>(*longer) == each.end);
  };
}

walker::halt witness::step() {
  const state_id place = walk_.point().place;
  const char* const at = walk_.point().at;
  if (state_of(walk_).is(op::action) && grammar.has_action_points) builder_.run_until_action(at);
  const walker::halt stopped = walk_.step();
  walked.add(place, static_cast<std::uint32_t>(at - scout_.text.begin), walk_.last_choice());
  return stopped;
}

}  // namespace augur::detail
