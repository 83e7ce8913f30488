// Builds parse trees. A separate linkage wraps each alternative of each named rule, so other parses pay
// nothing.

#include "diagnose/quoting.hpp"
#include "diagnose/reporter.hpp"
#include "run/engine.hpp"

#include <augur/detail/tree_data.hpp>

#include <limits>

namespace augur::detail {

/// Nodes in the order in which they end. A left-recursive node cannot be placed sooner: it adopts its
/// operand.
class tree_recorder {
 public:
  std::vector<stored_node> ended;

  /// Each node comes after its subtree here, and must come before it: it moves back by that many places, and
  /// forward by one for each ancestor.
  [[nodiscard]] std::vector<stored_node> parents_first() const {
    std::vector<stored_node> ordered(ended.size());
    std::vector<std::size_t> open_firsts;
    for (std::size_t i = ended.size(); i-- > 0;) {
      while (!open_firsts.empty() && open_firsts.back() > i) open_firsts.pop_back();
      const std::size_t first = i + 1 - ended[i].size;
      ordered[first + open_firsts.size()] = ended[i];
      open_firsts.push_back(first);
    }
    return ordered;
  }
};

namespace {

constexpr std::size_t most_stored = std::numeric_limits<std::uint32_t>::max();

void append_text(std::string& out, std::string_view text) {
  constexpr std::string_view spaces = " \t\n\v\f\r";
  const std::size_t first = text.find_first_not_of(spaces);
  if (first != std::string_view::npos)
    out.append(" ").append(quoted(text.substr(first, text.find_last_not_of(spaces) + 1 - first)));
}

std::string printed_name(std::string_view name) {
  const bool is_plain =
      !name.empty() && name.find_first_of(" ()\"") == std::string_view::npos && printable(name) == name;
  return is_plain ? std::string{name} : quoted(name);
}

}  // namespace

const char* run_recorded(const void* alternative, context& c, const site* /*unused*/, const char* at,
                         void* out) {
  const auto& [inner, rule, is_tail] = *static_cast<const recorded_alternative*>(alternative);
  auto& s = static_cast<recording_session&>(c);
  std::vector<stored_node>& ended = s.tree->ended;
  const std::size_t first = ended.size() - (is_tail ? ended.back().size : 0);
  const char* const end = inner.run(inner.parser, c, inner.sites, at, out);
  if (end == nullptr) return nullptr;
  const auto begin = static_cast<std::uint32_t>(at - s.begin);
  const auto length = static_cast<std::uint32_t>(c.without_layout(at, end).size());
  ended.push_back({rule, static_cast<std::uint32_t>(ended.size() + 1 - first), begin, begin + length});
  return end;
}

outcome record_tree(const std::shared_ptr<engine>& assembled, request asked, tree_data& tree) {
  const auto too_large = [&] {
    diagnostic error =
        reporter::placeless(error_kind::limit, "a parse tree is limited to 4 GiB of text and 2^32 nodes");
    reporter::name(error, asked.given.name);
    return outcome{0, {std::move(error)}};
  };
  if (asked.given.text.size() > most_stored) return too_large();
  tree_recorder recorder;
  recorder.ended.reserve(asked.given.text.size() / 8);
  asked.tree = &recorder;
  outcome ended = run_engine(*assembled, asked, nullptr);
  if (recorder.ended.size() > most_stored) return too_large();
  if (ended.errors.empty())
    tree = {recorder.parents_first(), assembled->rule_names.data(), asked.given.text, assembled,
            asked.given.owner};
  return ended;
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
    print_until(tree.nodes[i].begin);
    out.append(out.empty() ? "(" : " (").append(printed_name(tree.names[tree.nodes[i].rule]));
    for (open.push_back(i); !open.empty() && open.back() + tree.nodes[open.back()].size == i + 1;
         open.pop_back()) {
      print_until(tree.nodes[open.back()].end);
      out += ')';
    }
  }
  return out;
}

}  // namespace augur::detail
