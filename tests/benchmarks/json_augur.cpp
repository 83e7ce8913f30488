#include "benchmarks/json_contestants.hpp"

#include "benchmarks/json_augur.hpp"

namespace benchmarks {

augur::rule<> json_value(const augur::grammar<>& g, const augur::lexicon<>& lex) {
  using namespace augur;
  rule<> value{g, "value"};

  const auto escape = '\\' >> (one_of("\"\\/bfnrt") | 'u' >> count(4, hex_digit));
  const auto string = lex(token('"' >> many((any_char - char_range(0, 0x1F) - '"' - '\\') | escape) >> '"'));
  const auto number =
      lex(token(maybe('-') >> ('0' | char_range('1', '9') >> many(digit)) >> maybe('.' >> many1(digit))
                >> maybe(one_of("eE") >> maybe(one_of("+-")) >> many1(digit))));

  value = lex.braces(lex.comma_sep(string >> lex(":") >> value)) | lex.brackets(lex.comma_sep(value)) | string
          | number | lex("true") | lex("false") | lex("null");
  return value;
}

bool augur_validates(const std::string& text) {
  using namespace augur;
  static const parser<> validator = [] {
    const grammar g;
    const lexicon lex{g, {}, skip_many(one_of(" \t\n\r"))};
    return parser{lex.layout() >> json_value(g, lex)};
  }();
  return static_cast<bool>(validator.parse(text));
}

}  // namespace benchmarks
