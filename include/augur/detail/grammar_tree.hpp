#pragma once

// A grammar as a tree of nodes for each rule: plain data that can be built in constant evaluation.
//
// Expressions lower to it, passes check it, the ATN is compiled from it, and the inspector reads it. A pass
// may add nodes, but never changes one, so an id means the same construct in the tree as written and in every
// tree made from that. Several nodes may share an operand.

#include <augur/detail/node.hpp>
#include <augur/detail/range_set.hpp>

#include <string_view>

namespace augur::detail {

/// What a rule of the tree, or a machine of the ATN, is for.
enum class machine_kind : std::uint8_t {
  rule,
  goal,         // a left-recursive rule, as a seed and then a loop over the steps that grow it
  alternative,  // one of such a rule's
  part,
  // These are run by queries.
  token,
  layout,
  lookahead,
};

struct tree_rule {
  machine_kind kind;
  rule_id written;  // itself, or the user's rule or layout that it was made for
  text_id name = none;
  node_id body = none;
  site_id first_site = none;
  site_id end_of_sites = none;
};

struct tree_lexicon {
  rule_id layout;
  set_id word_start;
  host_id shape = none;  // the layout as inlined code
  site_id shape_sites = none;
};

/// What a `let` binds, or what tells a function from others.
struct tree_constant {
  std::uint64_t number;
  text_id text;
};

/// Sites whose number only the run knows. The site `link` leads to them.
struct site_block {
  site_id link;
  site_id first;
  std::uint32_t stride;  // of a counted loop's rounds
};

/// Valid until the tree gets another node.
struct node_list {
  const node_id* first = nullptr;
  std::size_t count = 0;

  [[nodiscard]] constexpr const node_id* begin() const { return first; }
  [[nodiscard]] constexpr const node_id* end() const { return first + count; }
  [[nodiscard]] constexpr std::size_t size() const { return count; }
  [[nodiscard]] constexpr bool empty() const { return count == 0; }
  [[nodiscard]] constexpr node_id front() const { return (*this)[0]; }
  [[nodiscard]] constexpr node_id back() const { return (*this)[count - 1]; }
  constexpr node_id operator[](std::size_t index) const {
    AUGUR_ASSERT(index < count);
    return first[index];
  }
};

/// A template only so that a program which builds no tree in constant evaluation does not compile it.
template <class = void>
class basic_grammar_tree {
 public:
  static constexpr rule_id start{0};

  id_vector<rule_id, tree_rule> rules;
  id_vector<lexicon_id, tree_lexicon> lexicons;
  id_vector<set_id, range_set> sets;
  id_vector<text_id, lean_vector<char>> texts;
  id_vector<variable_id, text_id> variables;  // their names
  id_vector<constant_id, tree_constant> constants;
  lean_vector<site_block> blocks;
  lean_vector<node_id> comments;  // of standard layouts
  std::size_t site_count = 0;

  constexpr const node& operator[](node_id id) const { return nodes_[id].data; }
  constexpr node& operator[](node_id id) { return nodes_[id].data; }
  [[nodiscard]] constexpr std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] constexpr id_range<node_id> ids() const { return nodes_.ids(); }

  [[nodiscard]] constexpr node_list operands(node_id id) const {
    const entry& found = nodes_[id];
    return found.count == 0 ? node_list{} : node_list{operands_.data() + found.first, found.count};
  }

  [[nodiscard]] constexpr std::string_view text(text_id id) const {
    return {texts[id].data(), texts[id].size()};
  }

  /// The rule that a call or layout runs, or `none`.
  [[nodiscard]] constexpr rule_id rule_run_by(const node& each) const {
    if (each.is(node_type::layout)) return lexicons[each.lexicon()].layout;
    return each.is(node_type::call) ? each.callee() : none;
  }

  /// What a token, lookahead, `except` or layout asks about.
  [[nodiscard]] constexpr node_id inside(node_id id) const {
    const rule_id layout = rule_run_by((*this)[id]);
    return layout != none ? rules[layout].body : operands(id).front();
  }

  /// `list` must not be part of this tree.
  constexpr node_id add(const node& made, node_list list = {}) {
    const node_id id = nodes_.add({made, 0, 0});
    set_operands(id, list);
    return id;
  }

  constexpr node_id add(const node& made, const lean_vector<node_id>& list) {
    return add(made, node_list{list.data(), list.size()});
  }

  constexpr void set_operands(node_id id, node_list list) {
    nodes_[id].first = static_cast<std::uint32_t>(operands_.size());
    nodes_[id].count = static_cast<std::uint32_t>(list.size());
    for (const node_id each : list) operands_.push_back(each);
  }

 private:
  struct entry {
    node data;
    std::uint32_t first;
    std::uint32_t count;
  };

  id_vector<node_id, entry> nodes_;
  lean_vector<node_id> operands_;
};

using grammar_tree = basic_grammar_tree<>;

}  // namespace augur::detail
