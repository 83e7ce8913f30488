#include "atn/first_follow.hpp"

namespace augur::detail {
namespace {

next_symbols then(const next_symbols& a, const next_symbols& b) {
  return {a.first | (a.empty & b.first), a.empty & b.empty};
}

next_symbols only_before(const symbol_set& allowed, const next_symbols& rest) {
  return then({{}, allowed}, rest);
}

}  // namespace

first_follow::first_follow(const assembly& whole, const structure& shape)
    : whole_(whole), shape_(shape), states_(whole.net.states.size()), sure_(states_.size()) {
  for (const range_set& set : whole.net.sets)
    sets_.push_back({single_bytes(set, last_byte), single_bytes(set, last_ascii), lead_bytes(set)});
  // Nothing is left-recursive, so in order of rank all that a state depends on is ready.
  for (const state_id id : shape.by_rank) {
    states_[id] = next_for(whole.net.states[id]);
    sure_[id] = sure_for(whole.net.states[id]);
  }
  for (const query& asked : whole.net.queries) settled_.push_back(settle(asked));
  sure_ = {};
  follow_ = {solve_follow(symbol_set{}.set(end_symbol)), solve_follow(everything_)};
}

symbol_set first_follow::bytes_taken(const atn_state& state) const {
  if (state.kind == op::byte) return symbol_set{}.set(state.operand);
  return state.kind == op::byte_set ? sets_[state.operand].as_bytes : sets_[state.operand].ascii;
}

symbol_set first_follow::scanner_first(const query& asked) const {
  return asked.first_is_bytes ? sets_[asked.first].as_bytes : sets_[asked.first].leads;
}

next_symbols first_follow::next_for(const atn_state& state) {
  switch (state.kind) {
    case op::stop: return {{}, everything_};
    case op::viable: return {everything_, {}};
    case op::byte:
    case op::byte_set: return {bytes_taken(state), {}};
    case op::character: return {sets_[state.operand].leads, {}};
    case op::end_of_input: return only_before(symbol_set{}.set(end_symbol), states_[state.next]);
    case op::call: return then(states_[state.extra], states_[state.next]);
    case op::ask: return next_for_query(state);
    case op::choice: {
      next_symbols any;
      for (const state_id target : whole_.targets(state)) {
        any.first |= states_[target].first;
        any.empty |= states_[target].empty;
      }
      return any;
    }
    default: return states_[state.next];
  }
}

next_symbols first_follow::next_for_query(const atn_state& state) {
  const query& asked = whole_.net.queries[state.operand];
  const state_id entry = asked.machine == none ? none : whole_.net.machines[asked.machine].entry;
  switch (asked.kind) {
    case query_kind::scanner: return {scanner_first(asked), {}};
    case query_kind::word: return {whole_.lexicons[asked.subject].words.first_bytes(state.extra), {}};
    case query_kind::token: {
      // A token that can surely take the next byte will not settle for the empty text.
      const symbol_set grows = symbol_set{sure_[entry]}.reset(end_symbol);
      return then({states_[entry].first, states_[entry].empty & ~grows}, states_[state.next]);
    }
    case query_kind::lookahead: {
      const symbol_set surely = shape_[entry].finishes ? everything_ : sure_[entry];
      return only_before(state.extra == 1 ? states_[entry].first | states_[entry].empty : ~surely,
                         states_[state.next]);
    }
    default: return states_[state.next];
  }
}

symbol_set first_follow::sure_for(const atn_state& state) const {
  symbol_set sure;
  const bool is_last = state.next != none && shape_[state.next].finishes;
  switch (state.kind) {
    case op::stop:
    case op::viable: return sure;
    case op::byte:
    case op::byte_set:
    case op::character: return is_last ? bytes_taken(state) : sure;
    case op::end_of_input: return sure.set(end_symbol, is_last);
    case op::choice:
      for (const state_id target : whole_.targets(state)) sure |= sure_[target];
      return sure;
    case op::call:
      if (is_last) sure = sure_[state.extra];
      return shape_[state.extra].finishes ? sure | sure_[state.next] : sure;
    case op::ask: {
      const query& asked = whole_.net.queries[state.operand];
      return is_last && asked.kind == query_kind::token ? sure_[whole_.net.machines[asked.machine].entry]
                                                        : sure;
    }
    default: return sure_[state.next];
  }
}

symbol_table first_follow::settle(const query& asked) const {
  symbol_set no;
  symbol_set yes;
  if (asked.kind == query_kind::scanner) no = ~scanner_first(asked);
  if (asked.kind == query_kind::word) no = ~whole_.lexicons[asked.subject].words.first_bytes(other_word);
  if (asked.machine != none) {
    const machine& inner = whole_.net.machines[asked.machine];
    const next_symbols& next = states_[inner.entry];
    const bool finishes = shape_[inner.entry].finishes;
    (asked.kind == query_kind::except ? yes : no) = ~(next.first | next.empty);
    if (asked.kind == query_kind::lookahead) yes = finishes ? everything_ : sure_[inner.entry];
    if (asked.kind == query_kind::token && (finishes || inner.kind == machine_kind::layout))
      yes = ~next.first;
    // `except` sees the end of input in place of the byte if its token is empty.
    if (asked.kind == query_kind::except && next.empty[end_symbol]) yes.reset();
  }
  symbol_table table{};
  for (std::size_t symbol = 0; symbol < symbol_count; ++symbol) {
    if (!no[symbol]) table[symbol] = yes[symbol] ? 1 : unsettled;
  }
  return table;
}

/// Calls from tokens and lookaheads do not count: no parser decision is made on their behalf.
std::vector<symbol_set> first_follow::solve_follow(const symbol_set& after_start) const {
  const network& net = whole_.net;
  std::vector<symbol_set> follow(net.machines.size());
  std::vector<std::vector<const atn_state*>> last_calls(net.machines.size());
  follow[whole_.rules.front().machine] = after_start;
  follow[net.states[whole_.parked].machine] = everything_;
  for (const atn_state& state : net.states) {
    if (state.kind != op::call || is_inner(net.machines[state.machine])) continue;
    follow[state.operand] |= states_[state.next].first;
    if (states_[state.next].empty.any()) last_calls[state.machine].push_back(&state);
  }
  std::vector<machine_id> pending;
  for (auto id = static_cast<machine_id>(net.machines.size()); id-- > 0;) pending.push_back(id);
  while (!pending.empty()) {
    const machine_id caller = pending.back();
    pending.pop_back();
    for (const atn_state* call : last_calls[caller]) {
      const symbol_set grown = follow[call->operand] | (states_[call->next].empty & follow[caller]);
      if (std::exchange(follow[call->operand], grown) != grown) pending.push_back(call->operand);
    }
  }
  return follow;
}

}  // namespace augur::detail
