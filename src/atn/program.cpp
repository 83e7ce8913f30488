#include "atn/program.hpp"

#include <range/v3/action/sort.hpp>
#include <range/v3/action/unique.hpp>

namespace augur::detail {

program::program(assembly assembled, structure checked, const options& bounds, const tuning& choices)
    : limits(bounds),
      paths(choices),
      whole(std::move(assembled)),
      shape(std::move(checked)),
      next(whole, shape),
      symbols(whole, next),
      first_start(net.states.size(), none) {
  limits.cache_bytes = std::max(limits.cache_bytes, paths.least_cache_bytes);
  for (state_id id = 0; id < net.states.size(); ++id) {
    if (net.states[id].kind != op::choice || is_inner(net.machines[net.states[id].machine])) continue;
    first_start[id] = static_cast<std::uint32_t>(start_count());
    decisions.push_back(id);
  }
}

bool program::passes(const atn_state& ask, std::uint32_t answer) const {
  if (ask.kind == op::character)
    return answer != alphabet::ill_formed && net.sets[ask.operand].contains(symbols.wide_examples()[answer]);
  const query& asked = net.queries[ask.operand];
  if (asked.kind == query_kind::word && ask.extra == other_word)
    return whole.lexicons[asked.subject].words.is_identifier(answer);
  return asked.kind == query_kind::token || asked.kind == query_kind::scanner ? answer != no_match
                                                                              : answer == ask.extra;
}

bool program::consumes(query_id id, std::uint32_t answer) const {
  const query_kind kind = net.queries[id].kind;
  return kind == query_kind::word || kind == query_kind::character ? answer != 0 : answer == some_match;
}

std::size_t program::answer_count(query_id id) const {
  const query& asked = net.queries[id];
  if (asked.kind == query_kind::word) return whole.lexicons[asked.subject].words.size();
  return asked.kind == query_kind::character ? symbols.wide_examples().size() : some_match + 1;
}

std::vector<std::string_view> literals_of(const program& grammar) {
  std::vector<std::string_view> literals;
  for (const atn_state& state : grammar.net.states) {
    if (state.kind == op::terminal && grammar.shape.is_parsed[state.machine])
      literals.push_back(grammar.net.text(state.operand));
  }
  ranges::actions::unique(ranges::actions::sort(literals));
  return literals;
}

}  // namespace augur::detail
