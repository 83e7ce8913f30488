// Warns of a function in a lexicon's layout. Layout is only matched, as a token is, so it never runs.

#include "inspect/reach.hpp"
#include "inspect/warnings.hpp"

namespace augur::detail {

void find_layout_functions(const inspection& subject, warning_list& made) {
  const grammar_tree& tree = subject.grammar.source.written;
  for (const tree_lexicon& lexicon : tree.lexicons) {
    walk_through_calls(tree, lexicon.layout, tree.rules[lexicon.layout].body, [&](rule_id rule, node_id id) {
      if (tree[id].is(node_type::function)) {
        made.add(
            warning_kind::layout_function, rule,
            "the function on " + cited(subject.written.piece_of(id)) + " never runs in a lexicon's layout",
            "take what it needs out of the layout, and match that in a rule; or remove the function");
      }
      return true;
    });
  }
}

}  // namespace augur::detail
