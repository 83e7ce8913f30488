// The grammar of json_augur.cpp, assembled by the compiler.

#include "benchmarks/json_contestants.hpp"

#include <augur/static.hpp>

namespace benchmarks {
namespace {

using namespace augur;

constexpr static_lexicon lex{{}, skip_many(one_of(" \t\n\r"))};
constexpr static_rule<"value"> value;

constexpr auto escape = '\\' >> (one_of("\"\\/bfnrt") | 'u' >> count(4, hex_digit));
constexpr auto string =
    lex(token('"' >> many((any_char - char_range(0, 0x1F) - '"' - '\\') | escape) >> '"'));
constexpr auto number =
    lex(token(maybe('-') >> ('0' | char_range('1', '9') >> many(digit)) >> maybe('.' >> many1(digit))
              >> maybe(one_of("eE") >> maybe(one_of("+-")) >> many1(digit))));

constexpr static_grammar json{lex.layout() >> value,
                              value = lex.braces(lex.comma_sep(string >> lex(":") >> value))
                                      | lex.brackets(lex.comma_sep(value)) | string | number | lex("true")
                                      | lex("false") | lex("null")};

}  // namespace

bool static_augur_validates(const std::string& text) {
  return static_cast<bool>(static_parser<json>{}.parse(text));
}

}  // namespace benchmarks
