#pragma once

// Refuses a predicate inside a query, whose answer must depend on the text alone.

#include <augur/detail/passes/fault.hpp>
#include <augur/detail/passes/shapes.hpp>
#include <augur/detail/passes/solve.hpp>

namespace augur::detail {

inline constexpr const char* predicate_in_query =
    "a predicate or a scanner that reads the state is inside a token, lookahead or layout; move it outside";

/// Names what the user wrote, which may not look like a token or lookahead. Null if `id` hides no predicate.
constexpr const char* hidden_predicate_in(const grammar_tree& tree,
                                          const values_by_node<shape_algebra>& shapes, node_id id) {
  using enum node_type;
  const node& each = tree[id];
  if (each.is(recovery) && tree.operands(id).size() > 1 && shapes[tree.operands(id).back()].has_predicate)
    return "a predicate or a scanner that reads the state is inside skip_to or skip_past, which make a "
           "token; "
           "skip to text that needs neither";
  if (!each.is(token, lookahead, except) || !shapes[id].has_predicate) return nullptr;
  if (each.is(except))
    return "a predicate or a scanner that reads the state is inside except; test the token with where "
           "instead";
  if (each.is(lookahead) && each.origin() == lookahead_origin::many_till)
    return "a predicate or a scanner that reads the state is inside the end of many_till, which is tried as "
           "a "
           "lookahead; write many(p) >> end, with a p that does not match the end";
  return predicate_in_query;
}

constexpr grammar_fault find_hidden_predicate(const grammar_tree& tree,
                                              const values_by_node<shape_algebra>& shapes) {
  // Layouts come first: one with a predicate puts it inside every token that uses a lexeme.
  for (const tree_lexicon& lexicon : tree.lexicons) {
    if (shapes[tree.rules[lexicon.layout].body].has_predicate) return {predicate_in_query, lexicon.layout};
  }
  for (const tree_rule& rule : tree.rules) {
    const char* cause = nullptr;
    walk_down(tree, rule.body, [&](node_id id) {
      if (cause == nullptr) cause = hidden_predicate_in(tree, shapes, id);
      return cause == nullptr;
    });
    if (cause != nullptr) return {cause, rule.written};
  }
  return {};
}

}  // namespace augur::detail
