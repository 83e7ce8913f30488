#pragma once

// A whole grammar as written, as far as constant evaluation can hold it.

#include <augur/detail/definitions.hpp>
#include <augur/detail/lexicon/words.hpp>
#include <augur/detail/passes/fault.hpp>

namespace augur::detail {

struct lowered_lexicon {
  word_table words;
  lean_vector<std::string_view> operators;
};

struct lowered_lexeme {
  lexicon_id lexicon;
  std::string_view text;
  std::uint32_t word = no_word;            // if the text is one whole word
  bool needs_boundary = false;             // else, if it ends like one
  lean_vector<std::string_view> longer{};  // else, what would make a longer operator of it
  node_id operand = none;                  // all its uses share this
};

struct lowered_grammar {
  grammar_tree written;
  id_vector<lexicon_id, lowered_lexicon> lexicons;
  id_vector<lexeme_id, lowered_lexeme> lexemes;
  id_vector<variable_id, const variable_definition*> variables;
  id_vector<host_id, host> hosts;

  /// Empty for the start expression and for a layout.
  [[nodiscard]] constexpr std::string_view name_of(rule_id id) const {
    return written.rules[id].name != none ? written.text(written.rules[id].name) : std::string_view{};
  }

  /// Appends `rule "name"`, `the start expression` or `a lexicon's layout`.
  constexpr void describe(rule_id id, auto& out) const {
    if (id == grammar_tree::start) {
      out.append("the start expression");
    } else if (is_layout(id)) {
      out.append("a lexicon's layout");
    } else {
      out.append("rule \"").append(name_of(id)).append("\"");
    }
  }

  /// Appends what is said of a fault. `place` comes after its rule.
  constexpr void describe(const grammar_fault& fault, std::string_view place, auto& out) const {
    describe(fault.rule, out);
    out.append(place).append(": ").append(fault.cause);
    for (std::size_t i = 0; i < fault.cycle.size(); ++i) {
      const rule_id each = fault.cycle[i];
      out.append(i == 0 ? " (" : " -> ").append(is_layout(each) ? "layout" : name_of(each));
    }
    out.append(fault.cycle.empty() ? "" : ")").append(fault.cure);
  }

 private:
  [[nodiscard]] constexpr bool is_layout(rule_id id) const {
    return written.rules[id].kind == machine_kind::layout;
  }
};

}  // namespace augur::detail
