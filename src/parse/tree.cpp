#include "diagnose/quoting.hpp"
#include "diagnose/reporter.hpp"
#include "parse/engine.hpp"
#include "run/tree_recorder.hpp"

#include <limits>

namespace augur::detail {
namespace {

constexpr std::size_t most_stored = std::numeric_limits<std::uint32_t>::max();

void append_text(std::string& out, std::string_view text) {
  constexpr std::string_view spaces = " \t\n\v\f\r";
  const std::size_t first = text.find_first_not_of(spaces);
  if (first != std::string_view::npos)
    out.append(" ").append(in_quotes(text.substr(first, text.find_last_not_of(spaces) + 1 - first)));
}

std::string printed_name(std::string_view name) {
  const bool is_plain =
      !name.empty() && name.find_first_of(" ()\"") == std::string_view::npos && printable(name) == name;
  return is_plain ? std::string{name} : in_quotes(name);
}

}  // namespace

outcome record_tree(const std::shared_ptr<engine>& assembled, request asked, tree_data& tree) {
  const auto too_large = [&] {
    return outcome{
        0,
        {reporter::placeless(error_kind::limit, asked.given.name,
                             "a parse tree is limited to 4 GiB of text, 1 GiB with repair, and 2^32 nodes")}};
  };
  if (asked.given.text.size() > most_stored / (asked.repairs ? 4 : 1)) return too_large();
  tree_recorder recorder;
  constexpr std::size_t most_reserved = std::size_t{1} << 20U;
  recorder.ended.reserve(std::min(asked.given.text.size(), most_reserved));
  asked.tree = &recorder;
  text_map shown = map_of(asked.given);
  outcome ended = run_engine(*assembled, asked, shown, nullptr);
  if (recorder.ended.size() + shown.edits.size() > most_stored) return too_large();
  if (ended.errors.empty() || ended.is_recovered)
    tree = {recorder.finish(shown), assembled->rule_names.data(), asked.given.text, assembled,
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
    out.append(out.empty() ? "(" : " (").append(printed_name(tree.name_of(tree.nodes[i])));
    for (open.push_back(i); !open.empty() && open.back() + tree.nodes[open.back()].size == i + 1;
         open.pop_back()) {
      print_until(tree.nodes[open.back()].end);
      out += ')';
    }
  }
  return out;
}

}  // namespace augur::detail
