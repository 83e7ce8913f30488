#pragma once

// Concrete parse trees, on request. Include this header to get them; a parse without one pays nothing.

#include <augur/detail/range_v3.hpp>
#include <augur/detail/tree_data.hpp>
#include <augur/parser.hpp>

#include <string>

namespace augur {

/// What a tree has besides its rules.
struct tree_options {
  /// Whether it has leaves, which in order spell the text byte for byte.
  bool leaves = false;
};

/// What a `tree_node` stands for.
enum class node_kind : std::uint8_t {
  rule,     ///< A match of a named rule.
  token,    ///< A leaf: text with no layout or other node in it.
  layout,   ///< A leaf: layout that is no comment.
  comment,  ///< A leaf: a lexicon's comment, or a named rule's match in a custom layout.
  error,    ///< Text that recovery or repair skipped.
};

/// One match of a named rule, or a leaf. A cheap view, valid while its tree and the parsed text live.
class tree_node {
 public:
  /// A forward view of sibling nodes.
  class child_range;

  /// A placeholder, to be assigned to before it is read.
  tree_node() = default;

  /// What it stands for.
  [[nodiscard]] node_kind kind() const {
    using detail::stored_node;
    if (index_of(stored().rule) < stored_node::comment_bit) return node_kind::rule;
    if (stored().rule == stored_node::token) return node_kind::token;
    if (stored().rule == stored_node::layout) return node_kind::layout;
    return is_error() ? node_kind::error : node_kind::comment;
  }

  /// The rule's name; or else that of its kind, such as "error".
  [[nodiscard]] std::string_view name() const { return tree_->name_of(stored()); }

  /// Whether this stands for text that recovery or repair skipped. It is empty where text was only inserted.
  [[nodiscard]] bool is_error() const { return stored().rule == detail::stored_node::error; }

  /// Where it matched, less trailing layout.
  [[nodiscard]] source_span span() const { return {stored().begin, stored().end}; }

  /// The text of `span`.
  [[nodiscard]] std::string_view text() const {
    return tree_->text.substr(stored().begin, stored().end - stored().begin);
  }

  /// Nothing for a root. The first call in a tree takes time in proportion to its size.
  [[nodiscard]] std::optional<tree_node> parent() const {
    return at(tree_, detail::parent_of(*tree_, index_));
  }

  /// A forward view of the nodes directly below.
  [[nodiscard]] child_range children() const;

  /// A random-access view of all the nodes below, each before its children.
  [[nodiscard]] auto descendants() const { return nodes_between(tree_, index_ + 1, after()); }

  /// Whether both are the same node of the same tree.
  friend bool operator==(tree_node, tree_node) = default;

 private:
  friend class parse_tree;

  tree_node(const detail::tree_data* tree, std::uint32_t index) : tree_(tree), index_(index) {}

  static std::optional<tree_node> at(const detail::tree_data* tree, std::uint32_t index) {
    return index != detail::none ? std::optional{tree_node{tree, index}} : std::nullopt;
  }

  struct maker {
    const detail::tree_data* tree = nullptr;
    tree_node operator()(std::uint32_t index) const { return {tree, index}; }
  };

  using node_range = ::ranges::transform_view<::ranges::iota_view<std::uint32_t, std::uint32_t>, maker>;

  static node_range nodes_between(const detail::tree_data* tree, std::uint32_t first, std::uint32_t last) {
    return {::ranges::views::iota(first, last), maker{tree}};
  }

  [[nodiscard]] const detail::stored_node& stored() const { return tree_->nodes[index_]; }
  [[nodiscard]] std::uint32_t after() const { return index_ + stored().size; }

  const detail::tree_data* tree_ = nullptr;
  std::uint32_t index_ = 0;
};

class tree_node::child_range : public ::ranges::view_facade<child_range, ::ranges::finite> {
 public:
  /// An empty view.
  child_range() = default;

 private:
  friend ::ranges::range_access;
  friend class tree_node;
  friend class parse_tree;

  struct cursor {
    tree_node node;
    [[nodiscard]] tree_node read() const { return node; }
    [[nodiscard]] bool equal(const cursor& other) const { return node == other.node; }
    void next() { node.index_ = node.after(); }
  };

  child_range(tree_node first, std::uint32_t last) : first_(first), last_(last) {}
  [[nodiscard]] cursor begin_cursor() const { return {first_}; }
  [[nodiscard]] cursor end_cursor() const { return {{first_.tree_, last_}}; }

  tree_node first_;
  std::uint32_t last_ = 0;
};

inline tree_node::child_range tree_node::children() const { return {{tree_, index_ + 1}, after()}; }

/// A node for each match of a named rule, in the shape of the grammar as written. Copies share the nodes.
class parse_tree {
 public:
  /// The outermost nodes: one for each rule that the start expression called, and any leaves between.
  [[nodiscard]] tree_node::child_range roots() const AUGUR_LIFETIME_BOUND {
    return {{data_.get(), 0}, count()};
  }

  /// A random-access view of all nodes, each before its children.
  [[nodiscard]] auto nodes() const AUGUR_LIFETIME_BOUND {
    return tree_node::nodes_between(data_.get(), 0, count());
  }

  /// The innermost node that has the byte at `offset`, if any has.
  [[nodiscard]] std::optional<tree_node> node_at(std::size_t offset) const AUGUR_LIFETIME_BOUND {
    return tree_node::at(data_.get(), detail::node_at(*data_, offset));
  }

  /// Calls `enter(node)` before each node's children and `leave(node)` after them, without recursion.
  template <std::invocable<tree_node> Enter, std::invocable<tree_node> Leave>
  void visit(Enter&& enter, Leave&& leave) const {
    std::vector<tree_node> open;
    for (const tree_node node : nodes()) {
      enter(node);
      for (open.push_back(node); !open.empty() && open.back().after() == node.index_ + 1; open.pop_back())
        leave(open.back());
    }
  }

  /// `(name child...)`, with the text between children quoted, less white space at its ends.
  [[nodiscard]] std::string to_sexpr() const { return detail::format_tree(*data_); }

  /// Graphviz DOT, with the text under each node that has no children.
  [[nodiscard]] std::string to_dot() const { return detail::draw_tree(*data_); }

 private:
  friend struct detail::tree_access;
  friend struct detail::forest_access;

  explicit parse_tree(std::shared_ptr<const detail::tree_data> data) : data_(std::move(data)) {}
  [[nodiscard]] std::uint32_t count() const { return static_cast<std::uint32_t>(data_->nodes.size()); }

  std::shared_ptr<const detail::tree_data> data_;
};

struct detail::tree_access {
  template <class T, class State, class... Given>
  static result<parse_tree> parse(const parser<T, State>& p, const input& text, tree_options wanted,
                                  Given&... state) {
    return result_access::make<parse_tree>([&](std::optional<parse_tree>* out) {
      const auto data = std::make_shared<tree_data>();
      outcome ended = record_tree(parser_access::engine_of(p), parser_access::request_of(p, text, state...),
                                  wanted.leaves, *data);
      out->emplace(parse_tree{data});
      return ended;
    });
  }
};

/// Parses the whole of `text`, which must be under 4 GiB. The user's functions run, and `p`'s value is
/// dropped. The tree keeps a `source` alive, and a copy of a temporary container.
template <class T, class State, class... Given>
  requires(!std::same_as<std::remove_cvref_t<Given>, tree_options> && ...)
result<parse_tree> parse_to_tree(const parser<T, State>& p, const detail::kept_input& text,
                                 Given&&... state) {
  return detail::tree_access::parse(p, text, {}, state...);
}

/// The same with options.
template <class T, class State>
result<parse_tree> parse_to_tree(const parser<T, State>& p, const detail::kept_input& text,
                                 tree_options wanted) {
  return detail::tree_access::parse(p, text, wanted);
}

/// The same with a state and options.
template <class T, class State, class Given>
result<parse_tree> parse_to_tree(const parser<T, State>& p, const detail::kept_input& text, Given&& state,
                                 tree_options wanted) {
  return detail::tree_access::parse(p, text, wanted, state);
}

}  // namespace augur
