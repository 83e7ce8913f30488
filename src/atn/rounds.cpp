#include "atn/rounds.hpp"

#include "atn/contents.hpp"
#include "support/brackets.hpp"

#include <optional>

namespace augur::detail {
namespace {

/// What a machine has opened on the way to a state.
struct opened {
  int brackets = 0;
  char quote = 0;

  friend bool operator==(opened, opened) = default;

  /// False if `literal` closes what the machine did not open.
  bool pass(std::string_view literal) {
    if (is_quote(literal) && (quote == 0 || quote == literal.front()))
      quote = quote == 0 ? literal.front() : '\0';
    return std::ranges::all_of(literal, [this](char each) {
      brackets += balance_of(each);
      return brackets >= 0;
    });
  }
};

id_vector<machine_id, char> find_unbalanced(const automaton& grammar) {
  const network& net = grammar.net;
  id_vector<machine_id, char> has_quotes(net.machines.size());
  for (const atn_state& state : net.states) {
    if (state.is(op::terminal) && is_quote(net.text_of(state))) has_quotes[state.machine] = 1;
  }
  mark_callers(grammar, [&](machine_id id) -> char& { return has_quotes[id]; });

  id_vector<machine_id, char> is_unbalanced(net.machines.size());
  id_vector<state_id, std::optional<opened>> before(net.states.size());
  std::vector<std::pair<state_id, opened>> due;
  for (const machine_id id : net.machines.ids()) {
    if (grammar.shape.is_parsed(id)) due.emplace_back(net.entry_of(id), opened{});
  }
  while (!due.empty()) {
    auto [place, open] = due.back();
    due.pop_back();
    const atn_state& state = net.states[place];
    const std::optional<opened> known = std::exchange(before[place], before[place].value_or(open));
    if ((known && known != open) || (state.is(op::terminal) && !open.pass(net.text_of(state)))
        || (state.is(op::call) && open.quote != 0 && has_quotes[state.callee()] != 0)
        || (state.is(op::stop) && open != opened{}))
      is_unbalanced[state.machine] = 1;
    if (known) continue;
    if (state.is(op::choice)) {
      for (const state_id target : net.targets(state)) due.emplace_back(target, open);
    } else if (!state.is(op::stop, op::viable)) {
      due.emplace_back(state.is(op::terminal) ? state.end() : state.next, open);
    }
  }
  mark_callers(grammar, [&](machine_id id) -> char& { return is_unbalanced[id]; });
  return is_unbalanced;
}

}  // namespace

id_vector<state_id, char> find_rounds(const automaton& grammar) {
  const network& net = grammar.net;
  const id_vector<machine_id, char> is_unbalanced = find_unbalanced(grammar);
  id_vector<state_id, char> is_round(net.states.size());
  id_vector<state_id, char> is_seen(net.states.size());
  std::vector<state_id> due;
  for (const atn_state& loop : net.states) {
    if (!loop.is_loop() || !grammar.shape.is_parsed(loop.machine)) continue;
    for (const state_id target : net.targets(loop).first(loop.target_count() - 1)) due.push_back(target);
  }
  while (!due.empty()) {
    const state_id place = due.back();
    due.pop_back();
    const atn_state& state = net.states[place];
    if (std::exchange(is_seen[place], 1) != 0 || state.is_loop() || state.is(op::stop)) continue;
    if (state.is(op::choice)) {
      for (const state_id target : net.targets(state)) due.push_back(target);
    } else if (!state.is(op::call)) {
      due.push_back(state.next);
    } else if (!net.machines[state.callee()].is_rule()) {
      due.push_back(net.entry_of(state));
    } else if (state.own_entry() == none) {
      is_round[place] = is_unbalanced[state.callee()] == 0 ? 1 : 0;
    }
  }
  return is_round;
}

}  // namespace augur::detail
