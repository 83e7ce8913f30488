#include "diagnose/quoting.hpp"
#include "diagnose/reporter.hpp"
#include "parse/engine.hpp"
#include "run/tree_recorder.hpp"

#include <limits>
#include <mutex>

namespace augur::detail {
namespace {

constexpr std::size_t most_stored = std::numeric_limits<std::uint32_t>::max();

void append_text(std::string& out, std::string_view text) {
  constexpr std::string_view spaces = " \t\n\v\f\r";
  const std::size_t first = text.find_first_not_of(spaces);
  if (first != std::string_view::npos)
    out.append(" ").append(in_quotes(text.substr(first, text.find_last_not_of(spaces) + 1 - first)));
}

/// Whether it is printed without brackets, if at all.
bool is_bare(const stored_node& node) {
  return node.rule == stored_node::token || node.rule == stored_node::layout;
}

std::string printed_name(std::string_view name) {
  const bool is_plain =
      !name.empty() && name.find_first_of(" ()\"") == std::string_view::npos && printable(name) == name;
  return is_plain ? std::string{name} : in_quotes(name);
}

}  // namespace

outcome record_tree(const std::shared_ptr<engine>& assembled, request asked, bool wants_leaves,
                    tree_data& tree) {
  const auto too_large = [&] {
    return outcome{
        0,
        {reporter::placeless(error_kind::limit, asked.given.name,
                             "a parse tree is limited to 4 GiB of text, 1 GiB with repair, and 2^32 nodes")}};
  };
  if (asked.given.text.size() > most_stored / (asked.repairs ? 4 : 1)) return too_large();
  tree_recorder recorder{wants_leaves};
  constexpr std::size_t most_reserved = std::size_t{1} << 20U;
  recorder.ended.reserve(std::min(asked.given.text.size(), most_reserved));
  asked.tree = &recorder;
  text_map shown = map_of(asked.given);
  outcome ended = run_engine(*assembled, asked, shown, nullptr);
  const std::size_t inner_nodes = recorder.ended.size() + shown.edits.size();
  if (inner_nodes > most_stored - (wants_leaves ? asked.given.text.size() : 0)) return too_large();
  if (ended.errors.empty() || ended.is_recovered)
    tree = {std::move(recorder).finish(shown), assembled->rule_names.data(), asked.given.text, assembled,
            asked.given.owner};
  return ended;
}

struct parent_index {
  std::once_flag once;
  std::vector<std::uint32_t> parents;
};

std::shared_ptr<parent_index> make_parent_index() { return std::make_shared<parent_index>(); }

std::uint32_t parent_of(const tree_data& tree, std::uint32_t index) {
  std::vector<std::uint32_t>& parents = tree.parents->parents;
  std::call_once(tree.parents->once, [&] {
    parents.resize(tree.nodes.size(), none);
    for (std::uint32_t each = 0; each < parents.size(); ++each) {
      for (std::uint32_t child = each + 1; child < each + tree.nodes[each].size;
           child += tree.nodes[child].size)
        parents[child] = each;
    }
  });
  return parents[index];
}

/// The nodes that are not empty are in the order of their starts.
std::uint32_t node_at(const tree_data& tree, std::size_t offset) {
  std::uint32_t found = none;
  for (std::size_t low = 0, high = tree.nodes.size(); low < high;) {
    const std::size_t middle = (low + high) / 2;
    std::size_t tried = middle;
    while (tried < high && tree.nodes[tried].begin == tree.nodes[tried].end) ++tried;
    if (tried < high && tree.nodes[tried].begin <= offset) {
      found = static_cast<std::uint32_t>(tried);
      low = tried + 1;
    } else {
      high = middle;
    }
  }
  while (found != none && tree.nodes[found].end <= offset) found = parent_of(tree, found);
  return found;
}

std::string format_tree(const tree_data& tree) {
  std::string out;
  std::vector<std::size_t> open;
  std::size_t printed = 0;
  const auto print_until = [&](std::size_t offset) {
    if (offset > printed && !open.empty()) append_text(out, tree.text.substr(printed, offset - printed));
    printed = std::max(printed, offset);
  };
  for (std::size_t i = 0; i < tree.nodes.size(); ++i) {
    const stored_node& each = tree.nodes[i];
    print_until(each.begin);
    if (each.rule == stored_node::token)
      out.append(out.empty() ? "" : " ")
          .append(in_quotes(tree.text.substr(each.begin, each.end - each.begin)));
    if (is_bare(each)) {
      printed = each.end;
    } else {
      out.append(out.empty() ? "(" : " (").append(printed_name(tree.name_of(each)));
    }
    for (open.push_back(i); !open.empty() && open.back() + tree.nodes[open.back()].size == i + 1;
         open.pop_back()) {
      print_until(tree.nodes[open.back()].end);
      if (!is_bare(tree.nodes[open.back()])) out += ')';
    }
  }
  return out;
}

}  // namespace augur::detail
