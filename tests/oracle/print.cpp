#include "print.hpp"

#include <array>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "utf8.hpp"

namespace oracle {
namespace {

using std::to_string;

constexpr auto op_names = std::to_array<std::string_view>({"eps",
                                                           "eof",
                                                           "lit",
                                                           "nocase",
                                                           "set",
                                                           "char_set",
                                                           "byte_range",
                                                           "scanner",
                                                           "state_scanner",
                                                           "when",
                                                           "call",
                                                           "sequence",
                                                           "sequence",
                                                           "either",
                                                           "choice",
                                                           "maybe",
                                                           "many",
                                                           "many1",
                                                           "count",
                                                           "at_least",
                                                           "sep_by",
                                                           "sep_by1",
                                                           "sep_end_by",
                                                           "sep_end_by1",
                                                           "many_till",
                                                           "collect",
                                                           "fold",
                                                           "chainl1",
                                                           "chainr1",
                                                           "permutation",
                                                           "operators",
                                                           "map",
                                                           "act",
                                                           "text",
                                                           "located",
                                                           "skip",
                                                           "label",
                                                           "token",
                                                           "except",
                                                           "where",
                                                           "followed_by",
                                                           "not_followed_by",
                                                           "layout",
                                                           "lex",
                                                           "lex",
                                                           "identifier",
                                                           "identifier_where",
                                                           "precedence",
                                                           "right",
                                                           "same_level",
                                                           "hole"});
static_assert(op_names.size() == static_cast<std::size_t>(op::hole) + 1);

template <class Range, class Show>
std::string join(const Range& items, std::string_view separator, Show show) {
  std::string text;
  for (const auto& item : items) {
    text += text.empty() ? "" : separator;
    text += show(item);
  }
  return text;
}

std::string print_set(const char_set& set) {
  return (set.negated ? "none_of(" : "one_of(") + quote(join(set.members, "", encode)) + ")";
}

std::string print_node(const node& n);

std::string print_with_roles(const node& n) {
  constexpr auto role_names = std::to_array<std::string_view>(
      {"", "optional ", "", "prefix ", "postfix ", "infix_left ", "infix_right ", "infix_none ", "and "});
  auto next = n.roles.begin();
  return join(n.parts, ", ", [&](const node& part) {
    return concat(role_names.at(static_cast<std::size_t>(*next++)), print_node(part));
  });
}

std::string print_node(const node& n) {
  const std::string name{op_names.at(static_cast<std::size_t>(n.kind))};
  const auto parts = [&](std::string_view separator) {
    return n.parts.empty() ? "" : concat("(", join(n.parts, separator, print_node), ")");
  };
  switch (n.kind) {
    case op::lit: return quote(n.text);
    case op::nocase:
    case op::lex_lit: return name + "(" + quote(n.text) + ")";
    case op::set: return print_set(n.set);
    case op::listed_set: return concat(name, "(", print_set(n.set), ")");
    case op::at_least: return concat(name, "{", to_string(n.min), "}", parts(""));
    case op::scanner:
    case op::state_scanner: return name + to_string(n.id) + "(" + print_set(n.set) + ")";
    case op::byte_range:
    case op::count: return name + "{" + to_string(n.min) + "," + to_string(n.max) + "}" + parts("");
    case op::call: return rule_name(n.id);
    case op::sequence: return parts(" >> ");
    case op::either: return parts(" | ");
    case op::operators: return concat(name, to_string(n.id), "(", print_with_roles(n), ")");
    case op::permutation: return concat(name, "(", print_with_roles(n), ")");
    case op::precedence: return parts("\n    | ");
    default: return name + (n.id == 0 ? "" : to_string(n.id)) + parts(", ");
  }
}

std::string print_comment(const comment_kind& kind) {
  return concat(quote(kind.open), " ", quote(kind.close), kind.nested ? " nested" : "");
}

std::string print_lexicon(const lexicon_spec& lexicon) {
  return "lexicon: line comment " + quote(lexicon.line_comment) + (lexicon.nested_comments ? ", nested" : ",")
         + " block comment " + quote(lexicon.block_open) + " " + quote(lexicon.block_close)
         + ", line comments {" + join(lexicon.line_comments, ", ", quote) + "}, block comments {"
         + join(lexicon.block_comments, ", ", print_comment) + "}, reserved {"
         + join(lexicon.reserved, ", ", quote) + "}, operators {" + join(lexicon.operators, ", ", quote) + "}"
         + (lexicon.case_sensitive ? "" : ", any case")
         + (lexicon.own_layout ? ", layout " + print_node(*lexicon.own_layout) : "");
}

}  // namespace

std::string quote(std::string_view text) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string quoted = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= ' ' && byte <= '~') {
      quoted += c;
    } else {
      quoted += {'\\', 'x', hex[byte / 16], hex[byte % 16]};
    }
  }
  return quoted + "\"";
}

std::string print(const grammar_spec& grammar) {
  std::string text;
  std::size_t index = 0;
  for (const auto& body : grammar.rules) {
    text += concat(rule_name(index++), " = ", body ? print_node(*body) : "undefined", "\n");
  }
  return text + (grammar.erases_pieces ? "with any_parser, " : "") + print_lexicon(grammar.lexicon) + "\n";
}

std::string print(const sample& characters) {
  std::string text;
  for (std::size_t i = 0; i < probe_count; ++i) {
    text += characters[i] ? encode(probe(i)) : "";
  }
  return quote(text) + (characters[end_probe] ? " or the end" : "");
}

std::string print(const expectation& wanted) {
  return concat("{", join(wanted.names, ", ", std::identity{}), "}, literals {",
                join(wanted.literals, ", ", quote), "}, characters ", print(wanted.characters));
}

std::string print(const outcome& seen) {
  if (!seen.accepted) {
    return "refused" + (seen.error_offset ? " at " + to_string(*seen.error_offset) : "");
  }
  return "consumed " + to_string(seen.consumed) + ", value " + quote(seen.value) + ", state "
         + to_string(seen.final_state) + ", calls {" + join(seen.calls, ", ", quote) + "}";
}

}  // namespace oracle
