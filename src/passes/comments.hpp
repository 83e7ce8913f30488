#pragma once

#include <augur/detail/grammar_tree.hpp>

namespace augur::detail {

/// Each kind of comment in a layout, and each named rule that it calls, becomes a rule of the kind `token`,
/// which is written for that layout. With those a tree tells the parts of a layout's match.
constexpr void add_comments(grammar_tree& tree) {
  using enum node_type;
  for (const tree_lexicon& lexicon : tree.lexicons) {
    lean_vector<rule_id> called;
    for (lean_vector<node_id> pending{tree.rules[lexicon.layout].body}; !pending.empty();) {
      const node_id id = pending.back();
      pending.pop_back();
      const text_id name = tree[id].is(call) ? tree.rules[tree[id].callee()].name : none;
      if (name != none ? !called.contains(tree[id].callee()) : tree.comments.contains(id)) {
        if (name != none) called.push_back(tree[id].callee());
        tree.rules.add({machine_kind::token, lexicon.layout, none, id});
      } else if (tree[id].is(filtered)) {
        pending.push_back(tree.operands(id).back());
      } else if (!tree[id].is(lookahead)) {
        for (std::size_t i = tree.operands(id).size(); i-- > 0;) pending.push_back(tree.operands(id)[i]);
      }
    }
  }
}

}  // namespace augur::detail
