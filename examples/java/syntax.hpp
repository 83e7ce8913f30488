#pragma once

// The rules that the chapters of the Java Language Specification (JLS) share. A rule that only one chapter
// uses is declared there.

#include "common/lexemes.hpp"
#include "java/grammar.hpp"

#include <augur/augur.hpp>

#include <string_view>

namespace java {

/// Which keywords a declaration's modifiers held.
using modifier_set = unsigned;
inline constexpr modifier_set static_modifier = 1;

augur::lexicon<> make_lexicon(const augur::grammar<>& g);

struct syntax {
  using rule = augur::rule<>;
  using modifiers_rule = augur::rule<modifier_set>;

  void define_lexical_structure(unicode_escapes escapes);
  void define_types();
  void define_packages_and_modules();
  void define_classes();
  void define_interfaces();
  void define_statements();
  void define_expressions();

  [[nodiscard]] auto any_of(examples::spellings all) const { return examples::any_of(lex, all); }

  /// `<p>`. The closer is a plain character, so that it may be part of `>>`, `>>>` or `>=`.
  [[nodiscard]] auto angles(auto p) const { return lex("<") >> p >> lex(augur::char_('>').skip()); }

  /// A rule for annotations and these keywords in any order, each keyword at most once.
  [[nodiscard]] modifiers_rule modifiers(std::string_view rule_name, examples::spellings keywords) const;

  augur::grammar<> g;
  augur::lexicon<> lex = make_lexicon(g);

  // 3: lexical structure
  rule identifier{g, "Identifier"};
  rule type_identifier{g, "TypeIdentifier"};
  rule literal{g, "Literal"};
  rule least_integer{g, "Literal"};

  // 4 and 6: types and names
  rule name{g, "Name"};
  rule annotated_name{g, "Name"};
  rule primitive_type{g, "PrimitiveType"};
  rule reference_type{g, "ReferenceType"};
  rule class_type{g, "ClassType"};
  rule unann_type{g, "UnannType"};
  rule unann_reference_type{g, "UnannReferenceType"};
  rule dims{g, "Dims"};
  rule type_parameters{g, "TypeParameters"};
  rule type_arguments{g, "TypeArguments"};

  // 7: packages and modules
  rule compilation_unit{g, "CompilationUnit"};

  // 8: classes
  rule class_declaration{g, "ClassDeclaration"};
  rule anonymous_class_body{g, "ClassBody"};
  rule method_header{g, "MethodHeader"};
  rule method_body{g, "MethodBody"};
  rule formal_parameter_list{g, "FormalParameterList"};
  rule variable_declarator_list{g, "VariableDeclaratorList"};
  rule variable_declarator_id{g, "VariableDeclaratorId"};
  rule variable_initializer{g, "VariableInitializer"};

  // 9 and 10: interfaces and arrays
  rule interface_declaration{g, "InterfaceDeclaration"};
  rule normal_interface_declaration{g, "NormalInterfaceDeclaration"};
  rule annotation{g, "Annotation"};
  rule array_initializer{g, "ArrayInitializer"};
  modifiers_rule variable_modifiers = modifiers("VariableModifiers", {"final"});

  // 14: blocks and statements
  rule block{g, "Block"};
  rule block_statement{g, "BlockStatement"};
  rule switch_expression{g, "SwitchExpression"};

  // 15: expressions
  rule expression{g, "Expression"};
  rule operation{g, "Operation"};
  rule statement_expression{g, "StatementExpression"};
  rule primary{g, "Primary"};
  rule arguments{g, "Arguments"};
};

}  // namespace java
