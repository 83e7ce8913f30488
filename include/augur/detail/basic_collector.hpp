#pragma once

// Lowers all that a start expression reaches into one tree, each rule, lexicon and lexeme once. Those who
// derive from it find out what an expression refers to: at start-up, or in constant evaluation.

#include <augur/detail/lowered_grammar.hpp>

namespace augur::detail {

inline constexpr const char* defined_twice = "it is defined twice; join the definitions with `|`";

/// A set for each character of `text`, which takes all that fold to the same.
constexpr void add_any_case(builder& b, std::string_view text) {
  while (!text.empty()) {
    const decoded first = decode(text.data(), text.data() + text.size());
    if (first.length == 0) return b.refuse("text that ignores case is not UTF-8; use lit for raw bytes");
    b.add(node::of_set(b.add_set(case_variants(first.value)), false));
    text.remove_prefix(first.length);
  }
}

constexpr void add_nocase(builder& b, std::string_view text) {
  b.open(node::of_literal(b.add_text(text), true));
  add_any_case(b, text);
  b.close();
}

class basic_collector {
 public:
  basic_collector(const basic_collector&) = delete;
  basic_collector& operator=(const basic_collector&) = delete;

 protected:
  constexpr basic_collector(lowered_grammar& made, bool use_vectors)
      : lowered_(made), use_vectors_(use_vectors) {}
  ~basic_collector() = default;

  /// `lower(id)` lowers each rule and layout. That declares those which it calls, so there are more as this
  /// goes on.
  constexpr grammar_fault lower_rules(auto lower) {
    grammar_fault found;
    for (std::size_t index = 0; index < b_.tree.rules.size() && !found; ++index) {
      const auto id = id_at<rule_id>(index);
      if (b_.tree.rules[id].body != none) continue;  // a comment's, which its layout has made
      b_.tree.rules[id].first_site = id_at<site_id>(b_.tree.site_count);
      lower(id);
      found = {b_.fault, id};
      if (!found) b_.tree.rules[id].body = b_.take_last();
      b_.tree.rules[id].end_of_sites = id_at<site_id>(b_.tree.site_count);
    }
    lowered_.written = std::move(b_.tree);
    lowered_.hosts = std::move(b_.hosts);
    return found;
  }

  /// One operand of the open choice.
  constexpr void lower_alternative(node made, std::uint32_t sites, auto lower) {
    made.site = b_.enter_sites(sites);
    b_.open(made);
    lower();
    b_.close();
    b_.leave_sites();
    b_.end_operand();
  }

  /// `shape` is the layout as inlined code, if it has any.
  constexpr void lower_layout_rule(lexicon_id id, host_id shape, std::uint32_t sites, auto lower) {
    b_.tree.lexicons[id].shape = shape;
    b_.tree.lexicons[id].shape_sites = b_.enter_sites(sites);
    const std::size_t first_helper = b_.tree.rules.size();
    lower();
    b_.leave_sites();
    for (std::size_t index = first_helper; index < b_.tree.rules.size(); ++index) {
      tree_rule& added = b_.tree.rules[id_at<rule_id>(index)];
      if (added.body != none) added.written = b_.tree.lexicons[id].layout;
    }
  }

  /// It keeps views of the operators.
  template <class Options>
  constexpr lexicon_id add_lexicon(const Options& options) {
    word_table words{options.word_start.members, options.word_rest.members, options.case_sensitive,
                     use_vectors_};
    for (const std::string_view reserved : options.reserved) {
      if (words.is_word(reserved)) words.reserve(reserved);
    }
    b_.tree.lexicons.add({b_.add_rule(machine_kind::layout, none), b_.add_set(words.start())});
    return lowered_.lexicons.add({std::move(words), {options.operators.begin(), options.operators.end()}});
  }

  /// It keeps a view of `text`.
  constexpr lexeme_id add_lexeme(lexicon_id owner, std::string_view text, bool is_closing_bracket) {
    lowered_lexeme made{owner, text};
    auto& [words, operators] = lowered_.lexicons[owner];
    if (words.is_word(text)) made.word = words.list(text);
    made.needs_boundary = made.word == no_word && words.ends_in_word_character(text);
    for (std::size_t i = 0;
         made.word == no_word && !made.needs_boundary && !is_closing_bracket && i < operators.size(); ++i) {
      const std::string_view other = operators[i];
      if (other.size() > text.size() && other.starts_with(text))
        made.longer.push_back(other.substr(text.size()));
    }
    made.operand = lower_spelling(made, words);
    return lowered_.lexemes.add(std::move(made));
  }

  constexpr variable_id add_variable(const variable_definition& used) {
    lowered_.variables.add(&used);
    return b_.tree.variables.add(b_.add_text(used.name));
  }

  constexpr void use_lexeme(lexeme_id id) {
    b_.open(node::of_lexeme(id), 1);
    b_.add_again(lowered_.lexemes[id].operand);
    b_.close();
  }

  constexpr void use_identifier(lexicon_id id) {
    b_.add(node::of_word(id, b_.tree.lexicons[id].word_start, other_word), 1);
  }
  constexpr void use_layout(lexicon_id id) { b_.add(node::of_layout(id), 1); }

  builder b_;

 private:
  constexpr node_id lower_spelling(const lowered_lexeme& lexeme, const word_table& words) {
    const bool ignores_case = (lexeme.word != no_word || lexeme.needs_boundary) && !words.is_case_sensitive();
    b_.open(node{node_type::sequence});
    b_.open(node::of_literal(b_.add_text(lexeme.text), ignores_case));
    if (lexeme.word != no_word) {
      b_.add(node::of_word(lexeme.lexicon, b_.add_set(words.first_characters(lexeme.word)), lexeme.word));
    } else if (ignores_case) {
      add_any_case(b_, lexeme.text);
    } else {
      b_.add_bytes(lexeme.text);
    }
    if (lexeme.needs_boundary || !lexeme.longer.empty()) add_guard(lexeme, words);
    b_.close();
    b_.add(node::of_layout(lexeme.lexicon));
    b_.close();
    return b_.take_last();
  }

  /// What must not come after a symbol.
  constexpr void add_guard(const lowered_lexeme& lexeme, const word_table& words) {
    b_.open(node::of_lookahead(false, lookahead_origin::lexicon));
    if (lexeme.needs_boundary) {
      b_.add(node::of_set(b_.add_set(words.rest()), false));
    } else {
      b_.open(node{node_type::choice});
      for (const std::string_view rest : lexeme.longer) {
        b_.add_bytes(rest);
        b_.end_operand();
      }
      b_.close();
    }
    b_.close();
  }

  lowered_grammar& lowered_;
  bool use_vectors_;
};

}  // namespace augur::detail
