#pragma once

// The rules that several parts of Python's grammar share. A rule that only one part uses is declared there.

#include "common/lexemes.hpp"

#include <augur/augur.hpp>
#include <augur/indentation.hpp>

namespace python {

// The tokens, from the reference's chapter on lexical analysis.
augur::any_parser<> blank_content();
augur::lexicon<> make_lexicon(const augur::grammar<>& g, const augur::variable<bool>& in_brackets);
augur::any_parser<> number_token(const augur::lexicon<>& lex);
augur::any_parser<> string_token(const augur::lexicon<>& lex);

struct syntax {
  using rule = augur::rule<>;

  void define_simple_statements();
  void define_compound_statements();
  void define_parameters();
  void define_patterns();
  void define_expressions();
  void define_displays();
  void define_targets();

  /// Layout belongs to the lexeme before it, so the closer stands outside.
  [[nodiscard]] auto enclosed(char opener, const auto& p, char closer) const {
    return in_brackets.let(true, lex(opener) >> p) >> lex(closer);
  }
  [[nodiscard]] auto parens(const auto& p) const { return enclosed('(', p, ')'); }
  [[nodiscard]] auto brackets(const auto& p) const { return enclosed('[', p, ']'); }
  [[nodiscard]] auto braces(const auto& p) const { return enclosed('{', p, '}'); }

  /// A line may begin by being joined to the next, so layout follows each margin.
  [[nodiscard]] auto indented(const auto& p) const { return lines.block(lex.layout() >> p) >> lex.layout(); }

  [[nodiscard]] auto any_of(examples::spellings all) const { return examples::any_of(lex, all); }

  augur::grammar<> g;
  augur::variable<bool> in_brackets{g, "in_brackets"};
  augur::lexicon<> lex = make_lexicon(g, in_brackets);
  augur::indentation lines{g, blank_content()};

  // These make no nodes.
  decltype(lex.identifier().skip()) name = lex.identifier().skip();
  augur::any_parser<> number = number_token(lex);
  augur::any_parser<> string = string_token(lex);
  augur::any_parser<> line_end = lines.line_end() >> lex.layout();

  // Statements
  rule statements{g, "statements"};
  rule simple_stmts{g, "simple_stmts"};
  rule compound_stmt{g, "compound_stmt"};
  rule block{g, "block"};
  rule match_stmt{g, "match_stmt"};
  rule params{g, "params"};
  rule lambda_params{g, "lambda_params"};

  // Expressions
  rule expression{g, "expression"};
  rule yield_expr{g, "yield_expr"};
  rule star_expressions{g, "star_expressions"};
  rule star_expression{g, "star_expression"};
  rule star_named_expressions{g, "star_named_expressions"};
  rule star_named_expression{g, "star_named_expression"};
  rule assignment_expression{g, "assignment_expression"};
  rule named_expression{g, "named_expression"};
  rule disjunction{g, "disjunction"};
  rule bitwise_or{g, "bitwise_or"};
  rule slices{g, "slices"};
  rule atom{g, "atom"};
  rule strings{g, "strings"};
  rule genexp{g, "genexp"};
  rule arguments{g, "arguments"};

  // Targets
  rule star_targets{g, "star_targets"};
  rule star_target{g, "star_target"};
  rule single_target{g, "single_target"};
  rule single_subscript_attribute_target{g, "single_subscript_attribute_target"};
  rule del_targets{g, "del_targets"};
};

}  // namespace python
