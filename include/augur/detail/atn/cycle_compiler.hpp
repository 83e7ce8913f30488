#pragma once

// Compiles the rules of one cycle. Each alternative becomes a machine, as it is written. A seed enters it at
// its start, and a step just after a corner, so nothing is copied and subparsers of different goals meet.
// Each operand that has a precedence is then made to call the goal that takes only the steps which it allows.

#include <augur/detail/atn/compile.hpp>
#include <augur/detail/atn/cycle.hpp>
#include <augur/detail/atn/empty_paths.hpp>
#include <augur/detail/passes/operands.hpp>
#include <augur/detail/passes/solve.hpp>

namespace augur::detail {

class cycle_compiler {
 public:
  constexpr cycle_compiler(network& net, atn_compiler& compiler, const left_cycles& cycles,
                           empty_path_finder& paths)
      : net_(net), tree_(net.tree), compiler_(compiler), cycles_(cycles), paths_(paths) {}

  /// `rules` are all those of the cycle, in order. The goals are left without states.
  constexpr grammar_fault run(const lean_vector<rule_id>& rules, left_cycle& made) && {
    number_ = cycles_.of(rules.front());
    originals_ = rules;
    for (const rule_id rule : rules) add_member(rule, machine_of(rule), {});
    for (std::size_t index = 0; index < cycle_.members.size(); ++index) {
      if (grammar_fault fault = compile(id_at<member_id>(index))) return fault;
      if (net_.states.size() > max_unrolled_states) return {cycle_too_large, rules.front()};
    }
    find_steps();
    mark_rings();
    for (const cycle_member& member : cycle_.members) {
      for (const cycle_alternative& each : member.alternatives) rank_operands(member, each);
    }
    made = std::move(cycle_);
    return {};
  }

 private:
  [[nodiscard]] constexpr member_id original(rule_id rule) const {
    const rule_id* const found = std::lower_bound(originals_.begin(), originals_.end(), rule);
    AUGUR_ASSERT(found != originals_.end() && *found == rule);
    return id_at<member_id>(static_cast<std::size_t>(found - originals_.begin()));
  }

  [[nodiscard]] constexpr member_id member_of(machine_id goal) const {
    if (index_of(goal) < tree_.rules.size()) return original(net_.machines[goal].written);
    const cycle_goal* found = cycle_.goals.begin();
    while (found->machine != goal) ++found;
    return found->member;
  }

  constexpr member_id add_member(rule_id rule, machine_id goal, lean_vector<precedence_host> hosts) {
    net_.machines[goal].kind = machine_kind::goal;
    net_.machines[goal].cycle = number_;
    const member_id id = cycle_.members.add({rule, goal, original(rule), std::move(hosts)});
    cycle_.goals.push_back({goal, id});
    return id;
  }

  /// The rule of the cycle that `alternative` only calls, or `none`.
  [[nodiscard]] constexpr rule_id alias_in(node_id alternative) const {
    const node_id call = only_call(tree_, alternative);
    return call != none && cycles_.of(tree_[call].callee()) == number_ ? tree_[call].callee() : none;
  }

  struct host_use {
    bool has_operand = false;  // that the host gives a precedence
    bool leads_back = false;
  };

  /// What `rule`, and those that it stands for, have of `host`.
  [[nodiscard]] constexpr host_use use_of(rule_id host, rule_id rule) const {
    lean_vector<rule_id> met{host, rule};
    host_use found;
    for (std::size_t done = 1; done < met.size(); ++done) {
      for (const node_id each : tree_.operands(tree_.rules[met[done]].body)) {
        if (const rule_id alias = alias_in(each); alias != none) {
          found.leads_back = found.leads_back || alias == host;
          if (!met.contains(alias)) met.push_back(alias);
          continue;
        }
        found.has_operand = found.has_operand || own_call_at(side::right, tree_, host, each) != none;
        walk_down(tree_, each, [&](node_id id) {
          const node& call = tree_[id];
          found.has_operand =
              found.has_operand || (call.is(node_type::call) && call.is_tighter() && call.callee() == host);
          return !found.has_operand;
        });
      }
    }
    return found;
  }

  [[nodiscard]] constexpr lean_vector<precedence_host> hosts_in(const cycle_member& member,
                                                                const cycle_alternative& alternative) const {
    lean_vector<precedence_host> hosts = member.hosts;
    hosts.push_back({member.rule, net_.machines[alternative.machine].level, false});
    for (precedence_host& each : hosts)
      each.groups_right = each.groups_right || tree_[net_.machines[alternative.machine].body].groups_right();
    return hosts;
  }

  /// Other callers of `rule` must see its operands take everything, so hosts get a copy with its own sites.
  constexpr machine_id goal_for_alias(rule_id rule, lean_vector<precedence_host> hosts) {
    for (const precedence_host& each : hosts) {
      if (each.rule == rule) return machine_of(rule);
    }
    bool needs_copy = false;
    hosts.erase_if([&](const precedence_host& each) {
      const host_use used = use_of(each.rule, rule);
      needs_copy = needs_copy || used.has_operand;
      return !used.has_operand && !used.leads_back;
    });
    if (!needs_copy) return machine_of(rule);
    hosts.sort([](const precedence_host& a, const precedence_host& b) { return a.rule < b.rule; });
    for (const cycle_member& known : cycle_.members) {
      if (known.rule == rule && known.hosts == hosts) return known.goal;
    }
    const tree_rule& written = tree_.rules[rule];
    const machine_id goal = net_.machines.add(
        {.written = rule, .name = written.name, .body = written.body, .shift = copy_sites(written)});
    add_member(rule, goal, std::move(hosts));
    return goal;
  }

  /// Gives how far the copies are from the rule's own.
  constexpr std::size_t copy_sites(const tree_rule& rule) {
    const std::size_t shift = tree_.site_count - index_of(rule.first_site);
    tree_.site_count += index_of(rule.end_of_sites) - index_of(rule.first_site);
    net_.sites.resize(tree_.site_count);
    for (std::size_t index = tree_.blocks.size(); index-- > 0;) {
      if (const site_block block = tree_.blocks[index];
          block.link >= rule.first_site && block.link < rule.end_of_sites)
        tree_.blocks.push_back({block.link + shift, block.first + shift, block.stride});
    }
    return shift;
  }

  constexpr void for_each_call(const cycle_alternative& alternative, auto visit) {
    for (std::size_t index = index_of(alternative.first_state); index < index_of(alternative.end_of_states);
         ++index) {
      if (net_.states[id_at<state_id>(index)].is(op::call)) visit(id_at<state_id>(index));
    }
  }

  constexpr grammar_fault compile(member_id id) {
    const machine goal = net_.machines[cycle_.members[id].goal];
    net_.machines[cycle_.members[id].goal].first_alternative = id_at<machine_id>(net_.machines.size());
    lean_vector<cycle_alternative> alternatives;
    std::uint32_t level = 0;
    for (const node_id each : tree_.operands(goal.body)) {
      if (!tree_[each].shares_level()) ++level;
      alternatives.push_back({net_.machines.add(
          {machine_kind::alternative, goal.written, goal.name, each, none, none, goal.shift, level})});
    }
    for (cycle_alternative& each : alternatives) {
      each.first_state = id_at<state_id>(net_.states.size());
      if (grammar_fault fault = compiler_.compile(each.machine)) return fault;
      each.end_of_states = id_at<state_id>(net_.states.size());
      const node_id body = net_.machines[each.machine].body;
      if (alias_in(body) == none) continue;
      const machine_id alias = goal_for_alias(alias_in(body), hosts_in(cycle_.members[id], each));
      for_each_call(each, [&](state_id call) {
        if (net_.states[call].origin == only_call(tree_, body)) net_.states[call].set_callee(alias);
      });
    }
    cycle_.members[id].alternatives = std::move(alternatives);
    return {};
  }

  constexpr void find_steps() {
    lean_vector<empty_reach> reaches;
    for (const cycle_member& member : cycle_.members) {
      for (const cycle_alternative& each : member.alternatives) {
        reaches.push_back(paths_.from(net_.entry_of(each.machine), number_));
        for (const empty_reach::call& found : reaches.back().corners)
          cycle_.sets_empty_apart = cycle_.sets_empty_apart || found.before.passes_cycle;
      }
    }
    auto reach = reaches.begin();
    for (const member_id id : cycle_.members.ids()) {
      for (cycle_alternative& each : cycle_.members[id].alternatives) take_apart(each, *reach++);
      share_guards(cycle_.members[id]);
      net_.machines[cycle_.members[id].goal].sets_empty_apart = cycle_.sets_empty_apart;
    }
  }

  /// Each guard doubles a goal, and a copy's are its original's.
  constexpr void share_guards(cycle_member& member) const {
    const lean_vector<cycle_alternative>& written = cycle_.members[member.original].alternatives;
    for (std::size_t i = 0; i < written.size(); ++i) {
      lean_vector<cycle_step>& steps = member.alternatives[i].steps;
      AUGUR_ASSERT(steps.size() == written[i].steps.size());
      for (std::size_t step = 0; step < steps.size(); ++step)
        steps[step].guard = written[i].steps[step].guard;
    }
  }

  constexpr void take_apart(cycle_alternative& alternative, empty_reach& reach) {
    const machine written = net_.machines[alternative.machine];
    const bool must_consume = cycle_.sets_empty_apart && reach.to_stop.exist;
    if (cycle_.sets_empty_apart || reach.may_consume || reach.to_stop.avoids_cycle) {
      const atn_state fresh = atn_state::of_fresh(written.entry, must_consume ? written.stop : none, true);
      alternative.seed =
          must_consume || !reach.corners.empty() ? net_.add(fresh, alternative.machine) : written.entry;
    }
    // Nodes are numbered from left to right, and states from right to left.
    reach.corners.sort([this](const empty_reach::call& a, const empty_reach::call& b) {
      const node_id left = net_.states[a.calls.back()].origin;
      const node_id right = net_.states[b.calls.back()].origin;
      return left != right ? left < right
                           : std::lexicographical_compare(b.calls.begin(), b.calls.end(), a.calls.begin(),
                                                          a.calls.end());
    });
    for (const empty_reach::call& each : reach.corners)
      alternative.steps.push_back(step_for(alternative.machine, each));
  }

  constexpr cycle_step step_for(machine_id alternative, const empty_reach::call& found) {
    const atn_state call = net_.states[found.calls.back()];
    const bool is_plain = !cycle_.sets_empty_apart
                          && call.origin == call_at(side::left, tree_, net_.machines[alternative].body);
    const corner_id id = net_.corners.add({alternative, found.calls, is_plain, found.before.has_effect});
    state_id entry = net_.states[found.calls.front()].next;
    // The rest of each part that the corner is in comes before the rest of the one round it.
    for (std::size_t inner = 1; inner < found.calls.size(); ++inner) {
      const atn_state within = net_.states[found.calls[inner]];
      entry = net_.add(atn_state::of_call(within.machine, entry), alternative);
      net_.states[entry].set_own_entry(within.next);
    }
    if (is_plain) {
      net_.states[found.calls.back()].kind = op::left_operand;
      entry = net_.entry_of(alternative);
    }
    const query asked{.kind = query_kind::empty_way, .reads_state = found.before.has_predicate, .corner = id};
    const query_id guard = found.before.is_sure ? none : net_.queries.add(asked);
    const empty_reach rest = paths_.from(entry, none);
    return {id,
            member_of(call.callee()),
            entry,
            guard,
            rest.may_consume,
            rest.to_stop.exist,
            rest.to_stop.is_sure};
  }

  constexpr void for_each_empty_step(auto visit) {
    for (const member_id id : cycle_.members.ids()) {
      for (cycle_alternative& alternative : cycle_.members[id].alternatives) {
        for (cycle_step& step : alternative.steps) {
          if (step.may_be_empty)
            visit(step, index_of(original(cycle_.members[step.operand].rule)),
                  index_of(original(cycle_.members[id].rule)));
        }
      }
    }
  }

  constexpr void mark_rings() {
    digraph graph(originals_.size());
    for_each_empty_step(
        [&](cycle_step& /*step*/, std::uint32_t from, std::uint32_t to) { graph[from].push_back(to); });
    const lean_vector<std::uint32_t> rings = cyclic_components(graph);
    for_each_empty_step([&](cycle_step& step, std::uint32_t from, std::uint32_t to) {
      step.is_on_ring = rings[from] != on_no_cycle && rings[from] == rings[to];
    });
    for (std::uint32_t index = 0; index < rings.size(); ++index) {
      if (rings[index] == index) net_.empty_rings.push_back(originals_[index]);
    }
  }

  /// Goals that take the same steps are one.
  constexpr machine_id goal_for(rule_id rule, std::uint32_t loosest) {
    const member_id member = original(rule);
    std::uint32_t taken = 0;
    bool takes_all = true;
    for (const cycle_alternative& each : cycle_.members[member].alternatives) {
      if (each.steps.empty()) continue;
      const std::uint32_t level = net_.machines[each.machine].level;
      takes_all = level <= loosest;
      if (takes_all) taken = level;
    }
    if (takes_all) return machine_of(rule);
    for (const cycle_goal& known : cycle_.goals) {
      if (known.member == member && net_.machines[known.machine].level == taken) return known.machine;
    }
    machine ranked = net_.machines[machine_of(rule)];
    ranked.level = taken;
    cycle_.goals.push_back({net_.machines.add(ranked), member});
    return cycle_.goals.back().machine;
  }

  constexpr void rank_operands(const cycle_member& member, const cycle_alternative& alternative) {
    const node_id body = net_.machines[alternative.machine].body;
    if (alias_in(body) != none) return;
    const node_id last = call_at(side::right, tree_, body);
    for (const precedence_host& host : hosts_in(member, alternative)) {
      for_each_call(alternative, [&](state_id id) {
        const node_id origin = net_.states[id].origin;
        if (net_.states[id].callee() != machine_of(host.rule)
            || (origin != last && !tree_[origin].is_tighter()))
          return;
        const bool takes_own_level =
            !tree_[origin].is_tighter() && (host.groups_right || alternative.steps.empty());
        net_.states[id].set_callee(goal_for(host.rule, host.level - (takes_own_level ? 0 : 1)));
      });
    }
  }

  network& net_;
  grammar_tree& tree_;
  atn_compiler& compiler_;
  const left_cycles& cycles_;
  empty_path_finder& paths_;
  std::uint32_t number_ = none;
  lean_vector<rule_id> originals_;  // the first members
  left_cycle cycle_;
};

}  // namespace augur::detail
