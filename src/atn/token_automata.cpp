#include "atn/token_automata.hpp"

#include <augur/detail/make_byte_run.hpp>

#include <optional>

namespace augur::detail {
namespace {

/// The subset construction. An NFA state is a place with the calls that are open there.
class determiniser {
 public:
  determiniser(const automaton& grammar, const alphabet& symbols)
      : grammar_(grammar),
        net_(grammar.net),
        bytes_(symbols.in(scan_mode::inner)),
        wide_(symbols.wide_examples()) {}

  /// Nothing if the machine is not regular, or too large.
  std::optional<token_automaton> run(machine_id token) && {
    made_.width = bytes_.size() + wide_.size();
    made_.targets.resize(made_.width);
    number_of({thread{net_.entry_of(token)}});
    for (std::size_t done = 0; done < subsets_.size() && is_possible_; ++done)
      add_row(subset{subsets_[done]});
    if (!is_possible_ || (made_.reads_characters && reads_high_bytes_)) return std::nullopt;

    return std::move(made_);
  }

 private:
  static constexpr std::size_t most_rows = 255;
  static constexpr std::size_t most_steps = 20'000;

  struct thread {
    state_id place;               // `none` at the token's end
    std::uint32_t caller = none;  // the number of the thread to return to
    state_id guard = none;        // a lookahead that the next byte must still pass

    friend auto operator<=>(const thread&, const thread&) = default;
  };
  using subset = std::vector<thread>;

  [[nodiscard]] bool is_settled_by_byte(const atn_state& state) const {
    return net_.asks(state, query_kind::lookahead)
           && std::ranges::count(grammar_.next.settled(state.asked()), unsettled) == 0;
  }

  [[nodiscard]] bool passes(state_id guard, std::size_t symbol) const {
    return guard == none
           || grammar_.next.settled(net_.states[guard].asked())[symbol] == net_.states[guard].wanted();
  }

  std::uint32_t caller_number(thread back) {
    const auto known = std::ranges::find(callers_, back);
    if (known != callers_.end()) return static_cast<std::uint32_t>(known - callers_.begin());
    callers_.push_back(back);
    return static_cast<std::uint32_t>(callers_.size() - 1);
  }

  /// The threads that wait for a symbol, and the token's own stop if that is reached.
  subset closure_of(subset pending) {
    constexpr std::size_t most_callers = 256;
    std::set<thread> seen;
    subset waiting;
    while (!pending.empty() && is_possible_) {
      const auto [place, caller, guard] = pending.back();
      pending.pop_back();
      const thread each{grammar_.shape[place].forward, caller, guard};
      is_possible_ = ++steps_ < most_steps && callers_.size() < most_callers;
      if (!seen.insert(each).second) continue;
      const atn_state& state = net_.states[each.place];
      if (each.place != net_.aged(each.place)
          || (state.is(op::call) && state.own_entry() != none && state.corner() == none)) {
        is_possible_ = false;  // a twin, which would have to age
      } else if (state.is(op::choice)) {
        for (const state_id target : net_.targets(state)) pending.push_back({target, caller, guard});
      } else if (state.is(op::call)) {
        const state_id back = grammar_.return_place(state);
        pending.push_back(
            {net_.entry_of(state), back == none ? caller : caller_number({back, caller}), guard});
      } else if (state.is(op::stop) && caller != none) {
        pending.push_back({callers_[caller].place, callers_[caller].caller, guard});
      } else if (guard == none && is_settled_by_byte(state)) {
        pending.push_back({state.next, caller, each.place});
      } else {
        const bool may_wait =
            state.is(op::byte, op::byte_set) || (state.is(op::stop) && guard == none)
            || (state.is(op::character) && (guard == none || net_.set_of(state).is_ascii()));
        is_possible_ = is_possible_ && may_wait;
        waiting.push_back(state.is(op::stop) ? thread{none} : each);
      }
    }
    std::ranges::sort(waiting);
    waiting.erase(std::unique(waiting.begin(), waiting.end()), waiting.end());
    return waiting;
  }

  std::uint8_t number_of(const subset& moved) {
    if (moved.empty()) return token_automaton::dead;
    const auto [known, is_new] = numbers_.try_emplace(moved);
    if (!is_new) return known->second;
    const subset closed = closure_of(moved);
    const auto index = static_cast<std::size_t>(std::ranges::find(subsets_, closed) - subsets_.begin());
    if (index == subsets_.size()) subsets_.push_back(closed);
    is_possible_ = is_possible_ && subsets_.size() <= most_rows;
    return known->second = static_cast<std::uint8_t>(index + 1);
  }

  void add_row(const subset& threads) {
    std::vector<subset> moved(made_.width);
    for (const auto& [place, caller, guard] : threads) {
      if (place == none) continue;
      const atn_state& state = net_.states[place];
      const symbol_set taken = grammar_.next.bytes_taken(state);
      for (std::size_t column = 0; column < bytes_.size(); ++column) {
        if (!taken[bytes_[column].example] || !passes(guard, bytes_[column].example)) continue;
        moved[column].push_back({state.next, caller});
        reads_high_bytes_ = reads_high_bytes_ || bytes_[column].example > last_ascii;
      }
      for (std::size_t column = 0; state.is(op::character) && column < wide_.size(); ++column) {
        if (!net_.set_of(state).contains(wide_[column])) continue;
        moved[bytes_.size() + column].push_back({state.next, caller});
        made_.reads_characters = true;
      }
    }
    made_.rows.push_back({.accepts = !threads.empty() && threads.back().place == none});
    for (const subset& each : moved) made_.targets.push_back(number_of(each));
  }

  const automaton& grammar_;
  const network& net_;
  const byte_classes& bytes_;
  const std::vector<char32_t>& wide_;
  token_automaton made_;
  std::vector<thread> callers_;
  std::vector<subset> subsets_;
  std::map<subset, std::uint8_t> numbers_;  // of the threads before closure
  std::size_t steps_ = 0;
  bool reads_high_bytes_ = false;
  bool is_possible_ = true;
};

}  // namespace

token_automaton::outcome token_automaton::run(const alphabet& symbols, const char* at, const char* end,
                                              std::uint32_t state) const {
  const byte_classes& bytes = symbols.in(scan_mode::inner);
  const char* match_end = nullptr;
  for (;;) {
    const row& here = rows[state];
    if (here.loop != nullptr) at = skip_run(*here.loop, at, end);
    if (here.accepts) match_end = at;
    if (at == end) return {match_end, at};
    std::size_t column = bytes.class_of(byte_at(at));
    std::size_t length = 1;
    if (reads_characters && byte_at(at) > last_ascii) [[unlikely]] {
      const decoded wide = decode(at, end);
      column = bytes.size() + (wide.length != 0 ? symbols.wide_class_of(wide.value) : alphabet::ill_formed);
      length = wide.length;
    }
    state = next(state, column);
    if (state == dead) return {match_end, at};
    at += length;
  }
}

void token_automata::add_loops(token_automaton& made, const alphabet& symbols, bool uses_vectors) {
  const byte_classes& bytes = symbols.in(scan_mode::inner);
  for (std::uint32_t state = token_automaton::start; state < made.rows.size(); ++state) {
    symbol_set members;
    for (std::size_t column = 0; column < bytes.size(); ++column) {
      if (made.next(state, column) == state) members |= bytes[column].members;
    }
    const auto wide =
        std::span{made.targets}.subspan(state * made.width, made.width).subspan(bytes.size() + 1);
    const bool takes_wide = made.reads_characters && std::ranges::count(wide, state) == std::ssize(wide);
    if (!members.any()) continue;
    const auto [loop, is_new] = loops_.try_emplace(symbol_set{members}.set(end_symbol, takes_wide));
    if (is_new) loop->second = make_byte_run(members, takes_wide, uses_vectors);
    made.rows[state].loop = &loop->second;
  }
}

token_automata::token_automata(const automaton& grammar, const id_vector<query_id, query_id>& same_query,
                               const alphabet& symbols, const tuning& paths)
    : by_query_(grammar.net.queries.size()) {
  // So many tokens are a list of words, which take longer to prepare than they gain.
  constexpr std::size_t most_tokens = 256;
  const network& net = grammar.net;
  id_vector<query_id, char> is_tried(net.queries.size());
  std::size_t tried = 0;
  for (const atn_state& state : net.states) {
    if (!paths.token_automata || !net.asks(state, query_kind::token) || net.asks_layout(state)
        || !grammar.shape.is_parsed(state.machine))
      continue;
    const query_id same = same_query[state.asked()];
    const machine_id token = net.queries[same].machine;
    if (!net.queries[same].reads_variables && std::exchange(is_tried[same], 1) == 0
        && ++tried <= most_tokens) {
      if (std::optional<token_automaton> made = determiniser{grammar, symbols}.run(token)) {
        add_loops(*made, symbols, paths.vector_scans);
        by_query_[same] = &all_.emplace(same, std::move(*made)).first->second;
      }
    }
    by_query_[state.asked()] = by_query_[same];
  }
}

}  // namespace augur::detail
