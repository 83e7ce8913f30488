#include "run/tree_recorder.hpp"

#include "run/parse_session.hpp"

namespace augur::detail {
namespace {

std::uint32_t end_before_spaces(const char* text, std::size_t begin, std::size_t end) {
  return static_cast<std::uint32_t>(
      begin + std::string_view{text + begin, end - begin}.find_last_not_of(" \t\n\v\f\r") + 1);
}

std::vector<stored_node> with_repairs(const std::vector<stored_node>& nodes, const text_map& shown) {
  struct ancestor {
    std::size_t old_index;
    std::size_t new_index;
  };
  std::vector<stored_node> made;
  made.reserve(nodes.size() + shown.edits.size());
  std::vector<ancestor> open;
  auto edit = shown.edits.begin();
  const auto add_errors_before = [&](std::size_t offset) {
    for (; edit != shown.edits.end() && edit->at < offset; ++edit) {
      made.push_back({stored_node::error, 1, static_cast<std::uint32_t>(edit->begin),
                      end_before_spaces(shown.original.data(), edit->begin, edit->end)});
    }
  };
  // Whether a subtree lies between two edits, and so only moves. Its empty nodes may lie behind its end.
  const auto is_clear = [&](std::size_t root) {
    const std::size_t next = root + nodes[root].size;
    const bool is_after = edit == shown.edits.begin() || edit[-1].at + edit[-1].size < nodes[root].begin;
    return is_after
           && (edit == shown.edits.end()
               || (next < nodes.size() && std::max(nodes[root].end, nodes[next].begin) < edit->at));
  };
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    // Text that was only deleted lies before a node that starts in its place; inserted text may be in that
    // node.
    add_errors_before(nodes[i].begin);
    if (edit != shown.edits.end() && edit->at == nodes[i].begin && edit->size == 0)
      add_errors_before(edit->at + 1);
    const auto begin = static_cast<std::uint32_t>(shown.begin_of(shown.seen + nodes[i].begin));
    if (is_clear(i)) {
      const std::uint32_t shift = begin - nodes[i].begin;
      for (const stored_node& each : std::span{nodes}.subspan(i, nodes[i].size))
        made.push_back({each.rule, each.size, each.begin + shift, each.end + shift});
      i += nodes[i].size - 1;
    } else {
      open.push_back({i, made.size()});
      const auto end = static_cast<std::uint32_t>(shown.end_of(shown.seen + nodes[i].end));
      made.push_back({nodes[i].rule, 0, begin, std::max(begin, end)});
    }
    for (; !open.empty() && open.back().old_index + nodes[open.back().old_index].size == i + 1;
         open.pop_back()) {
      add_errors_before(nodes[open.back().old_index].end);
      made[open.back().new_index].size = static_cast<std::uint32_t>(made.size() - open.back().new_index);
    }
  }
  add_errors_before(std::string_view::npos);
  return made;
}

/// Makes children lie inside their parent and after each other. Error nodes break that: two nodes may share
/// one replacement, and what an error skipped may lie in the layout that its parent leaves out.
void nest(std::vector<stored_node>& nodes) {
  std::vector<std::size_t> open;
  std::uint32_t reached = 0;
  std::size_t next_error = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    next_error = std::max(next_error, i);
    while (next_error < nodes.size() && nodes[next_error].rule != stored_node::error) ++next_error;
    const bool is_sound = nodes[i].begin > reached && i + nodes[i].size <= next_error;
    reached = nodes[i].begin = std::max(nodes[i].begin, reached);
    nodes[i].end = std::max(nodes[i].end, reached);
    open.push_back(i);
    if (is_sound) i += nodes[i].size - 1;
    while (!open.empty() && open.back() + nodes[open.back()].size == i + 1) {
      const stored_node& ended = nodes[open.back()];
      open.pop_back();
      reached = ended.end;
      if (!open.empty() && ended.end != ended.begin)
        nodes[open.back()].end = std::max(nodes[open.back()].end, reached);
    }
  }
}

}  // namespace

const char* run_recorded(const void* alternative, context& c, const site* /*unused*/, const char* at,
                         void* out) {
  const auto& [inner, rule, is_step] = *static_cast<const recorded_alternative*>(alternative);
  const parse_session& s = *c.parse;
  const auto& ended = s.tree->ended;
  const tree_recorder::open_node node{
      rule, ended.size() - (is_step ? ended.back().size : std::exchange(s.tree->early_children, 0)), at};
  const char* const end = inner.run(inner.parser, c, inner.sites, at, out);
  if (end != nullptr)
    s.tree->close(s, node, end);
  else if (s.tail.callee != nullptr)
    s.tree->open.push_back(node);
  return end;
}

std::size_t tree_recorder::order_open(std::size_t first) {
  std::reverse(open.begin() + static_cast<std::ptrdiff_t>(first), open.end());
  return open.size();
}

void tree_recorder::close_open(const session& s, std::size_t first, const char* end) {
  for (; open.size() > first; open.pop_back()) {
    if (end != nullptr) close(s, open.back(), end);
  }
}

void tree_recorder::move_before_operand(std::size_t first) {
  if (first < ended.size()) swaps_.push_back({first - 1, ended.size() - first});
}

/// Each node comes after its subtree in `ended`, and must come before it. So it goes to where its subtree
/// starts, and one further for each ancestor. Going backwards, a node has one ancestor more than the last,
/// less the subtrees that start there. A swap moves two stretches of nodes past each other.
std::vector<stored_node> tree_recorder::parents_first() const {
  std::vector<std::size_t> changes(
      swaps_.empty() ? 0 : ended.size());  // in how far nodes move, from the last down
  for (const auto [operand, later_nodes] : swaps_) {
    const std::size_t size = ended[operand].size;
    changes[operand + later_nodes] -= size;
    changes[operand] += size + later_nodes;
    if (operand >= size) changes[operand - size] -= later_nodes;
  }

  std::vector<stored_node> ordered(ended.size());
  std::size_t moved = 0;
  std::size_t ancestors = 0;
  for (std::size_t i = ended.size(); i-- > 0;) {
    if (!changes.empty()) moved += changes[i];
    const ended_node& each = ended[i];
    ordered[i + 1 - each.size + ancestors + moved] = static_cast<const stored_node&>(each);
    ancestors = ancestors + 1 - each.starting;
  }
  return ordered;
}

void tree_recorder::add_error(const char* text, const char* begin, const char* end) {
  has_errors_ = true;
  const auto offset = static_cast<std::uint32_t>(begin - text);
  std::size_t first = ended.size();
  while (first > 0 && ended[first - 1].begin >= offset && ended[first - 1].end > offset)
    first -= ended[first - 1].size;
  add(stored_node::error, first, offset,
      end_before_spaces(text, offset, static_cast<std::size_t>(end - text)), {});
}

std::vector<stored_node> tree_recorder::finish(const text_map& shown) && {
  std::vector<stored_node> nodes = parents_first();
  if (!shown.edits.empty()) nodes = with_repairs(nodes, shown);
  if (has_errors_ || !shown.edits.empty()) nest(nodes);
  ended = {};
  return wants_leaves ? std::move(layouts).fill(nodes, shown) : std::move(nodes);
}

}  // namespace augur::detail
