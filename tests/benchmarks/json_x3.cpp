#include "benchmarks/json_contestants.hpp"

#include <boost/spirit/home/x3.hpp>

namespace {

namespace x3 = boost::spirit::x3;
using x3::char_;
using x3::lit;

// Unlike the other validators, this one does not check that strings are UTF-8.
const auto digit = char_('0', '9');
const auto hex = digit | char_('a', 'f') | char_('A', 'F');
const auto escape = '\\' >> (char_("\"\\/bfnrt") | ('u' >> x3::repeat(4)[hex]));
const auto string = x3::lexeme['"' >> *((char_ - '"' - '\\' - char_('\0', '\x1F')) | escape) >> '"'];
const auto number = x3::lexeme[-lit('-') >> ('0' | (char_('1', '9') >> *digit)) >> -('.' >> +digit)
                               >> -((lit('e') | 'E') >> -(lit('+') | '-') >> +digit)];

const x3::rule<class value_tag> value;
const auto value_def = x3::omit[string | number | ('{' >> -((string >> ':' >> value) % ',') >> '}')
                                | ('[' >> -(value % ',') >> ']') | "true" | "false" | "null"];
BOOST_SPIRIT_DEFINE(value)

}  // namespace

bool benchmarks::x3_validates(const std::string& text) {
  const char* at = text.data();
  const char* const end = at + text.size();
  return x3::phrase_parse(at, end, value, lit(' ') | '\n' | '\t' | '\r') && at == end;
}
