#include "csv/grammar.hpp"

#include <augur/augur.hpp>

#include <functional>

namespace csv {
namespace {

using namespace augur;

// CRLF needs no case of its own: it is a line break and a blank line.
constexpr auto line_break = one_of("\r\n").skip();
constexpr auto row_end = line_break | eof;
constexpr auto spaces = skip_many(' ');
constexpr auto blank_lines = token(skip_many(spaces >> line_break)).skip();
constexpr auto between_quotes = token(skip_many(none_of("\"").skip() | "\"\""));

auto rest_of_field(const std::string& separators) { return token(skip_many(none_of(separators + "\r\n"))); }

// As in a spreadsheet, a quote is special only at the start of a field.
auto bare_field(const std::string& separators) { return not_followed_by('"') >> rest_of_field(separators); }

// It takes a broken field too, so that the error can stand at the opening quote and name the cure.
auto quoted_field(const std::string& separators) {
  return '"' >> between_quotes >> maybe(lit('"').to(true), false) >> rest_of_field(separators);
}

checked<std::string> unquote(std::string_view inside, bool is_closed, std::string_view after) {
  if (!is_closed) return reject("this quote is not closed");
  if (!after.empty()) {
    return reject("this quote is not closed at the end of a field; write a quote inside a field twice");
  }
  std::string text;
  for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) text += inside[i];
  return text;
}

auto declaration() {
  const auto separator = (char_range(' ', '~') - '"') | '\t';
  const auto setting = nocase("sep=") >> separator.map([](char32_t c) { return static_cast<char>(c); });
  // A spreadsheet pads the line to the table's width.
  const auto padding = skip_many(one_of(",;\t"));
  return (setting | '"' >> setting >> '"') >> padding >> followed_by(row_end);
}

template <class Row>
auto lines_of(const Row& line) {
  const auto filled_line = not_followed_by(spaces >> row_end) >> line;
  return blank_lines >> sep_end_by(filled_line, line_break >> blank_lines) >> spaces;
}

}  // namespace

parser<table> make_parser(char separator) {
  grammar g;
  rule<std::string> field{g, "field"};
  rule<row> fields{g, "row"};

  field = quoted_field({separator}).try_map(unquote) | bare_field({separator});
  fields = sep_by1(field, separator);

  return parser{token(maybe(declaration())).skip() >> lines_of(fields)};
}

parser<char> make_declaration_parser() { return parser{declaration()}; }

parser<std::vector<row_outline>> make_outline_parser(const std::string& separators) {
  const auto field = quoted_field(separators).to(std::string{'"'}) | bare_field(separators).to(std::string{});
  const auto marks =
      field
      >> many((one_of(separators).text().as<std::string>() >> field).map(std::plus{})).collect<std::string>();
  return parser{
      lines_of(marks.located().map([](source_span span, const std::string& first, const std::string& rest) {
        return row_outline{span.begin, first + rest};
      }))};
}

}  // namespace csv
