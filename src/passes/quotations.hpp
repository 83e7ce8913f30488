#pragma once

// Finds the quoted strings that are not written as tokens, and gives each a token of its own. No parse asks
// those; recovery and repair do, so that they never stop in the middle of a string.
//
// A quotation is a *delimiter*, then parts with no layout that hold a loop over nearly any character, and
// then a delimiter that closes the first. A delimiter is a fixed text, however it is written. A field between
// two separators looks the same, so unless the delimiter is a usual one, it must start a sequence or follow a
// literal or an option. A scanner that starts a sequence counts too, with what closes it.

#include <augur/detail/passes/shapes.hpp>
#include <augur/detail/passes/solve.hpp>
#include <augur/detail/symbol_set.hpp>

#include <algorithm>

namespace augur::detail {

struct text_algebra {
  struct value {
    symbol_set whole;  // the ASCII characters that are a match on their own
    bool may_be_empty = false;
    bool has_free_text = false;  // somewhere it loops over nearly all of those
    bool has_layout = false;

    friend constexpr bool operator==(const value&, const value&) = default;
  };

  const grammar_tree& tree;

  static constexpr value nothing() { return {}; }
  static constexpr value empty() { return {{}, true}; }

  static constexpr value star(const value& a) {
    return {a.whole, true, a.has_free_text || is_free_text(a.whole), a.has_layout};
  }

  static constexpr value either(const value& a, const value& b) {
    return {a.whole | b.whole, a.may_be_empty || b.may_be_empty, a.has_free_text || b.has_free_text,
            a.has_layout || b.has_layout};
  }

  static constexpr value then(const value& a, const value& b) {
    value both = either(a, b);
    both.whole = (b.may_be_empty ? a.whole : symbol_set{}) | (a.may_be_empty ? b.whole : symbol_set{});
    both.may_be_empty = a.may_be_empty && b.may_be_empty;
    return both;
  }

  [[nodiscard]] constexpr value of(node_id id, const value& inside) const {
    using enum node_type;
    const node& each = tree[id];
    if (each.is(byte)) return {only_symbol(each.value())};
    if (each.is(byte_set, character)) return {single_bytes(tree.sets[each.set()], last_ascii)};
    if (each.is(scanner)) return {{}, false, is_free_text(single_bytes(tree.sets[each.set()], last_ascii))};
    if (each.is(word)) return nothing();
    if (each.is(layout)) return {{}, true, false, true};
    return each.is(lookahead, except) ? empty() : inside;
  }
};

class quotation_finder {
 public:
  constexpr quotation_finder(const grammar_tree& tree, const call_graph& calls,
                             const values_by_node<shape_algebra>& shapes)
      : tree_(tree), shapes_(shapes), texts_(solve(tree, calls, text_algebra{tree})) {}

  /// The parts of each.
  constexpr lean_vector<lean_vector<node_id>> run() && {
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
  using delimiter = lean_vector<char32_t>;  // bytes, unless it is written as a character

  /// The fixed text that `id` is, or if `may_end_in_it` that it ends in, as `many_till` does; else empty.
  [[nodiscard]] constexpr delimiter delimiter_at(node_id id, bool may_end_in_it) const {
    using enum node_type;
    constexpr int most_steps = 12;  // rules may call each other in a ring
    if (may_end_in_it && tree_[id].is(lexeme)) id = tree_.operands(tree_.operands(id).front()).front();
    for (int step = 0; step < most_steps; ++step) {
      const node& each = tree_[id];
      const node_list operands = tree_.operands(id);
      if (each.is(literal)) return bytes_of(tree_.text(each.text()));
      if (each.is(byte_set, character)) return only_member(tree_.sets[each.set()]);
      if (each.is(call)) {
        id = tree_.rules[each.callee()].body;
      } else if (each.is(function)
                 || (each.is(group, label, choice, alternative, token) && operands.size() == 1)) {
        id = operands.front();
      } else if (may_end_in_it && each.is(sequence) && !operands.empty()) {
        id = operands.back();
      } else {
        break;
      }
    }
    return {};
  }

  static constexpr delimiter bytes_of(std::string_view text) {
    delimiter bytes;
    for (const char& each : text) bytes.push_back(byte_at(&each));
    return bytes;
  }

  static constexpr delimiter only_member(const range_set& set) {
    const lean_vector<code_range>& ranges = set.ranges();
    if (ranges.size() == 1 && ranges.front().first == ranges.front().last) return {ranges.front().first};
    return {};
  }

  static constexpr bool is_usual(char32_t last) {
    return last == '"' || last == '\'' || last == '`' || last > last_ascii;
  }

  static constexpr bool is_mirrored(const delimiter& a, const delimiter& b) {
    std::size_t same = 0;
    while (a.size() == b.size() && same < a.size() && a[same] == b[b.size() - 1 - same]) ++same;
    return a.size() == b.size() && same == a.size();
  }

  /// As in `r"` and `"`, `/*` and `*/`, `<!--` and `-->`, or two delimiters beyond ASCII. Single brackets are
  /// no quotes: skipping minds them anyway.
  static constexpr bool closes(const delimiter& opener, const delimiter& closer) {
    if (closer.empty() || closer.front() <= ' ') return false;
    const auto is_pair = [&](char32_t left, char32_t right) {
      return opener.front() == left && closer.back() == right;
    };
    return (closer.size() <= opener.size()
            && std::equal(closer.begin(), closer.end(), opener.end() - closer.size()))
           || is_mirrored(opener, closer)
           || (opener.size() > 1
               && (is_pair('<', '>') || is_pair('(', ')') || is_pair('[', ']') || is_pair('{', '}')))
           || (opener.front() > last_ascii && closer.front() > last_ascii);
  }

  [[nodiscard]] constexpr bool is_bare(node_id id) const {
    return !texts_[id].has_layout && !shapes_[id].has_predicate;
  }

  constexpr void search(node_list parts) {
    using enum node_type;
    for (std::size_t first = 0; first < parts.size(); ++first) {
      const delimiter opener = delimiter_at(parts[first], false);
      const bool may_open = !opener.empty()
                            && (first == 0 || is_usual(opener.back())
                                || tree_[parts[first - 1]].is(literal, lexeme, layout, option));
      std::size_t end = may_open ? end_of_quotation(parts, first, opener) : first;
      if (first == 0 && tree_[parts[first]].is(scanner)) {
        while (end < parts.size() && is_bare(parts[end]) && !shapes_[parts[end]].has_call) ++end;
      }
      if (end < first + 2) continue;
      found_.push_back(lean_vector<node_id>(parts.begin() + first, parts.begin() + end));
      first = end - 1;
    }
  }

  /// `first` if none starts there.
  [[nodiscard]] constexpr std::size_t end_of_quotation(node_list parts, std::size_t first,
                                                       const delimiter& opener) const {
    bool has_text = false;
    for (std::size_t last = first + 1; last < parts.size(); ++last) {
      const node& part = tree_[parts[last]];
      if (!part.is(node_type::lexeme) && !is_bare(parts[last])) break;
      has_text = has_text || texts_[parts[last]].has_free_text;
      if (has_text && closes(opener, delimiter_at(parts[last], true))) return last + 1;
      if (part.is(node_type::lexeme, node_type::literal)) break;
    }
    return first;
  }

  const grammar_tree& tree_;
  const values_by_node<shape_algebra>& shapes_;
  values_by_node<text_algebra> texts_;
  lean_vector<lean_vector<node_id>> found_;
};

/// Each quotation becomes a rule of the kind `token`, which shares its nodes with the sequence that it is in.
constexpr void add_quotations(grammar_tree& tree, const call_graph& calls,
                              const values_by_node<shape_algebra>& shapes) {
  for (const lean_vector<node_id>& parts : quotation_finder{tree, calls, shapes}.run()) {
    const node_id body = tree.add(node{node_type::sequence}, parts);
    tree.rules.add({machine_kind::token, grammar_tree::start, none, body});
  }
}

}  // namespace augur::detail
