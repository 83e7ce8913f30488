#include "walk/cut_steps.hpp"

#include "predict/queries.hpp"

#include <bit>
#include <set>

namespace augur::detail {
namespace {

/// A reserved word can grow into an identifier, and a word into a keyword that starts with it.
bool is_cut_word(const session& s, const atn_state& ask, const char* at) {
  const word_table& words = s.grammar.words_of(s.grammar.net.query_of(ask));
  const char* const end = words.skip_word(at, s.end);
  if (!is_cut_character(end, s.end)) return false;
  if (ask.wanted() == other_word) return true;
  const std::string_view wanted = words.text(ask.wanted());
  const std::string_view typed{at, end};
  return words.is_case_sensitive() ? wanted.starts_with(typed) : wanted.starts_with(fold_case(typed));
}

/// As in a stream, a scanner that gives no length has not decided.
bool is_cut_scanner(const session& s, const atn_state& ask, const char* at) {
  const linked_query& scanner = s.queries[s.grammar.query_at(ask)];
  if (!may_start(s, s.grammar.net.query_of(ask), at)) return is_cut_character(at, s.end);
  return scanner.function(scanner.callable, s.hot.state, {at, s.end}) > static_cast<std::size_t>(s.end - at);
}

/// Whether a match of it stays one, whatever follows.
bool matches_for_good(const network& net, machine_id body) {
  std::set<state_id> seen;
  for (std::vector<state_id> due{net.machines[body].entry}; !due.empty();) {
    const state_id place = due.back();
    due.pop_back();
    if (place == none || !seen.insert(place).second) continue;
    const atn_state& state = net.states[place];
    if (state.is(op::ask, op::end_of_input) && !net.is_guard(state)) return false;
    if (net.is_guard(state)) due.push_back(net.entry_of(net.query_of(state).machine));
    if (state.is(op::call)) due.push_back(net.entry_of(state));
    if (state.is(op::choice)) {
      for (const state_id target : net.targets(state)) due.push_back(target);
    } else if (!state.is(op::stop)) {
      due.push_back(state.next);
    }
  }
  return true;
}

bool is_cut_query(session& s, state_id id, const char* at) {
  const atn_state& ask = s.grammar.net.states[id];
  const query& asked = s.grammar.net.query_of(ask);
  switch (asked.kind) {
    case query_kind::when: return false;
    case query_kind::word: return is_cut_word(s, ask, at);
    case query_kind::scanner: return is_cut_scanner(s, ask, at);
    case query_kind::lookahead:
      return is_cut_character(reach_of_step(s, id, at), s.end)
             && (ask.wanted() == 1 || !matches_for_good(s.grammar.net, asked.machine));
    default:
      return !s.grammar.net.asks(ask, variable_use::check)
             && !s.grammar.net.asks(ask, variable_use::has_round)
             && is_cut_character(reach_of_step(s, id, at), s.end);
  }
}

/// What must not follow a literal is there for good.
bool is_cut_literal(session& s, const atn_state& literal, const char* at) {
  const network& net = s.grammar.net;
  for (state_id part = literal.next; part != literal.end(); part = net.states[part].next) {
    const char* const end = step_over(s, part, at);
    if (end == nullptr) return !net.asks(net.states[part], query_kind::lookahead) && is_cut_step(s, part, at);
    at = end;
  }
  return false;
}

}  // namespace

bool is_cut_character(const char* at, const char* end) {
  if (at == end) return true;
  const int length = std::countl_one(byte_at(at));
  return length <= longest_character && end - at < length && length > 1
         && std::all_of(at + 1, end, [](const char& each) { return is_continuation(byte_at(&each)); });
}

bool may_have_met_end(const session& s, const atn_state& step, const char* end) {
  constexpr std::ptrdiff_t longest_literal = 64;
  return end != s.end && s.end - end <= longest_literal && s.grammar.net.asks(step, query_kind::token);
}

const char* reach_of_step(session& s, state_id id, const char* at) {
  const careful_session noting{s};
  const char* const reach = std::exchange(s.text.reach, at);
  if (!s.reader.memo.is_empty()) s.reader.memo.clear();  // it does not say how far a scan looked
  s.text.has_undecided_scanner = false;
  step_over(s, id, at);
  if (s.text.has_undecided_scanner) s.text.reach = s.end;
  return std::exchange(s.text.reach, std::max(reach, s.text.reach, std::less{}));
}

bool is_cut_step(session& s, state_id id, const char* at) {
  const atn_state& state = s.grammar.net.states[id];
  switch (state.kind) {
    case op::character: return is_cut_character(at, s.end);
    case op::terminal: return is_cut_literal(s, state, at);
    case op::ask: return is_cut_query(s, id, at);
    default: return at == s.end;
  }
}

}  // namespace augur::detail
