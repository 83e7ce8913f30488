#include "common/highlight.hpp"

#include <augur/augur.hpp>
#include <augur/search.hpp>

namespace examples {
namespace {

// As ANSI numbers them.
constexpr std::string_view comment_colour = "90";
constexpr std::string_view error_colour = "4;31";
constexpr std::string_view keyword_colour = "1;34";
constexpr std::string_view number_colour = "35";
constexpr std::string_view string_colour = "32";

constexpr std::string_view white = " \t\n\v\f\r";

bool is_digit(char each) { return each >= '0' && each <= '9'; }

bool is_string(std::string_view token) {
  return token.back() == '"' || token.back() == '\''
         || (token.size() > 3 && token.starts_with('[') && token.ends_with(']'));
}

}  // namespace

std::string harmless(std::string_view text, std::string_view kept) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  const auto byte_at = [&](std::size_t at) {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0U;
  };
  const auto starts_c1 = [&](std::size_t at) { return byte_at(at) == 0xC2 && byte_at(at + 1) / 0x20 == 4; };
  std::string made;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_control = byte_at(at) < ' ' || byte_at(at) == 0x7F || starts_c1(at) || starts_c1(at - 1);
    if (is_control && kept.find(text.substr(at, 2) == "\r\n" ? '\n' : text[at]) == std::string_view::npos) {
      made += {'\\', 'x', digits[byte_at(at) / 16], digits[byte_at(at) % 16]};
    } else {
      made += text[at];
    }
  }
  return made;
}

highlighter::highlighter(const augur::inspector& grammar) {
  using namespace augur;
  const parser quoted_word{'"' >> token((letter | '_') >> skip_many1(alnum | one_of("_-"))) >> '"'};
  for (const auto& each : find_all(quoted_word, grammar.ebnf())) keywords_.emplace(each.value);
}

std::string highlighter::paint(const augur::parse_tree& lossless) const {
  std::string made;
  std::string run;  // the text since the colour last changed
  std::string_view colour;
  const auto flush = [&] {
    made += colour.empty() ? harmless(run) : "\x1B[" + std::string{colour} + 'm' + harmless(run) + "\x1B[0m";
    run.clear();
  };
  for (const augur::tree_node each : lossless.nodes()) {
    if (!each.children().empty() || each.text().empty()) continue;
    if (const std::string_view next = colour_of(each); next != colour) {
      flush();
      colour = next;
    }
    run += each.text();
  }
  flush();
  return made;
}

std::string_view highlighter::colour_of(augur::tree_node leaf) const {
  const std::string_view text = leaf.text();
  if (leaf.is_error()) return error_colour;
  if (text.find_first_not_of(white) == std::string_view::npos) return {};
  // A custom layout may leave its comments unnamed, and an indented language has some in its line ends.
  if (leaf.kind() != augur::node_kind::token || white.find(text.front()) != std::string_view::npos)
    return comment_colour;
  if (keywords_.contains(text)) return keyword_colour;
  if (is_digit(text.front()) || (text.size() > 1 && text.front() == '.' && is_digit(text[1])))
    return number_colour;
  return is_string(text) ? string_colour : "";
}

}  // namespace examples
