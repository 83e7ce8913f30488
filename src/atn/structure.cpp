#include "atn/structure.hpp"

#include <augur/detail/fragment.hpp>

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find.hpp>

#include <numeric>

namespace augur::detail {
namespace {

constexpr const char* empty_round =
    "a loop's round can match the empty text; make it consume something, or drop the loop";
constexpr const char* hidden_predicate =
    "a predicate or a scanner that reads the state is inside a token, lookahead or layout; move it outside";

class checker {
 public:
  explicit checker(const assembly& whole)
      : whole_(whole), net_(whole.net), size_(static_cast<state_id>(net_.states.size())) {
    made_.states.resize(size_);
    made_.calls_to.resize(net_.machines.size());
    made_.has_predicates =
        ranges::any_of(net_.queries, [](const query& q) { return is_predicate(q) || q.reads_state; });
    made_.reads_state = ranges::any_of(net_.queries, &query::reads_state);
    index_predecessors();
  }

  structure run() && {
    for (const auto stage :
         {&checker::find_emptiness, &checker::refuse_endless_rules, &checker::rank_states,
          &checker::refuse_hidden_predicates, &checker::find_reach, &checker::find_unavoidable_actions,
          &checker::forward_states, &checker::find_recoveries, &checker::find_parsed}) {
      if (made_.fault.empty()) (this->*stage)();
    }
    return std::move(made_);
  }

 private:
  void refuse(machine_id culprit, std::string_view cause) { made_.fault = whole_.refusal(culprit, cause); }

  /// Where a call or query starts, or `none`.
  [[nodiscard]] state_id inner_entry(const atn_state& state) const {
    if (state.kind == op::call) return state.extra;
    const machine_id inner = state.kind == op::ask ? net_.queries[state.operand].machine : none;
    return inner == none ? none : net_.machines[inner].entry;
  }

  void each_successor(state_id id, auto visit) const {
    const atn_state& state = net_.states[id];
    if (state.kind == op::choice) {
      for (const state_id target : whole_.targets(state)) visit(target);
    }
    if (const state_id inner = inner_entry(state); inner != none) visit(inner);
    if (state.next != none) visit(state.next);
  }

  void index_predecessors() {
    first_predecessor_.assign(size_ + 1, 0);
    for (state_id id = 0; id < size_; ++id)
      each_successor(id, [&](state_id next) { ++first_predecessor_[next]; });
    std::partial_sum(first_predecessor_.begin(), first_predecessor_.end(), first_predecessor_.begin());
    predecessors_.resize(first_predecessor_.back());
    for (state_id id = 0; id < size_; ++id) {
      each_successor(id, [&](state_id next) { predecessors_[--first_predecessor_[next]] = id; });
      if (net_.states[id].kind == op::call) made_.calls_to[net_.states[id].operand].push_back(id);
    }
  }

  /// The least set that has a choice if it has a target, and any other state if `holds(state, set)`.
  [[nodiscard]] std::vector<bool> solve(auto holds) const {
    std::vector<bool> found(size_);
    std::vector<state_id> pending;
    const auto consider = [&](state_id id, bool has_successor) {
      const atn_state& state = net_.states[id];
      if (found[id] || !((state.kind == op::choice && has_successor) || holds(state, found))) return;
      found[id] = true;
      pending.push_back(id);
    };
    for (state_id id = 0; id < size_; ++id) consider(id, false);
    while (!pending.empty()) {
      const state_id id = pending.back();
      pending.pop_back();
      for (std::uint32_t i = first_predecessor_[id]; i < first_predecessor_[id + 1]; ++i)
        consider(predecessors_[i], true);
    }
    return found;
  }

  /// The states that reach their stop through those that `passes`, and through the rules and tokens on the
  /// way.
  [[nodiscard]] std::vector<bool> reaching_stop(auto passes) const {
    return solve([&](const atn_state& state, const std::vector<bool>& found) {
      if (state.kind == op::stop) return true;
      if (!passes(state) || (state.next != none && !found[state.next])) return false;
      return inner_machine(net_, state) == none || found[inner_entry(state)];
    });
  }

  void find_emptiness() {
    const auto is_free = [](const atn_state& state) {
      return state.kind == op::call || state.kind == op::action || state.kind == op::label
             || state.kind == op::end_label || state.kind == op::terminal;
    };
    const auto empty = reaching_stop(
        [&](const atn_state& state) { return state.next != none && !always_consumes(net_, state); });
    const auto deletable = reaching_stop(is_free);
    const auto finishes = reaching_stop([&](const atn_state& state) {
      return is_free(state) && (state.kind != op::action || !made_.has_predicates);
    });
    for (state_id id = 0; id < size_; ++id) {
      made_.states[id] = {.may_be_empty = empty[id], .is_deletable = deletable[id], .finishes = finishes[id]};
    }
  }

  void refuse_endless_rules() {
    const auto ends =
        reaching_stop([](const atn_state& state) { return state.kind != op::choice || state.extra == 0; });
    // The rule to blame is on the cycle, so follow the calls that do not end until one comes round again.
    for (const lowered_rule& rule : whole_.rules) {
      state_id at = net_.machines[rule.machine].entry;
      if (ends[at]) continue;
      for (std::vector<bool> seen(size_); !seen[at];) {
        seen[at] = true;
        const atn_state& state = net_.states[at];
        const bool blames_inner = inner_machine(net_, state) != none && !ends[inner_entry(state)];
        at = blames_inner ? inner_entry(state) : state.next;
        if (state.kind == op::choice) at = whole_.targets(state).back();
      }
      return refuse(net_.states[at].machine, endless_recursion);
    }
  }

  /// Successor number `index` among those reached without consuming, or `none`.
  [[nodiscard]] state_id left_successor(state_id id, std::uint32_t index) const {
    const atn_state& state = net_.states[id];
    if (state.kind == op::choice) return index < state.extra ? net_.target(id, index) : none;
    const state_id inner = inner_entry(state);
    if (inner != none && index-- == 0) return inner;
    const bool passes =
        !always_consumes(net_, state) && (inner_machine(net_, state) == none || made_[inner].may_be_empty);
    return index == 0 && passes ? state.next : none;
  }

  struct visit {
    state_id id;
    std::uint32_t taken = 0;
  };

  void rank_states() {
    enum class progress : std::uint8_t { unseen, open, ranked };
    std::vector<progress> marks(size_, progress::unseen);
    std::vector<visit> path;
    for (state_id root = 0; root < size_; ++root) {
      if (marks[root] == progress::unseen) path.push_back({root});
      while (!path.empty()) {
        const state_id id = path.back().id;
        marks[id] = progress::open;
        const state_id next = left_successor(id, path.back().taken++);
        if (next == none) {
          marks[id] = progress::ranked;
          made_.states[id].rank = static_cast<std::uint32_t>(made_.by_rank.size());
          made_.by_rank.push_back(id);
          path.pop_back();
        } else if (marks[next] == progress::open) {
          return refuse_cycle({ranges::find(path, next, &visit::id), path.end()});
        } else if (marks[next] == progress::unseen) {
          path.push_back({next});
        }
      }
    }
  }

  /// A cycle that consumes nothing is left recursion if it enters a machine, and else an empty loop.
  void refuse_cycle(std::span<const visit> cycle) {
    std::vector<machine_id> rules;
    for (const visit& step : cycle) {
      const atn_state& state = net_.states[step.id];
      if (inner_entry(state) == none || step.taken != 1) continue;
      const machine_id rule = net_.machines[state.machine].rule;
      if (rules.empty() || rules.back() != rule) rules.push_back(rule);
    }
    if (rules.empty()) return refuse(net_.states[cycle.front().id].machine, empty_round);
    if (rules.size() == 1 || rules.back() != rules.front()) rules.push_back(rules.front());
    std::string names;
    for (const machine_id rule : rules)
      names.append(names.empty() ? "" : " -> ").append(whole_.rule_name(rule));
    return refuse(rules.front(), "it can call itself before consuming anything (" + names
                                     + "); only a rule's own top-level alternatives may begin with it, so inline "
                                       "the cycle into one rule, or use a loop");
  }

  /// The states from which one that `matches` can be reached, at any depth.
  [[nodiscard]] std::vector<bool> leading_to(auto matches) const {
    return solve([&](const atn_state& state, const std::vector<bool>& found) {
      const state_id inner = inner_entry(state);
      return matches(state) || (inner != none && found[inner]) || (state.next != none && found[state.next]);
    });
  }

  void refuse_hidden_predicates() {
    if (!made_.has_predicates) return;
    const auto hides = leading_to([&](const atn_state& state) {
      return state.kind == op::ask
             && (is_predicate(net_.queries[state.operand]) || net_.queries[state.operand].reads_state);
    });
    for (const query& asked : net_.queries) {
      if (asked.machine != none && hides[net_.machines[asked.machine].entry])
        return refuse(asked.machine, hidden_predicate);
    }
  }

  void find_reach() {
    const auto calls = solve([](const atn_state& state, const std::vector<bool>& found) {
      return state.kind == op::call || (state.next != none && found[state.next]);
    });
    const auto queries = leading_to(
        [&](const atn_state& state) { return state.kind == op::ask && inner_entry(state) != none; });
    for (state_id id = 0; id < size_; ++id) {
      made_.states[id].has_call = calls[id];
      made_.states[id].has_query = queries[id];
    }
  }

  void find_unavoidable_actions() {
    if (!made_.has_predicates) return;
    const auto avoids = solve([](const atn_state& state, const std::vector<bool>& found) {
      if (state.kind == op::action || state.kind == op::choice) return false;
      return (state.kind != op::call || found[state.extra]) && (state.next == none || found[state.next]);
    });
    for (state_id id = 0; id < size_; ++id) made_.states[id].always_acts = !avoids[id];
  }

  void forward_states() {
    for (const state_id id : made_.by_rank) {
      const atn_state& state = net_.states[id];
      const bool is_inert = state.kind == op::label || state.kind == op::end_label
                            || state.kind == op::terminal
                            || (state.kind == op::action && !made_.has_predicates);
      made_.states[id].forward = is_inert ? made_[state.next].forward : id;
      made_.states[id].is_absorbing =
          state.is_star && net_.states[made_[whole_.targets(state).back()].forward].kind == op::stop;
    }
    for (const precedence_level& level : whole_.levels) made_.states[level.head].is_level_head = true;
  }

  void find_parsed() {
    std::vector<std::vector<machine_id>> callees(net_.machines.size());
    for (const atn_state& state : net_.states) {
      if (state.kind == op::call) callees[state.machine].push_back(state.operand);
    }
    made_.is_parsed.resize(callees.size());
    for (std::vector<machine_id> pending{whole_.rules.front().machine}; !pending.empty();) {
      const machine_id id = pending.back();
      pending.pop_back();
      if (made_.is_parsed[id]) continue;
      made_.is_parsed[id] = true;
      pending.insert(pending.end(), callees[id].begin(), callees[id].end());
    }
  }

  void find_recoveries() {
    if (net_.recoveries.empty()) return;
    for (const state_id id : made_.by_rank) {
      const atn_state& state = net_.states[id];
      bool opens = state.part == role::recovery;
      for (std::uint32_t i = 0; !opens && left_successor(id, i) != none; ++i) {
        const state_id next = left_successor(id, i);
        opens = made_[next].opens_recovery && (state.kind != op::ask || next == state.next);
      }
      made_.states[id].opens_recovery = opens;
    }
  }

  const assembly& whole_;
  const network& net_;
  state_id size_;
  structure made_;
  std::vector<std::uint32_t> first_predecessor_;
  std::vector<state_id> predecessors_;
};

}  // namespace

structure check_structure(const assembly& whole) { return checker{whole}.run(); }

}  // namespace augur::detail
