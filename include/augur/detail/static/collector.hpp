#pragma once

// Lowers a static grammar and assembles its ATN, in constant evaluation.

#include <augur/detail/atn/front_end.hpp>
#include <augur/detail/basic_collector.hpp>
#include <augur/detail/static/grammar.hpp>
#include <augur/detail/static/lexicon_base.hpp>

namespace augur::detail {

/// A static grammar with all that is known of it before any input.
struct static_program : automaton {
  lowered_grammar source;
  id_vector<rule_id, std::uint32_t> definitions;  // the number of each rule's, or `none` for a layout's
  id_vector<rule_id, char> yields_value;
  grammar_fault fault;
  bool has_guessed_sets = false;
};

/// It finds rules, lexicons and lexemes in the order in which `collector` does. So the engine that is
/// assembled at run time has the same numbers for sites and states.
class static_collector final : basic_collector, static_names {
 public:
  constexpr static_collector(static_program& made, std::span<const static_rule_name* const> names)
      : basic_collector(made.source, true), made_(made), names_(names), rules_(names.size(), none) {
    b_.statics = this;
    b_.has_tables = true;
    b_.unicode_members = &members_named;
    b_.lower_nocase = &add_nocase;
  }

  /// `lower_definition(number)` lowers one by `lower_rule`.
  constexpr void run(auto lower_definition) {
    declare(0, none);
    made_.fault = lower_rules([&](rule_id id) {
      made_.definitions.resize(b_.tree.rules.size(), none);
      if (b_.tree.rules[id].kind == machine_kind::layout) return lower_layout_of(id);
      const std::uint32_t number = made_.definitions[id];
      if (number == names_.size())
        return b_.refuse("it is used but never defined; add its definition to the static_grammar");
      if (number != 0 && find_name(names_[number]->text, number + 1) != names_.size())
        b_.refuse(defined_twice);
      b_.open(node{node_type::choice});
      lower_definition(number);
      b_.close();
      made_.yields_value.resize(b_.tree.rules.size());
      made_.yields_value[id] = yields_value_ ? 1 : 0;
    });
    made_.definitions.resize(made_.source.written.rules.size(), none);
    made_.has_guessed_sets = b_.has_guessed_set;
    if (!made_.fault) made_.fault = assemble(made_.source.written, made_);
  }

  template <class Rule, class Body>
  constexpr void lower_rule(const static_definition<Rule, Body>& defined) {
    using state = typename static_definition<Rule, Body>::state_without_code;
    yields_value_ = !std::is_void_v<typename Rule::value_type>;
    for_each_alternative(defined.body, [this]<class P>(const P& each, precedence_marks marks) {
      lower_alternative(node::of_alternative(none, marks.groups_right, marks.shares_level), P::traits.sites,
                        [&] { each.lower(lowering<state>{&b_}); });
    });
  }

 private:
  struct known_lexeme {
    lexicon_id owner;
    std::string_view text;
    bool is_closing_bracket;
  };

  /// The start expression has no name.
  [[nodiscard]] constexpr std::uint32_t find_name(std::string_view name, std::uint32_t from = 1) const {
    while (from < names_.size() && (names_[from]->text.size() != name.size() || names_[from]->text != name))
      ++from;
    return from;
  }

  constexpr rule_id declare(std::uint32_t number, text_id name) {
    const rule_id id = b_.add_rule(machine_kind::rule, name);
    made_.definitions.resize(b_.tree.rules.size(), none);
    made_.definitions[id] = number;
    if (number < rules_.size()) rules_[number] = id;
    return id;
  }

  constexpr lexicon_id declare(used_lexicon owner) {
    for (const lexicon_id id : lexicons_.ids()) {
      if (is_same_object(lexicons_[id].words, owner.words)) return id;
    }
    lexicons_.add(owner);
    return add_lexicon(owner.words->word_options());
  }

  constexpr void lower_layout_of(rule_id rule) {
    for (const lexicon_id id : lexicons_.ids()) {
      if (b_.tree.lexicons[id].layout != rule) continue;
      const used_lexicon used = lexicons_[id];
      lower_layout_rule(id, used.words->has_shape() ? b_.add_host({}) : none, used.layout->sites,
                        [&] { used.layout->lower(*used.words, b_); });
    }
  }

  constexpr variable_id find_variable(builder& /*b*/, const variable_definition& used) override {
    for (const variable_id id : made_.source.variables.ids()) {
      if (is_same_object(made_.source.variables[id], &used)) return id;
    }
    return add_variable(used);
  }

  constexpr void lower_call(builder& /*b*/, const static_rule_name& rule) override {
    const std::uint32_t number = find_name(rule.text);
    const bool is_defined = number < rules_.size();
    if (is_defined && !is_same_object(names_[number], &rule))
      b_.refuse("it uses a static_rule whose name is defined with another type or state; rename one");
    const bool is_known = is_defined && rules_[number] != none;
    b_.add(node::of_call(is_known ? rules_[number] : declare(number, b_.add_text(rule.text))), 1);
  }

  constexpr void lower_lexeme(builder& /*b*/, used_lexicon owner, std::string_view text,
                              bool is_closing_bracket) override {
    const lexicon_id lexicon = declare(owner);
    std::size_t index = 0;
    for (const known_lexeme& each : lexemes_) {
      if (each.text.size() == text.size() && each.owner == lexicon
          && each.is_closing_bracket == is_closing_bracket && each.text == text)
        return use_lexeme(id_at<lexeme_id>(index));
      ++index;
    }
    lexemes_.add({lexicon, text, is_closing_bracket});
    use_lexeme(add_lexeme(lexicon, text, is_closing_bracket));
  }

  constexpr void lower_identifier(builder& /*b*/, used_lexicon owner) override {
    use_identifier(declare(owner));
  }
  constexpr void lower_layout(builder& /*b*/, used_lexicon owner) override { use_layout(declare(owner)); }

  static_program& made_;
  std::span<const static_rule_name* const> names_;
  lean_vector<rule_id> rules_;  // by the number of their definition
  id_vector<lexicon_id, used_lexicon> lexicons_;
  id_vector<lexeme_id, known_lexeme> lexemes_;
  bool yields_value_ = false;  // of the last rule
};

/// Fills `made`, or says there why the grammar is faulty.
template <const auto& Grammar>
constexpr void assemble_static(static_program& made) {
  static_collector collector{made, grammar_type<Grammar>::names};
  collector.run([&](std::size_t number) {
    grammar_type<Grammar>::with_number(
        number, [&](auto known) { collector.lower_rule(hana::at_c<known()>(Grammar.definitions)); });
  });
}

}  // namespace augur::detail
