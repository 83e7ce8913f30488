// JLS chapter 8: classes.

#include "java/syntax.hpp"

namespace java {

using namespace augur;

namespace {

constexpr modifier_set repeated = 1U << 31U;

modifier_set add_modifier(modifier_set seen, modifier_set next) {
  return seen | next | ((seen & next) != 0 ? repeated : 0);
}

checked<modifier_set> each_once(modifier_set seen) {
  if ((seen & repeated) != 0) return reject("a modifier is repeated");
  return seen;
}

checked<modifier_set> with_static(modifier_set seen) {
  if ((seen & static_modifier) == 0) return reject("a record's fields must be static");
  return seen;
}

/// For each member of a class, its name if it has the form of a constructor, else nothing.
using member_names = std::vector<std::string_view>;

checked<bool> constructors_named(std::string_view class_name, const member_names& members) {
  for (const std::string_view member : members) {
    if (!member.empty() && member != class_name) return reject("this method has no return type", member);
  }
  return true;
}

checked<bool> no_constructors(const member_names& members) { return constructors_named({}, members); }

}  // namespace

syntax::modifiers_rule syntax::modifiers(std::string_view rule_name, examples::spellings keywords) const {
  std::vector<std::pair<std::string_view, modifier_set>> bits;
  for (const std::string_view keyword : keywords)
    bits.emplace_back(keyword, keyword == "static" ? static_modifier : 2U << bits.size());
  modifiers_rule made{g, rule_name};
  made = many(annotation.to(0U) | lex.keywords(bits)).fold(0U, add_modifier).try_map(each_once);
  return made;
}

void syntax::define_classes() {
  rule normal_class_declaration{g, "NormalClassDeclaration"};
  rule class_implements{g, "ClassImplements"};
  augur::rule<member_names> class_body{g, "ClassBody"};
  augur::rule<std::string_view> class_body_declaration{g, "ClassBodyDeclaration"};
  rule field_declaration{g, "FieldDeclaration"};
  rule variable_declarator{g, "VariableDeclarator"};
  rule method_declaration{g, "MethodDeclaration"};
  rule parameters{g, "Parameters"};
  rule receiver_parameter{g, "ReceiverParameter"};
  rule formal_parameter{g, "FormalParameter"};
  rule variable_arity_parameter{g, "VariableArityParameter"};
  rule throws{g, "Throws"};
  rule static_initializer{g, "StaticInitializer"};
  augur::rule<std::string_view> constructor_declaration{g, "ConstructorDeclaration"};
  rule constructor_body{g, "ConstructorBody"};
  rule explicit_constructor_invocation{g, "ExplicitConstructorInvocation"};
  rule enum_declaration{g, "EnumDeclaration"};
  augur::rule<member_names> enum_body{g, "EnumBody"};
  rule enum_constant{g, "EnumConstant"};
  rule record_declaration{g, "RecordDeclaration"};
  rule record_header{g, "RecordHeader"};
  rule record_component{g, "RecordComponent"};
  rule variable_arity_component{g, "VariableArityRecordComponent"};
  augur::rule<std::string_view> record_body_declaration{g, "RecordBodyDeclaration"};
  augur::rule<member_names> record_body{g, "RecordBody"};
  rule record_field_declaration{g, "FieldDeclaration"};
  augur::rule<std::string_view> compact_constructor_declaration{g, "CompactConstructorDeclaration"};

  // clang-format off
  const auto class_modifiers = modifiers("ClassModifiers",
      {"public", "protected", "private", "abstract", "static", "final", "sealed", "non-sealed", "strictfp"}).skip();
  const auto field_modifiers = modifiers("FieldModifiers",
      {"public", "protected", "private", "static", "final", "transient", "volatile"});
  const auto method_modifiers = modifiers("MethodModifiers",
      {"public", "protected", "private", "abstract", "static", "final", "synchronized", "native", "strictfp"}).skip();
  const auto constructor_modifiers = modifiers("ConstructorModifiers", {"public", "protected", "private"}).skip();

  const auto class_name = type_identifier.text();

  // 8.1
  class_declaration = normal_class_declaration | enum_declaration | record_declaration;

  normal_class_declaration = class_modifiers >> lex("class") >> (class_name >> maybe(type_parameters)
                             >> maybe(lex("extends") >> class_type) >> maybe(class_implements)
                             >> maybe(lex("permits") >> lex.comma_sep1(name)) >> class_body).try_map(constructors_named);

  class_implements       = lex("implements") >> lex.comma_sep1(class_type);
  class_body             = lex.braces(many(class_body_declaration));
  anonymous_class_body   = lex.braces(many(class_body_declaration)).try_map(no_constructors);
  class_body_declaration = field_declaration | method_declaration | class_declaration | interface_declaration
                         | lex(";") | block | static_initializer | constructor_declaration;

  // 8.3
  field_declaration        = field_modifiers >> unann_type >> variable_declarator_list >> lex(";");
  variable_declarator_list = lex.comma_sep1(variable_declarator);
  variable_declarator      = variable_declarator_id >> maybe(lex("=") >> variable_initializer);
  variable_declarator_id   = identifier >> maybe(dims);
  variable_initializer     = expression | array_initializer;

  // 8.4
  method_declaration = method_modifiers >> method_header >> method_body;
  method_header      = maybe(type_parameters >> many(annotation))
                       >> (unann_type >> identifier >> parameters >> maybe(dims) | lex("void") >> identifier >> parameters)
                       >> maybe(throws);
  method_body        = block | lex(";");
  throws             = lex("throws") >> lex.comma_sep1(annotated_name);

  parameters = lex.parens(maybe(receiver_parameter >> maybe(lex(",") >> formal_parameter_list) | formal_parameter_list));

  receiver_parameter       = many(annotation) >> unann_type >> maybe(identifier >> lex(".")) >> lex("this");
  formal_parameter_list    = many(formal_parameter >> lex(",")) >> (formal_parameter | variable_arity_parameter);
  formal_parameter         = variable_modifiers >> unann_type >> variable_declarator_id;
  variable_arity_parameter = variable_modifiers >> unann_type >> many(annotation) >> lex("...") >> identifier;

  // 8.7 and 8.8
  static_initializer      = lex("static") >> block;
  constructor_declaration = constructor_modifiers >> maybe(type_parameters) >> class_name >> parameters
                            >> maybe(throws) >> constructor_body;
  constructor_body        = lex.braces(maybe(explicit_constructor_invocation) >> many(block_statement));

  explicit_constructor_invocation =
      maybe(type_arguments) >> lex("this") >> arguments >> lex(";")
    | maybe(primary >> lex(".")) >> maybe(type_arguments) >> lex("super") >> arguments >> lex(";");

  // 8.9
  enum_declaration = class_modifiers >> lex("enum")
                     >> (class_name >> maybe(class_implements) >> enum_body).try_map(constructors_named);
  enum_body        = lex.braces(lex.comma_sep(enum_constant) >> maybe(lex(","))
                                >> maybe(lex(";") >> many(class_body_declaration), member_names{}));
  enum_constant    = many(annotation) >> identifier >> maybe(arguments) >> maybe(anonymous_class_body);

  // 8.10
  record_declaration = class_modifiers >> lex("record") >> (class_name >> maybe(type_parameters) >> record_header
                       >> maybe(class_implements) >> record_body).try_map(constructors_named);

  record_header            = lex.parens(maybe(many(record_component >> lex(","))
                                              >> (record_component | variable_arity_component)));
  record_component         = many(annotation) >> unann_type >> identifier;
  variable_arity_component = many(annotation) >> unann_type >> many(annotation) >> lex("...") >> identifier;

  record_body             = lex.braces(many(record_body_declaration));
  record_body_declaration = record_field_declaration | method_declaration | class_declaration | interface_declaration
                          | lex(";") | static_initializer | constructor_declaration | compact_constructor_declaration;

  record_field_declaration        = field_modifiers.try_map(with_static) >> unann_type >> variable_declarator_list
                                    >> lex(";");
  compact_constructor_declaration = constructor_modifiers >> class_name >> constructor_body;
  // clang-format on
}

}  // namespace java
