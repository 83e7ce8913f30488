#include "inspect/lookahead.hpp"

#include "predict/predictor.hpp"

#include <range/v3/algorithm/count.hpp>
#include <range/v3/view/reverse.hpp>

#include <map>
#include <set>

namespace augur::detail {
namespace {

/// How often one frame may repeat in a stack before that counts as recursion.
constexpr std::ptrdiff_t most_repeats = 2;

/// A permutation has a state for each subset, and they differ little.
constexpr std::size_t most_states_of_a_decision = 64;

class explorer {
 public:
  explorer(const inspection& subject, cache& lookahead, std::size_t budget)
      : grammar_(subject.grammar), s_(subject.linked.source(lookahead), "", nullptr), budget_(budget) {}

  lookahead_report run(state_id decision, bool stops_at_recursion) {
    const atn_state& choice = grammar_.net.states[decision];
    return run(grammar_.start_of(decision, scan_mode::whole), choice.machine, choice.target_count(),
               stops_at_recursion);
  }

  /// Breadth first, so that a small budget goes to the short lookaheads.
  lookahead_report run(start_id start, machine_id machine, std::size_t alternatives,
                       bool stops_at_recursion) {
    report_.can_win.assign(alternatives, false);
    const edge first = find_start(s_, start);
    held_ = s_.shared.current();
    is_lost_ = held_ != s_.reader.held_generation();
    nodes_.push_back({nullptr, {}, {machine}});
    if (!is_lost_) add_edge(0, first, 0, nodes_.front());
    for (std::size_t index = 1; index < nodes_.size() && !is_lost_ && !(stops_at_recursion && is_recursive_);
         ++index)
      expand(index);
    if (is_lost_ || is_recursive_) {
      report_.kind = lookahead_kind::run_time;
    } else {
      measure();
    }
    return std::move(report_);
  }

 private:
  struct node {
    const dfa_state* state;
    std::vector<const dfa_state*> pushed;
    std::vector<machine_id> returned_from;  // the decision's machine, then that of each real frame
    friend auto operator<=>(const node&, const node&) = default;
  };

  struct arc {
    std::size_t from;
    std::size_t to;  // 0 for the end of the scan
    std::size_t length;
  };

  void add_edge(std::size_t from, edge next, std::size_t length, node context) {
    if (next.has(edge::is_final)) {
      const bool has_fallback = !context.pushed.empty() && context.pushed.front()->fallback() != none;
      const std::uint32_t verdict =
          next.verdict() == edge::dead && has_fallback ? context.pushed.front()->fallback() : next.verdict();
      is_recursive_ = is_recursive_ || verdict == edge::too_deep;
      if (verdict >= halted) return;
      report_.can_win[verdict] = true;
      return arcs_.push_back({from, 0, 1});
    }
    context.state = next.target();
    if (is_deep(context)) {
      is_recursive_ = true;
      return;
    }
    // Of the callers, only the last one matters to what comes next.
    const auto [known, is_new] =
        numbers_.try_emplace({context.state, context.pushed, {context.returned_from.back()}}, nodes_.size());
    if (is_new) nodes_.push_back(std::move(context));
    arcs_.push_back({from, known->second, length});
  }

  [[nodiscard]] bool is_deep(const node& each) const {
    const auto repeats = [](const auto& items) {
      return !items.empty() && ranges::count(items, items.back()) > most_repeats;
    };
    return each.state->toll.for_tangle != 0 || repeats(each.pushed) || repeats(each.returned_from)
           || each.state->depth > most_repeats * grammar_.net.machines.size();
  }

  void follow(std::size_t from, std::uint64_t key, node context) {
    const dfa_state* state = context.state;
    const need needs = state->needs;
    const bool asks_layout =
        needs == need::answer && grammar_.net.is_layout(grammar_.net.queries[state->asked()]);
    is_lost_ = is_lost_ || budget_-- == 0;
    if (is_lost_) return;
    if (needs == need::pop) {
      s_.reader.pushed = {{context.pushed.back()}};
      context.pushed.pop_back();
    }
    const edge next = s_.shared.step(s_, state, key);
    s_.reader.pushed.clear();
    is_lost_ = held_ != s_.reader.held_generation() || s_.spent.is_exceeded();
    const bool consumes = next.has(edge::takes_byte) || (next.has(edge::jumps) && !asks_layout)
                          || (needs == need::wake && key >> 32U == 0);
    if (!is_lost_) add_edge(from, next, consumes ? 1 : 0, std::move(context));
  }

  void expand(std::size_t index) {
    node here = nodes_[index];
    const dfa_state& state = *here.state;
    switch (state.needs) {
      case need::push: here.pushed.push_back(state.bottom); [[fallthrough]];
      case need::toll:
      case need::sleep: return add_edge(index, state.only_edge(), 0, here);
      case need::bind:
      case need::unbind:
      case need::pop: return follow(index, 0, here);
      case need::real_frame:
        for (const state_id place : return_places(here.returned_from.back())) {
          node outer = here;
          outer.returned_from.push_back(grammar_.net.states[place].machine);
          follow(index, index_of(frame_at(place)), std::move(outer));
        }
        return;
      default:
        for (const std::uint64_t key : keys_of(state)) follow(index, key, here);
    }
  }

  [[nodiscard]] std::vector<std::uint64_t> keys_of(const dfa_state& state) const {
    std::vector<std::uint64_t> keys;
    if (state.needs == need::wake) {
      std::size_t sleepers = 0;
      for (const configuration& each : state.known.configurations)
        sleepers = std::max<std::size_t>(sleepers, each.sleeper);
      for (std::size_t sleeper = 1; sleeper <= sleepers; ++sleeper) {
        for (std::size_t joined = 0; joined < sleeper; ++joined) keys.push_back(wake_key(sleeper, joined));
      }
      return keys;
    }
    const std::size_t count = state.reads_byte()
                                  ? grammar_.classes_in(state.known.mode, state.known.is_skim).size()
                                  : grammar_.answer_count(state.asked());
    for (std::uint32_t key = 0; key < count; ++key) {
      if (state.reads_byte() || is_possible(state, key)) keys.push_back(key);
    }
    return keys;
  }

  [[nodiscard]] bool is_possible(const dfa_state& state, std::uint32_t answer) const {
    const query& asked = grammar_.net.queries[state.asked()];
    switch (asked.kind) {
      case query_kind::word: {
        const symbol_set& next =
            grammar_.classes_in(state.known.mode, state.known.is_skim)[state.known.symbol_class].members;
        return answer <= other_word
               || intersect(lead_bytes(grammar_.words_of(asked).first_characters(answer)), next);
      }
      case query_kind::character: return true;
      case query_kind::token:
        return answer != empty_match || state.known.is_skim
               || grammar_.shape[grammar_.net.machines[asked.machine].entry].may_be_empty;
      case query_kind::scanner: return answer != empty_match;
      default: return answer <= 1 || asked.is_match();
    }
  }

  /// The frames that may lie under a call of `callee`. A call in tail position leaves none of its own.
  [[nodiscard]] std::set<state_id> return_places(machine_id callee) const {
    std::set<state_id> places;
    std::set<machine_id> seen{callee};
    for (std::vector<machine_id> pending{callee}; !pending.empty();) {
      const machine_id returning = pending.back();
      pending.pop_back();
      if (returning == network::start) places.insert(grammar_.net.before_end);
      for (const state_id id : grammar_.shape.calls_to[returning]) {
        const atn_state& call = grammar_.net.states[id];
        if (grammar_.net.machines[call.machine].is_inner()) continue;
        if (const state_id place = grammar_.return_place(call); place != none) {
          places.insert(place);
        } else if (seen.insert(call.machine).second) {
          pending.push_back(call.machine);
        }
      }
    }
    return places;
  }

  /// The longest path to a verdict. One that is longer than the DFA has nodes goes round a cycle.
  void measure() {
    std::vector<std::size_t> longest(nodes_.size(), 0);
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      for (const arc& each : ranges::views::reverse(arcs_)) {
        const std::size_t rest = each.to == 0 ? 0 : longest[each.to];
        if ((each.to != 0 && rest == 0) || rest + each.length <= longest[each.from]) continue;
        longest[each.from] = rest + each.length;
        has_grown = true;
        if (longest[each.from] <= nodes_.size()) continue;
        report_.kind = lookahead_kind::cyclic;
        return;
      }
    }
    report_.k = std::max<std::size_t>(1, longest.front());
  }

  const program& grammar_;
  session s_;
  std::shared_ptr<generation> held_;
  std::size_t budget_;
  std::vector<node> nodes_;
  std::map<node, std::size_t> numbers_;
  std::vector<arc> arcs_;
  lookahead_report report_;
  bool is_recursive_ = false;
  bool is_lost_ = false;  // the budget is spent, or the cache has been reset
};

}  // namespace

id_vector<decision_id, lookahead_report> analyse_lookahead(const inspection& subject, std::size_t budget) {
  constexpr std::size_t cache_bytes = std::size_t{256} << 20U;
  cache own{subject.grammar, cache_bytes};
  id_vector<decision_id, lookahead_report> reports(subject.decisions.size());
  for (const decision_id id : reports.ids()) {
    const std::vector<state_id>& states = subject.decisions[id].states;
    const bool is_sampled = states.size() > most_states_of_a_decision;
    lookahead_report& all = reports[id];
    all.can_win.assign(subject.decisions[id].shown.alternatives.size(), is_sampled);
    for (std::size_t i = 0;
         i < std::min(states.size(), most_states_of_a_decision) && all.kind != lookahead_kind::run_time;
         ++i) {
      if (own.stats().cache_bytes > cache_bytes / 4) own.clear();
      const lookahead_report one = explorer{subject, own, budget}.run(states[i], true);
      all.kind = std::max(all.kind, one.kind);
      all.k = std::max(all.k, one.k);
      for (std::size_t target = 0; target < one.can_win.size(); ++target) {
        if (one.can_win[target]) all.can_win[subject.decisions.at(states[i])->alternatives[target]] = true;
      }
    }
  }
  return reports;
}

}  // namespace augur::detail

std::vector<augur::decision_analysis> augur::inspector::analyse(std::size_t budget) const {
  std::vector<decision_analysis> all;
  for (const detail::lookahead_report& each : analyse_lookahead(*inside_, budget)) {
    all.push_back({inside_->decisions[detail::id_at<detail::decision_id>(all.size())].shown, each.kind,
                   each.kind == lookahead_kind::fixed ? each.k : 0});
  }
  return all;
}

void augur::inspector::warm_cache(std::size_t budget) const {
  detail::cache& shared = inside_->assembled->lookahead;
  const std::size_t resets = shared.stats().cache_resets;
  const detail::program& grammar = inside_->grammar;
  const auto has_room = [&] {
    return shared.stats().cache_bytes <= grammar.limits.cache_bytes / 2
           && shared.stats().cache_resets == resets;
  };
  for (const detail::linked_skim& skimmed : inside_->linked.skims()) {
    if (has_room())
      detail::explorer{*inside_, shared, budget}.run(skimmed.start, grammar.skimmed_at(skimmed.start), 0,
                                                     false);
  }
  for (const detail::route_set& routes : grammar.routes) {
    if (has_room())
      detail::explorer{*inside_, shared, budget}.run(grammar.start_of(routes, detail::scan_mode::whole),
                                                     routes.machine, routes.ends.size(), false);
  }
  for (const detail::state_id decision : grammar.decisions) {
    if (has_room() && grammar.shape.is_parsed(grammar.net.states[decision].machine))
      detail::explorer{*inside_, shared, budget}.run(decision, false);
  }
}
