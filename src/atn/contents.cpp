#include "atn/contents.hpp"

namespace augur::detail {

id_vector<machine_id, machine_contents> find_contents(const automaton& grammar) {
  using enum node_type;
  const network& net = grammar.net;
  id_vector<machine_id, machine_contents> all(net.machines.size());
  for (const machine_id id : net.machines.ids()) {
    if (!grammar.shape.is_parsed(id)) continue;
    machine_contents& found = all[id];
    walk_down(net.tree, net.machines[id].body, [&](node_id inside) {
      const node& each = net.tree[inside];
      found.has_effect = found.has_effect || each.has_effect();
      // The label of a number or quoted literal only says that it may be rejected.
      found.has_function = found.has_function || (each.has_effect() && !each.is(label));
      found.has_layout = found.has_layout || each.is(layout);
      found.has_query =
          found.has_query || each.is(layout, word, scanner, when, where, variable, token, lookahead, except);
      return !each.is(token, lookahead, except);
    });
  }
  for (const auto mark : {&machine_contents::has_effect, &machine_contents::has_function,
                          &machine_contents::has_layout, &machine_contents::has_query})
    mark_callers(grammar, [&](machine_id id) -> bool& { return all[id].*mark; });
  return all;
}

}  // namespace augur::detail
