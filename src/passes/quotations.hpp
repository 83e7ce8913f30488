#pragma once

// Finds the quoted strings that are not written as tokens, and gives each a token of its own. No parse asks
// those; recovery and repair do, so that they never stop in the middle of a string.
//
// A quotation is a literal, then parts with no layout that hold a loop over nearly any character, and then
// the same literal or its mirror image. It must start a sequence or follow another literal, which tells it
// from a field between two separators. A scanner that starts a sequence counts too, with what closes it.

#include "passes/solve.hpp"
#include "scan/symbol_set.hpp"

#include <augur/detail/nullable.hpp>

#include <algorithm>

namespace augur::detail {

struct text_algebra {
  struct value {
    bool takes_any = false;      // somewhere it has a set of nearly all characters
    bool has_free_text = false;  // such a set is in a loop
    bool has_layout = false;

    friend constexpr bool operator==(value, value) = default;
  };

  const grammar_tree& tree;

  static constexpr value nothing() { return {}; }
  static constexpr value empty() { return {}; }
  static constexpr value then(value a, value b) { return either(a, b); }
  static constexpr value star(value a) { return {a.takes_any, a.takes_any, a.has_layout}; }

  static constexpr value either(value a, value b) {
    return {a.takes_any || b.takes_any, a.has_free_text || b.has_free_text, a.has_layout || b.has_layout};
  }

  [[nodiscard]] constexpr value of(node_id id, value inside) const {
    using enum node_type;
    if (tree[id].is(byte_set, character))
      return {is_free_text(single_bytes(tree.sets[tree[id].set()], last_ascii))};
    if (tree[id].is(layout)) return {.has_layout = true};
    return tree[id].is(lookahead, except) ? value{} : inside;
  }
};

class quotation_finder {
 public:
  constexpr quotation_finder(const grammar_tree& tree, const call_graph& calls,
                             const values_by_node<shape_algebra>& shapes)
      : tree_(tree), shapes_(shapes), texts_(solve(tree, calls, text_algebra{tree})) {}

  /// The parts of each.
  constexpr std::vector<std::vector<node_id>> run() && {
    for (const tree_rule& rule : tree_.rules) {
      if (tree_.rules[rule.written].kind == machine_kind::layout) continue;
      walk_down(tree_, rule.body, [this](node_id id) {
        if (tree_[id].is(node_type::sequence)) search(tree_.operands(id));
        return !tree_[id].is(node_type::token, node_type::lookahead, node_type::except, node_type::literal);
      });
    }
    return std::move(found_);
  }

 private:
  /// The literal that `id` is, or ends in if it is a lexeme or `many_till`; else empty.
  [[nodiscard]] constexpr std::string_view last_literal(node_id id) const {
    using enum node_type;
    if (tree_[id].is(lexeme)) id = tree_.operands(tree_.operands(id).front()).front();
    while (tree_[id].is(group, label, function, sequence) && !tree_.operands(id).empty())
      id = tree_[id].is(sequence) ? tree_.operands(id).back() : tree_.operands(id).front();
    return tree_[id].is(literal) ? tree_.text(tree_[id].text()) : std::string_view{};
  }

  static constexpr bool closes(std::string_view opener, std::string_view closer) {
    return !closer.empty() && closer.front() > ' '
           && (opener.ends_with(closer)
               || std::equal(opener.begin(), opener.end(), closer.rbegin(), closer.rend()));
  }

  [[nodiscard]] constexpr bool is_bare(node_id id) const {
    return !texts_[id].has_layout && !shapes_[id].has_predicate;
  }

  constexpr void search(node_list parts) {
    using enum node_type;
    for (std::size_t first = 0; first < parts.size(); ++first) {
      const bool may_open = first == 0 || tree_[parts[first - 1]].is(literal, lexeme, layout);
      std::size_t end = first;
      if (may_open && tree_[parts[first]].is(literal)) end = end_of_quotation(parts, first);
      if (first == 0 && tree_[parts[first]].is(scanner)) {
        while (end < parts.size() && is_bare(parts[end]) && !shapes_[parts[end]].has_call) ++end;
      }
      if (end < first + 2) continue;
      found_.emplace_back(parts.begin() + first, parts.begin() + end);
      first = end - 1;
    }
  }

  /// `first` if none starts there.
  [[nodiscard]] constexpr std::size_t end_of_quotation(node_list parts, std::size_t first) const {
    bool has_text = false;
    for (std::size_t last = first + 1; last < parts.size(); ++last) {
      const node& part = tree_[parts[last]];
      if (!part.is(node_type::lexeme) && !is_bare(parts[last])) break;
      has_text = has_text || texts_[parts[last]].has_free_text;
      if (has_text && closes(last_literal(parts[first]), last_literal(parts[last]))) return last + 1;
      if (part.is(node_type::lexeme, node_type::literal)) break;
    }
    return first;
  }

  const grammar_tree& tree_;
  const values_by_node<shape_algebra>& shapes_;
  values_by_node<text_algebra> texts_;
  std::vector<std::vector<node_id>> found_;
};

/// Each quotation becomes a rule of the kind `token`, which shares its nodes with the sequence that it is in.
constexpr grammar_tree add_quotations(grammar_tree tree, const call_graph& calls,
                                      const values_by_node<shape_algebra>& shapes) {
  for (const std::vector<node_id>& parts : quotation_finder{tree, calls, shapes}.run()) {
    const node_id body = tree.add(node{node_type::sequence}, parts);
    tree.rules.add({machine_kind::token, grammar_tree::start, none, body});
  }
  return tree;
}

}  // namespace augur::detail
