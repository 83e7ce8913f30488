#pragma once

// The rules that the sections of the C11 standard share. A rule that only one file uses is declared there.

#include "c/scopes.hpp"
#include "common/lexemes.hpp"

#include <augur/augur.hpp>

#include <optional>

namespace c11 {

/// What a declarator says about scopes.
struct declared {
  declared_name name;
  std::optional<name_list> parameters{};  // of the parameter list nearest to the name
};

/// `p` as a scope. Yields the names that were declared in it.
auto scope(const auto& p) {
  return p.skip().located().act(
      [](scopes& names, augur::source_span span) { return names.close_from(span.begin); });
}

augur::lexicon<scopes> make_lexicon(const augur::grammar<scopes>& g, const augur::rule<>& directive);

/// Its layout is that before the first token, where a directive needs no line end before it.
augur::lexicon<scopes> make_file_start(const augur::grammar<scopes>& g, const augur::rule<>& directive);

struct syntax {
  template <class T>
  using rule_of = augur::rule<T, scopes>;
  using rule = rule_of<void>;

  void define_lexical_elements();
  void define_expressions();
  void define_specifiers();
  void define_declarators();
  void define_declarations();
  void define_statements();

  [[nodiscard]] auto any_of(examples::spellings all) const { return examples::any_of(lex, all); }

  /// These two know the digraphs.
  [[nodiscard]] auto braces(auto p) const { return any_of({"{", "<%"}) >> p >> any_of({"}", "%>"}); }
  [[nodiscard]] auto brackets(const auto& p) const { return any_of({"[", "<:"}) >> p >> any_of({"]", ":>"}); }

  augur::grammar<scopes> g;
  augur::rule<> directive{g, "directive"};  // part of the layout
  augur::lexicon<scopes> lex = make_lexicon(g, directive);

  // 6.4: lexical elements
  rule identifier{g, "identifier"};
  rule_of<declared_name> new_name{g, "identifier"};
  rule value_name{g, "identifier"};
  rule typedef_name{g, "typedef-name"};
  rule attribute_name{g, "attribute-name"};
  rule constant{g, "constant"};
  rule string_literal{g, "string-literal"};

  // 6.5 and 6.6: expressions
  rule expression{g, "expression"};
  rule assignment_expression{g, "assignment-expression"};
  rule conditional_expression{g, "conditional-expression"};

  // 6.7: declarations
  rule declaration{g, "declaration"};
  rule static_assert_declaration{g, "static_assert-declaration"};
  rule_of<bool> declaration_specifiers{g, "declaration-specifiers"};  // is `typedef` among them?
  rule specifier_qualifier_list{g, "specifier-qualifier-list"};
  rule type_qualifier{g, "type-qualifier"};
  rule_of<declared> declarator{g, "declarator"};
  rule type_name{g, "type-name"};
  rule braced_initializer{g, "braced-initializer"};
  rule designator{g, "designator"};

  // 6.8 and 6.9: statements and external definitions
  rule compound_statement{g, "compound-statement"};
  rule translation_unit{g, "translation-unit"};

  // GNU
  rule attribute{g, "attribute"};
  rule asm_keyword{g, "asm"};
};

}  // namespace c11
