#pragma once

// From a grammar as written to its ATN: all the passes, in order. This can run in constant evaluation.

#include "atn/automaton.hpp"
#include "atn/compile.hpp"
#include "atn/first_follow.hpp"
#include "atn/structure.hpp"
#include "passes/empty_rounds.hpp"
#include "passes/endless_rules.hpp"
#include "passes/hidden_predicates.hpp"
#include "passes/left_cycles.hpp"
#include "passes/left_recursion.hpp"
#include "passes/quotations.hpp"

namespace augur::detail {

/// What follows the start rule. A whole parse returns to its start, and a prefix parse to its middle.
constexpr rule_id add_ending(grammar_tree& tree) {
  const std::vector<node_id> parts{tree.add(node{node_type::end_of_input}),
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

/// Fills `made`, unless the grammar is faulty.
constexpr grammar_fault assemble(const grammar_tree& written, automaton& made) {
  const call_graph written_calls{written};
  const values_by_node<shape_algebra> written_shapes = solve(written, written_calls, shape_algebra{written});
  if (grammar_fault fault = find_endless_rule(written, written_shapes)) return fault;

  grammar_tree& tree = made.net.tree;
  tree = rewrite_left_recursion(add_quotations(written, written_calls, written_shapes));
  const rule_id ending = add_ending(tree);

  const call_graph calls{tree};
  const shape_algebra shaping{tree, has_predicates(tree)};
  const values_by_node<shape_algebra> shapes = solve(tree, calls, shape_algebra{shaping});
  if (grammar_fault fault = find_empty_round(tree, shapes)) return fault;
  if (grammar_fault fault = find_left_cycle(tree, shapes)) return fault;
  if (grammar_fault fault = find_hidden_predicate(tree, shapes)) return fault;
  if (grammar_fault fault = atn_compiler{made.net}.run(ending)) return fault;

  made.shape = structure{made.net, shaping, shapes};
  made.next = first_follow{made.net, calls, shapes};
  return {};
}

}  // namespace augur::detail
