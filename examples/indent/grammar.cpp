#include "indent/grammar.hpp"

#include <augur/augur.hpp>
#include <augur/indentation.hpp>

#include <algorithm>

namespace indent {
namespace {

using namespace augur;

/// Bounds the depth of the syntax tree, which is destroyed by recursion.
constexpr std::size_t max_depth = 1000;

constexpr auto blanks = token(skip_many(one_of(" \t")));
constexpr auto rest_of_line = token(skip_many(none_of("\r\n")));
constexpr auto comment = '#' >> rest_of_line;

/// Each of `lines` follows a line break. They lose the first one's margin, as far as they share it.
std::string without_margin(std::string_view lines) {
  const std::size_t first_word = lines.find_first_not_of(" \t\r\n");
  const std::string_view before = lines.substr(0, first_word);
  const std::string_view margin = before.substr(before.rfind('\n') + 1);
  std::string text;
  for (std::size_t line_break = lines.find('\n'); line_break != std::string_view::npos;) {
    lines.remove_prefix(line_break + 1);
    line_break = lines.find('\n');
    std::string_view line = lines.substr(0, line_break);
    if (line.ends_with('\r')) line.remove_suffix(1);
    text.append(std::ranges::mismatch(line, margin).in1, line.end());
    if (line_break != std::string_view::npos) text += '\n';
  }
  return text;
}

expression make_unary(source_span where, unary_operator op, expression operand) {
  return {unary{where, op, std::make_unique<expression>(std::move(operand))}};
}

expression make_binary(expression left, source_span where, binary_operator op, expression right) {
  if (!std::holds_alternative<chain>(left.form)) {
    auto first = std::make_unique<expression>(std::move(left));
    left = {chain{std::move(first), {}}};
  }
  std::get<chain>(left.form).steps.push_back({where, op, std::move(right)});
  return left;
}

conditional make_conditional(branch first, std::vector<branch> others, std::optional<block> otherwise) {
  others.insert(others.begin(), std::move(first));
  return {std::move(others), std::move(otherwise).value_or(block{})};
}

checked<std::vector<std::string>> all_distinct(std::vector<std::string> parameters) {
  std::vector<std::string> sorted = parameters;
  std::ranges::sort(sorted);
  const auto repeated = std::ranges::adjacent_find(sorted);
  if (repeated != sorted.end()) return reject("two parameters are named '" + *repeated + "'");
  return parameters;
}

}  // namespace

parser<block> make_parser() {
  const grammar g;
  const lexicon lex{g,
                    {.reserved = {"and", "def", "elif", "else", "false", "if", "none", "not", "or", "return",
                                  "true", "while"},
                     .operators = {"==", "<=", ">="}},
                    blanks >> maybe(comment)};
  const indentation lines{g, comment};

  rule<expression> expr{g, "expression"};
  rule<block> program{g, "program"}, body{g, "block"};
  rule<statement> stmt{g, "statement"};
  rule<function> definition{g, "definition"};
  rule<std::string> text_block{g, "text block"};

  const auto end_of_line = lines.line_end();
  const auto name = lex.identifier().as<std::string>();
  const auto number = lex(natural<std::int64_t>.label("number") >> not_followed_by(letter | '_'));
  const auto prefixed = [&](std::string_view symbol, unary_operator op) {
    return (lex(symbol).to(op).located() >> expr).map(make_unary);
  };
  const auto binary = [&](std::initializer_list<std::pair<std::string_view, binary_operator>> table) {
    return (expr >> lex.keywords(table).located().label("operator") >> expr).map(make_binary);
  };
  const auto guarded = (expr.located() >> body).as<branch>();

  using enum unary_operator;
  using enum binary_operator;
  // clang-format off
  expr = prefixed("-", negate)
       | binary({{"*", multiply}, {"/", divide}, {"%", remainder}})
       | binary({{"+", add}, {"-", subtract}})
       | binary({{"<", less}, {"<=", less_or_equal}, {">", greater}, {">=", greater_or_equal},
                 {"==", equal}, {"!=", not_equal}})
       | prefixed("not", logical_not)
       | binary({{"and", logical_and}})
       | binary({{"or", logical_or}})
       | (name.located() >> lex.parens(lex.comma_sep(expr))).as<call>()
       | name.located().as<variable>()
       | lex.parens(expr)
       | number.as<literal>()
       | lex(string_literal()).as<literal>()
       | lex.keywords<value>({{"true", true}, {"false", false}, {"none", none{}}}).as<literal>();

  const auto text_line = newline >> skip_many(blanks >> newline)
                      >> lines.deeper() >> not_followed_by(newline | eof) >> rest_of_line;
  text_block = lex("|") >> (followed_by(text_line) >> token(skip_many1(text_line))).label("indented lines")
                             .map(without_margin);

  stmt = (name >> lex("=") >> (expr | text_block.as<literal>().as<expression>()) >> end_of_line).as<assignment>()
       | expr >> end_of_line
       | (lex("return") >> maybe(expr) >> end_of_line).as<return_statement>()
       | (lex("while") >> guarded).as<loop>()
       | (lex("if") >> guarded
            >> many(lex("elif") >> guarded)
            >> maybe(lex("else") >> body)).map(make_conditional);

  body       = lex(":") >> end_of_line >> lines.block(many1(stmt));
  definition = lex("def") >> name.located() >> lex.parens(lex.comma_sep(name).try_map(all_distinct)) >> body;
  program    = lines.start() >> many(definition.as<statement>() | stmt);
  // clang-format on

  return parser<block>{program, {.max_depth = max_depth}};
}

}  // namespace indent
