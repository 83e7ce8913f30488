// A forest as a Graphviz picture.
//
// Each match is drawn, with a dot for each of its links if it has several. The other items are left out, and
// their children hang from what needs them. Only an item with several links, or a long one that is shared,
// is drawn, as a box: without that the picture could be exponentially larger than the forest.

#include "forest/parsed_forest.hpp"
#include "inspect/dot.hpp"

namespace augur::detail {
namespace {

class forest_painter {
 public:
  explicit forest_painter(const forest_data& forest)
      : source_(*forest.source),
        graph_(forest.graph),
        uses_(graph_.items.size()),
        lengths_(graph_.items.size(), longest_repeated + 1),
        drawn_(graph_.items.size(), none) {
    const auto use = [this](item_id part) {
      if (part != none) uses_[part] = std::min(uses_[part] + 1, 2U);
    };
    for (const item_id id : graph_.items.ids()) {
      for (const forest_link& each : graph_.links_of(id)) {
        use(each.before);
        use(each.child);
      }
    }
    for (const item_id id : graph_.items.ids()) {
      const forest_link& first = graph_.links_of(id).front();
      lengths_[id] = std::min(length_of(first.before) + length_of(first.child), longest_repeated + 1);
    }
  }

  std::string run() && {
    if (graph_.empty()) return std::move(picture_).finish();
    const forest_link& top = graph_.links_of(graph_.root()).front();
    const bool is_one_rule = graph_.links_of(graph_.root()).size() == 1 && parts_of(top).size() == 1;
    node_for(is_one_rule ? parts_of(top).front() : graph_.root());
    std::size_t done = 0;
    for (; done < queue_.size() && arrows_ < most_arrows; ++done) draw_links(queue_[done]);
    if (done < queue_.size()) picture_.node("The picture stops at a million arrows.", "note");
    return std::move(picture_).finish();
  }

 private:
  static constexpr std::size_t most_arrows = 1'000'000;
  static constexpr std::uint32_t longest_repeated = 8;

  [[nodiscard]] bool is_match(item_id id) const {
    return source_.grammar.rule_ended_at(graph_.items[id].place) != none;
  }

  [[nodiscard]] bool is_drawn(item_id id) const {
    return is_match(id) || graph_.links_of(id).size() > 1
           || (uses_[id] > 1 && lengths_[id] > longest_repeated);
  }

  /// How many items it takes to find what stands for `id`.
  [[nodiscard]] std::uint32_t length_of(item_id id) const {
    if (id == none) return 0;
    return is_drawn(id) ? 1 : 1 + lengths_[id];
  }

  [[nodiscard]] std::vector<item_id> parts_of(const forest_link& link) const {
    std::vector<item_id> parts;
    for (std::vector<item_id> pending{link.child, link.before}; !pending.empty();) {
      const item_id id = pending.back();
      pending.pop_back();
      if (id == none) continue;
      if (is_drawn(id)) {
        parts.push_back(id);
      } else {
        pending.insert(pending.end(),
                       {graph_.links_of(id).front().child, graph_.links_of(id).front().before});
      }
    }
    return parts;
  }

  std::size_t node_for(item_id id) {
    if (drawn_[id] != none) return drawn_[id];
    const forest_item& shown = graph_.items[id];
    const std::string_view rule =
        source_.assembled->rule_names[index_of(source_.grammar.machine_at(shown.place).written)];
    const std::string name = rule.empty() ? "the start" : printable(rule);
    const std::string text =
        in_quotes(shortened(source_.given.text.substr(shown.begin, shown.content_end - shown.begin), 40));
    const bool is_whole = is_match(id) || id == graph_.root();
    std::string style = is_whole ? "ellipse" : "box";
    if (graph_.links_of(id).size() > 1) style += ", style=filled, fillcolor=gold, penwidth=2";
    queue_.push_back(id);
    return drawn_[id] = static_cast<std::uint32_t>(
               picture_.node_of_lines({is_whole ? name : "part of " + name, text}, style));
  }

  void draw_links(item_id id) {
    const std::span<const forest_link> links = graph_.links_of(id);
    for (const forest_link& each : links) {
      std::size_t from = drawn_[id];
      if (links.size() > 1) {
        from = picture_.node("", "point, width=0.12");
        picture_.arrow(drawn_[id], from);
        ++arrows_;
      }
      for (const item_id part : parts_of(each)) {
        picture_.arrow(from, node_for(part));
        ++arrows_;
      }
    }
  }

  const forest_source& source_;
  const forest_graph& graph_;
  id_vector<item_id, std::uint32_t> uses_;  // up to two
  id_vector<item_id, std::uint32_t> lengths_;
  id_vector<item_id, std::uint32_t> drawn_;
  std::vector<item_id> queue_;
  std::size_t arrows_ = 0;
  dot_graph picture_{"ordering=out; node [fontname=monospace];"};
};

}  // namespace

std::string draw_forest(const forest_data& forest) { return forest_painter{forest}.run(); }

}  // namespace augur::detail
