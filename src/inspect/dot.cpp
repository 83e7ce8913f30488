// Graphviz pictures of a rule and of a parse tree.

#include "inspect/dot.hpp"

#include "diagnose/quoting.hpp"
#include "inspect/ebnf.hpp"
#include "inspect/inspection.hpp"

#include <augur/detail/tree_data.hpp>

#include <range/v3/algorithm/find_if.hpp>

namespace augur::detail {
namespace {

void draw_piece(dot_graph& graph, const piece& each, std::size_t from, std::size_t to) {
  const auto new_state = [&] { return graph.node({}, "circle"); };
  const bool is_uncounted = each.what == piece::form::repeat && !each.is_counted();
  if (each.what == piece::form::sequence && !each.parts.empty()) {
    for (const piece& part : each.parts) {
      const std::size_t next = &part == &each.parts.back() ? to : new_state();
      draw_piece(graph, part, std::exchange(from, next), next);
    }
  } else if (each.what == piece::form::choice || each.what == piece::form::table) {
    for (const piece& part : each.parts) draw_piece(graph, part, from, to);
  } else if (is_uncounted && each.most == node::unbounded) {
    const std::size_t round = new_state();
    const std::size_t again = new_state();
    graph.arrow(from, each.least == 0 ? again : round, "ε");
    draw_piece(graph, each.parts.front(), round, again);
    graph.arrow(again, round, "ε");
    graph.arrow(again, to, "ε");
  } else if (is_uncounted) {
    draw_piece(graph, each.parts.front(), from, to);
    graph.arrow(from, to, "ε");
  } else {
    graph.arrow(from, to, each.what == piece::form::sequence ? "ε" : shortened(ebnf_of(each), 60));
  }
}

}  // namespace

std::string draw_tree(const tree_data& tree) {
  dot_graph graph{"ordering=out; node [fontname=monospace];"};
  std::vector<std::pair<std::size_t, std::size_t>> open;  // a node of the graph, and where its subtree ends
  for (std::size_t i = 0; i < tree.nodes.size(); ++i) {
    const stored_node& each = tree.nodes[i];
    while (!open.empty() && open.back().second == i) open.pop_back();
    const std::size_t drawn = graph.node(printable(tree.name_of(each)), "ellipse");
    if (!open.empty()) graph.arrow(open.back().first, drawn);
    open.emplace_back(drawn, i + each.size);
    if (each.size == 1)
      graph.arrow(
          drawn,
          graph.node(printable(shortened(tree.text.substr(each.begin, each.end - each.begin), 60)), "box"));
  }
  return std::move(graph).finish();
}

}  // namespace augur::detail

std::optional<std::string> augur::inspector::rule_dot(std::string_view name) const {
  const detail::id_vector<detail::production_id, detail::production>& all = inside_->written.productions;
  const auto rule =
      ranges::find_if(all, [&](const detail::production& each) { return each.place.name == name; });
  if (rule == all.end()) return std::nullopt;
  detail::dot_graph graph{"rankdir=LR; node [fontname=monospace, width=0.25]; edge [fontname=monospace];"};
  const std::size_t entry = graph.node(detail::printable(name), "box");
  const std::size_t stop = graph.node({}, "doublecircle");
  for (const detail::production::alternative& each : rule->alternatives)
    detail::draw_piece(graph, each.body, entry, stop);
  return std::move(graph).finish();
}
