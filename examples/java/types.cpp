// JLS chapters 4 and 6: types and names.

#include "java/syntax.hpp"

namespace java {

using namespace augur;

void syntax::define_types() {
  rule unann_class_type{g, "UnannClassType"};
  rule type_parameter{g, "TypeParameter"};
  rule type_bound{g, "TypeBound"};
  rule wildcard{g, "Wildcard"};
  const auto annotations = many(annotation);

  // clang-format off
  // Whether a name is a package's, a type's or a variable's is not a matter of syntax.
  name           = sep_by1(identifier, lex("."));
  annotated_name = sep_by1(annotations >> identifier, lex("."));

  primitive_type = any_of({"boolean", "byte", "short", "int", "long", "char", "float", "double"});

  // `var` and its like name no type, but may name a package.
  unann_class_type = (type_identifier | any_of({"permits", "record", "sealed", "var", "yield"}) >> followed_by('.')) >> maybe(type_arguments)
                     >> many(lex(".") >> annotations >> identifier >> maybe(type_arguments));

  unann_reference_type = unann_class_type >> maybe(dims) | primitive_type >> dims;
  unann_type           = unann_reference_type | primitive_type;
  class_type           = annotations >> unann_class_type;
  reference_type       = annotations >> unann_reference_type;
  dims                 = many1(annotations >> lex("[") >> lex("]"));

  type_parameters = angles(lex.comma_sep1(type_parameter));
  type_parameter  = annotations >> type_identifier >> maybe(type_bound);
  type_bound      = lex("extends") >> sep_by1(class_type, lex("&"));

  type_arguments = angles(lex.comma_sep1(reference_type | wildcard));
  wildcard       = annotations >> lex("?") >> maybe((lex("extends") | lex("super")) >> reference_type);
  // clang-format on
}

}  // namespace java
