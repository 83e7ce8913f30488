#include "atn/word_choices.hpp"

namespace augur::detail {

word_choices::word_choices(const automaton& grammar, const id_vector<query_id, query_id>& same_query,
                           std::size_t least_words) {
  const network& net = grammar.net;
  for (const state_id id : net.states.ids()) {
    if (!net.states[id].is(op::choice) || net.states[id].target_count() < least_words) continue;
    word_choice made;
    for (const state_id target : net.targets(net.states[id])) {
      const state_id place = grammar.shape[target].forward;
      const atn_state& state = net.states[place];
      const bool is_word = net.asks(state, query_kind::word) && state.wanted() != other_word;
      if (is_word && made.asked == none) made.asked = same_query[state.asked()];
      if (is_word && made.asked == same_query[state.asked()]) {
        made.by_word.emplace_back(state.wanted(), place);
        made.first |= grammar.next[place].first;
      } else {
        made.others.push_back(place);
      }
    }
    std::ranges::sort(made.by_word);
    if (!made.by_word.empty() && made.by_word.size() >= least_words) all_.emplace(id, std::move(made));
  }
}

}  // namespace augur::detail
