#include "run/leaves.hpp"

#include "predict/queries.hpp"

namespace augur::detail {
namespace {

struct found_comment {
  rule_id kind = none;
  const char* end = nullptr;
};

bool is_comment_of(const network& net, query_id comment, const linked_query& layout) {
  return machine_of(net.machines[net.queries[comment].machine].written) == net.queries[layout.id].machine;
}

/// The first of the layout's kinds that matches at `at`, and ends by `end`.
found_comment comment_at(session& s, const linked_query& layout, const char* at, const char* end) {
  const network& net = s.grammar.net;
  for (const query_id each : net.comments) {
    if (!is_comment_of(net, each, layout)) continue;
    const reply found = ask(s, s.queries[s.grammar.same_query[each]], at);
    if (found.answer != some_match || found.end > end) continue;
    const node& body = net.tree[net.machines[net.queries[each].machine].body];
    const bool is_named = body.is(node_type::call) && net.tree.rules[body.callee()].name != none;
    return {is_named ? stored_node::comment_by(body.callee()) : stored_node::comment, found.end};
  }
  return {};
}

/// Writes the nodes in order, and before each the leaves of the text up to it.
class leaf_filler {
 public:
  leaf_filler(std::span<const layout_recorder::part> parts, std::string_view text)
      : parts_(parts), text_(text) {}

  std::vector<stored_node> run(const std::vector<stored_node>& nodes) && {
    // A token before each part, unless that follows another.
    std::size_t leaves = 1;
    for (std::size_t i = 0; i < parts_.size(); ++i)
      leaves += (parts_[i].begin != parts_[i].end ? 1U : 0U)
                + (i == 0 || parts_[i - 1].end != parts_[i].begin ? 1U : 0U);
    made_.reserve(nodes.size() + leaves + leaves / 64);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      // An empty node may lie behind the layout that its parent leaves out, and would then be out of order.
      stored_node next = nodes[i];
      if (next.begin == next.end) next.begin = next.end = std::min(next.begin, limit());
      fill_until(next.begin);
      const std::size_t old_end = i + next.size;
      const std::size_t outermost = made_.size();
      made_.push_back(next);
      for (; i + 1 < old_end && is_all_of(nodes[i + 1], made_.back()); ++i) made_.push_back(nodes[i + 1]);
      open_.push_back({old_end, outermost, made_.size() - 1});
      while (!open_.empty() && open_.back().old_end == i + 1) close();
    }
    fill_until(limit());
    if (made_.capacity() - made_.size() > made_.size() / 16) made_.shrink_to_fit();
    return std::move(made_);
  }

 private:
  /// With those round it that have nothing else in them, as the levels of an expression do.
  struct open_node {
    std::size_t old_end;
    std::size_t outermost;
    std::size_t index;  // of the innermost
  };

  static bool is_all_of(const stored_node& child, const stored_node& parent) {
    return child.size + 1 == parent.size && child.begin == parent.begin && child.end == parent.end
           && child.begin != child.end && child.rule != stored_node::error
           && parent.rule != stored_node::error;
  }

  [[nodiscard]] std::uint32_t limit() const {
    if (open_.empty()) return static_cast<std::uint32_t>(text_.size());
    const stored_node& parent = made_[open_.back().index];
    return parent.begin <= filled_ ? parent.end : filled_;
  }

  void close() {
    const std::size_t index = open_.back().index;
    if (made_[index].rule == stored_node::error && index + 1 == made_.size())
      filled_ = std::max(filled_, limit());
    fill_until(limit());
    for (std::size_t each = open_.back().outermost; each <= index; ++each)
      made_[each].size = static_cast<std::uint32_t>(made_.size() - each);
    open_.pop_back();
  }

  void fill_until(std::uint32_t offset) {
    while (filled_ < offset) {
      while (!parts_.empty() && parts_.front().end <= filled_) parts_ = parts_.subspan(1);
      const std::uint32_t begin = filled_;
      const bool is_layout = !parts_.empty() && parts_.front().begin <= begin;
      filled_ =
          parts_.empty() ? offset : std::min(offset, is_layout ? parts_.front().end : parts_.front().begin);
      made_.push_back({is_layout ? parts_.front().kind : kind_of_rest(begin), 1, begin, filled_});
    }
  }

  /// An error leaves out the white space that it ends with.
  rule_id kind_of_rest(std::uint32_t begin) {
    if (!made_.empty() && made_.back().rule == stored_node::error) {
      const auto other =
          static_cast<std::uint32_t>(text_.substr(0, filled_).find_first_not_of(" \t\n\v\f\r", begin));
      if (other > begin) return filled_ = std::min(filled_, other), stored_node::layout;
    }
    const bool is_in_error = !open_.empty() && made_[open_.back().index].rule == stored_node::error;
    return is_in_error ? stored_node::error : stored_node::token;
  }

  std::span<const layout_recorder::part> parts_;
  std::string_view text_;
  std::vector<stored_node> made_;
  std::vector<open_node> open_;
  std::uint32_t filled_ = 0;
};

}  // namespace

void layout_recorder::add_with_comments(session& s, const linked_query& layout, const char* begin,
                                        const char* at, const char* end) {
  const network& net = s.grammar.net;
  if (std::ranges::none_of(net.comments, [&](query_id each) { return is_comment_of(net, each, layout); }))
    at = end;
  const budget::separate_account splitting{s.spent};
  while (at != end) {
    const found_comment found = comment_at(s, layout, at, end);
    if (found.end != nullptr) {
      if (at != begin) add_part(s, stored_node::layout, begin, at);
      add_part(s, found.kind, at, found.end);
      begin = found.end;
    }
    at = skip_spaces(*layout.spaces, found.end != nullptr ? found.end : at + 1, end);
  }
  if (begin != end) add_part(s, stored_node::layout, begin, end);
}

std::vector<stored_node> layout_recorder::fill(const std::vector<stored_node>& nodes,
                                               const text_map& shown) && {
  if (!shown.edits.empty()) {
    for (part& each : parts_) {
      each.begin = static_cast<std::uint32_t>(shown.begin_of(shown.seen + each.begin));
      each.end = std::max(each.begin, static_cast<std::uint32_t>(shown.end_of(shown.seen + each.end)));
    }
  }
  return leaf_filler{parts_, shown.original}.run(nodes);
}

}  // namespace augur::detail
