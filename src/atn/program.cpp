#include "atn/program.hpp"

#include "atn/merge_queries.hpp"
#include "atn/rounds.hpp"

#include <augur/detail/predict/reply.hpp>

#include <range/v3/action/sort.hpp>
#include <range/v3/action/unique.hpp>

namespace augur::detail {
namespace {

std::vector<std::string_view> literals_of(const automaton& grammar) {
  std::vector<std::string_view> literals;
  for (const atn_state& state : grammar.net.states) {
    if (state.is(op::terminal) && grammar.shape.is_parsed(state.machine))
      literals.push_back(grammar.net.text_of(state));
  }
  ranges::actions::unique(ranges::actions::sort(literals));
  return literals;
}

}  // namespace

program::program(automaton assembled, collection collected, const options& bounds, const tuning& choices)
    : automaton(std::move(assembled)),
      limits(bounds),
      paths(choices),
      source(std::move(collected)),
      same_query(merge_queries(net)),
      filters(net, source, paths.word_filters),
      symbols(*this, filters),
      tokens(*this, same_query, symbols, paths),
      choices_of_words(*this, same_query, paths.many_words),
      contents(find_contents(*this)),
      is_round(may_skim_alone() ? find_rounds(*this) : id_vector<state_id, char>(net.states.size())),
      literals(literals_of(*this)),
      routes(paths.routes ? find_routes(*this, source) : std::vector<route_set>{}),
      first_start_(net.states.size(), none),
      first_route_start_(net.queries.size()) {
  if (!net.lexicons.empty()) {
    const lexicon_queries& first = *net.lexicons.begin();
    first_lexicon = {same_query[first.word], same_query[first.layout]};
  }
  limits.cache_bytes = std::max(limits.cache_bytes, paths.least_cache_bytes);
  for (const state_id id : net.states.ids()) {
    if (!net.states[id].is(op::choice) || net.machine_at(id).is_inner()) continue;
    first_start_[id] = id_at<start_id>(first_route_start_);
    first_route_start_ += 2;
    decisions.push_back(id);
  }
}

bool program::passes(const atn_state& ask, std::uint32_t answer) const {
  if (ask.is(op::character))
    return answer != alphabet::ill_formed && net.set_of(ask).contains(symbols.wide_examples()[answer]);
  return is_wanted(net, source, ask, answer);
}

bool program::consumes(query_id id, std::uint32_t answer) const {
  const query_kind kind = net.queries[id].kind;
  return kind == query_kind::word || kind == query_kind::character ? answer != 0 : answer == some_match;
}

std::size_t program::answer_count(query_id id) const {
  const query& asked = net.queries[id];
  if (asked.kind == query_kind::word) return words_of(asked).size();
  return asked.kind == query_kind::character ? symbols.wide_examples().size() : some_match + 1;
}

}  // namespace augur::detail
