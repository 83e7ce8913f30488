#pragma once

// From a grammar as written to its ATN: all the passes, in order. This can run in constant evaluation.

#include <augur/detail/atn/automaton.hpp>
#include <augur/detail/atn/cycle_compiler.hpp>
#include <augur/detail/atn/goals.hpp>
#include <augur/detail/atn/twins.hpp>
#include <augur/detail/passes/endless_rules.hpp>
#include <augur/detail/passes/hidden_predicates.hpp>

namespace augur::detail {

/// What follows the start rule. A whole parse returns to its start, and a prefix parse to its middle.
constexpr rule_id add_ending(grammar_tree& tree) {
  const lean_vector<node_id> parts{tree.add(node{node_type::end_of_input}),
                                   tree.add(node{node_type::anything})};
  const node_id body = tree.add(node{node_type::sequence}, parts);
  return tree.rules.add({machine_kind::part, grammar_tree::start, none, body});
}

constexpr bool has_predicates(const grammar_tree& tree) {
  for (const node_id id : tree.ids()) {
    if (tree[id].is(node_type::when, node_type::where) || tree[id].reads_state()) return true;
  }
  return false;
}

constexpr bool reads_state(const grammar_tree& tree) {
  for (const node_id id : tree.ids()) {
    if (tree[id].reads_state()) return true;
  }
  return false;
}

/// Compiles each rule that is on no cycle, and takes the cycles apart.
constexpr grammar_fault compile_rules(network& net, const values_by_node<shape_algebra>& shapes,
                                      const left_cycles& cycles, const shared_beginnings& shared,
                                      lean_vector<left_cycle>& made) {
  atn_compiler compiler{net, shapes, shared};
  empty_path_finder paths{net, shapes, cycles};
  lean_vector<rule_id> members;
  for (const rule_id rule : net.tree.rules.ids()) {
    if (cycles.of(rule) != none) {
      members.push_back(rule);
    } else if (grammar_fault fault = compiler.compile(machine_of(rule))) {
      return fault;
    }
  }
  members.sort([&](rule_id a, rule_id b) {
    return cycles.of(a) != cycles.of(b) ? cycles.of(a) < cycles.of(b) : a < b;
  });
  for (rule_id *first = members.begin(), *last = first; first != members.end(); first = last) {
    last = std::find_if(first, members.end(),
                        [&](rule_id rule) { return cycles.of(rule) != cycles.of(*first); });
    made.push_back({});
    if (grammar_fault fault = cycle_compiler{net, compiler, cycles, paths}.run({first, last}, made.back()))
      return fault;
  }
  return {};
}

/// A rule that is only ever a plain corner needs no goal, and each goal is as large as its whole cycle.
constexpr grammar_fault build_goals(network& net, const values_by_node<shape_algebra>& shapes,
                                    const lean_vector<left_cycle>& cycles, node_id condition) {
  id_vector<machine_id, char> is_called(net.machines.size());
  is_called[network::start] = 1;
  for (const atn_state& state : net.states) {
    if (state.is(op::call)) is_called[state.callee()] = 1;
  }
  for (const left_cycle& cycle : cycles) {
    for (const cycle_goal goal : cycle.goals) {
      if (is_called[goal.machine] == 0) {
        net.machines[goal.machine].entry = net.add_choice(choice_role::plain, 0, goal.machine);
      } else if (grammar_fault fault =
                     goal_builder{net, cycle, goal, condition}.run(shapes[net.machines[goal.machine].body])) {
        return fault;
      }
    }
  }
  return {};
}

/// A query is numbered after its subject.
constexpr void note_free_variables(network& net, const call_graph& calls) {
  const values_by_node<free_variable_algebra> read = solve(net.tree, calls, free_variable_algebra{net.tree});
  for (const machine_id id : net.machines.ids())
    net.machines[id].free_variables = read[net.machines[id].body];
  for (const query_id id : net.queries.ids()) {
    query& asked = net.queries[id];
    const machine_id inner = asked.corner != none ? net.corners[asked.corner].alternative : asked.machine;
    asked.reads_variables = asked.kind == query_kind::variable
                            || (inner != none && net.machines[inner].free_variables != 0)
                            || (asked.subject != none && net.queries[asked.subject].reads_variables);
  }
}

/// The passes that only the engine needs. The compiler leaves them out, and the states of the rules that are
/// not left-recursive have the same numbers all the same.
struct engine_passes {
  /// May add rules, for quotations and comments.
  void (*add_tokens)(grammar_tree&, const call_graph&, const values_by_node<shape_algebra>&) = nullptr;
  /// It is run only where the grammar reads the state.
  shared_beginnings (*find_beginnings)(const grammar_tree&, const call_graph&,
                                       const values_by_node<shape_algebra>&, const left_cycles&) = nullptr;
};

/// Fills `made`, unless the grammar is faulty.
constexpr grammar_fault assemble(const grammar_tree& written, automaton& made, engine_passes extra = {}) {
  network& net = made.net;
  grammar_tree& tree = net.tree;
  tree = written;
  const machine_id ending = machine_of(add_ending(tree));
  const node_id condition = tree.add(node{node_type::condition});
  tree.rules.add({machine_kind::part, grammar_tree::start, none, condition});  // so that analyses come to it

  const shape_algebra shaping{tree, has_predicates(tree)};
  call_graph calls{tree};
  values_by_node<shape_algebra> shapes = solve(tree, calls, shape_algebra{shaping});
  if (grammar_fault fault = find_endless_rule(tree, shapes)) return fault;

  if (const std::size_t rules = tree.rules.size(); extra.add_tokens != nullptr) {
    extra.add_tokens(tree, calls, shapes);
    if (tree.rules.size() != rules) {
      calls = call_graph{tree};
      shapes = solve(tree, calls, shape_algebra{shaping});
    }
  }

  const left_cycles cycles{tree, shapes};
  if (grammar_fault fault = cycles.fault()) return fault;
  if (shaping.notes_actions) {
    if (grammar_fault fault = find_hidden_predicate(tree, shapes)) return fault;
  }

  lean_vector<left_cycle> taken_apart;
  shared_beginnings shared;
  if (extra.find_beginnings != nullptr && reads_state(tree))
    shared = extra.find_beginnings(tree, calls, shapes, cycles);
  if (grammar_fault fault = compile_rules(net, shapes, cycles, shared, taken_apart)) return fault;
  net.leads.sort([](const shared_lead& a, const shared_lead& b) { return a.decision < b.decision; });
  if (grammar_fault fault = build_goals(net, shapes, taken_apart, condition)) return fault;
  twin_maker{net, shapes}.run();
  for (const machine_id id : net.machines.ids())
    net.machines[id].may_be_empty = shapes[net.machines[id].body].may_be_empty;
  if (!tree.variables.empty()) note_free_variables(net, calls);
  net.before_end = net.entry_of(ending);
  net.viable = net.states[net.before_end].next;
  net.parked = net.machines[ending].stop;

  made.shape = structure{net, shaping, shapes};
  made.next = first_follow{net, calls, shapes};
  return {};
}

}  // namespace augur::detail
