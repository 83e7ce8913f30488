// C11 6.7.1 to 6.7.5: specifiers and qualifiers.

#include "c/syntax.hpp"

#include <functional>

namespace c11 {

using namespace augur;

void syntax::define_specifiers() {
  rule_of<bool> storage_class_specifier{g, "storage-class-specifier"};
  rule combining_type_specifier{g, "type-specifier"};
  rule sole_type_specifier{g, "type-specifier"};
  rule struct_or_union_specifier{g, "struct-or-union-specifier"};
  rule struct_declaration{g, "struct-declaration"};
  rule struct_declarator{g, "struct-declarator"};
  rule enum_specifier{g, "enum-specifier"};
  rule enumerator{g, "enumerator"};
  rule function_specifier{g, "function-specifier"};
  rule alignment_specifier{g, "alignment-specifier"};

  // A list has either one sole type specifier or some that combine (6.7.2, paragraph 2). That is what makes
  // the last `T` a declarator in `T T;` and `unsigned T;`. Yields whether `typedef` was among the others.
  const auto type_among = [&](auto other) {
    const auto any_typedef = [](auto specifier) { return many(specifier).fold(false, std::logical_or{}); };
    const auto sole = sole_type_specifier >> any_typedef(other);
    const auto combined = combining_type_specifier >> any_typedef(combining_type_specifier.to(false) | other);
    return (any_typedef(other) >> (sole | combined)).map(std::logical_or{});
  };

  // clang-format off
  const auto qualifier = type_qualifier | alignment_specifier | attribute;
  declaration_specifiers   = type_among(storage_class_specifier | (function_specifier | qualifier).to(false));
  specifier_qualifier_list = type_among(qualifier.to(false));

  storage_class_specifier = lex("typedef").to(true)
                          | any_of({"extern", "static", "_Thread_local", "auto", "register", "__thread"}).to(false);

  combining_type_specifier = any_of({"char", "short", "int", "long", "float", "double", "signed", "unsigned", "_Complex",
                                     "_Imaginary", "__signed", "__signed__", "__complex", "__complex__", "__int128",
                                     "_Float16", "_Float32", "_Float32x", "_Float64", "_Float64x", "_Float128"});
  sole_type_specifier = any_of({"void", "_Bool", "__auto_type", "_Decimal32", "_Decimal64", "_Decimal128"})
                      | lex("_Atomic") >> lex.parens(type_name)
                      | struct_or_union_specifier
                      | enum_specifier
                      | typedef_name
                      | any_of({"typeof", "__typeof", "__typeof__"}) >> lex.parens(expression | type_name);  // GNU

  // GNU allows a struct with no members, and stray semicolons.
  struct_or_union_specifier = any_of({"struct", "union"}) >> many(attribute)
                              >> (maybe(identifier) >> braces(many(struct_declaration | lex(";"))) | identifier);
  struct_declaration = specifier_qualifier_list >> sep_by(struct_declarator, lex(",") >> many(attribute)) >> lex(";")
                     | static_assert_declaration
                     | lex("__extension__") >> struct_declaration;
  struct_declarator  = (declarator.skip() | maybe(declarator.skip()) >> lex(":") >> conditional_expression) >> many(attribute);

  enum_specifier = lex("enum") >> many(attribute)
                   >> (maybe(identifier) >> braces(sep_end_by1(enumerator, lex(","))) | identifier);
  enumerator     = (new_name >> many(attribute) >> maybe(lex("=") >> conditional_expression)).act(&scopes::declare_value);

  type_qualifier      = any_of({"const", "restrict", "volatile", "__const", "__const__", "__restrict", "__restrict__",
                                "__volatile", "__volatile__"})
                      | lex("_Atomic") >> not_followed_by('(');
  function_specifier  = any_of({"inline", "_Noreturn", "__inline", "__inline__"});
  alignment_specifier = lex("_Alignas") >> lex.parens(type_name | conditional_expression);

  const auto attribute_arguments = lex.parens(lex.comma_sep(assignment_expression | type_name));
  attribute = any_of({"__attribute", "__attribute__"})
              >> lex.parens(lex.parens(lex.comma_sep1(maybe(attribute_name >> maybe(attribute_arguments)))));
  // clang-format on
}

}  // namespace c11
