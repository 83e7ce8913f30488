// A grammar as plain data, for the oracle and the library to read independently.
//
// Every node yields a string. Characters and tokens yield their text, literals and lookaheads
// nothing, and other nodes join their parts' values. `map` and `act` make the derivation visible.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace oracle {

enum class op : std::uint8_t {
  // Leaves
  eps,
  eof,
  lit,
  nocase,
  set,
  listed_set,  // a `set` that is made from a list of ranges
  byte_range,
  scanner,
  state_scanner,
  when,
  call,
  // Structure
  sequence,
  listed_sequence,  // a `sequence` that is made from a range of parsers
  either,
  choice,
  maybe,
  many,
  many1,
  count,
  at_least,
  sep_by,
  sep_by1,
  sep_end_by,
  sep_end_by1,
  many_till,
  collect,
  fold,
  chainl1,
  chainr1,
  permutation,
  operators,
  // Postfix functions
  map,
  act,
  text,
  located,
  skip,
  label,
  // Lexing; `except` and `where` make a token of their first part
  token,
  except,
  where,
  followed_by,
  not_followed_by,
  // The lexicon
  layout,
  lexeme,
  lex_lit,
  identifier,
  identifier_where,
  // Only as a rule's whole body. Each alternative is a `map`, `act` or `text` of a `sequence`,
  // perhaps inside `right` and `same_level`.
  precedence,
  right,
  same_level,
  // Only in patterns: any node.
  hole,
};

enum class role : std::uint8_t {
  // The parts of a `permutation`
  required,
  optional,
  // The parts of `operators`: the atom, then the operators, tightest first. Each begins a level,
  // unless it stands `beside` the one before.
  atom,
  prefix,
  postfix,
  infix_left,
  infix_right,
  infix_none,
  beside,
};

struct char_set {
  std::u32string members;
  bool negated = false;

  [[nodiscard]] bool contains(char32_t c) const {
    return (members.find(c) != std::u32string::npos) != negated;
  }
};

struct node {
  op kind = op::eps;
  std::vector<node> parts{};
  std::string text{};   // of a literal
  char_set set{};       // of a `set`, or a scanner's first characters
  std::size_t id = 0;   // which function, or which rule
  std::size_t min = 0;  // of a `count`, `at_least` or `byte_range`
  std::size_t max = 0;
  std::vector<role> roles{};  // one for each part, or none
};

/// A line comment has no closer.
struct comment_kind {
  std::string open;
  std::string close{};
  bool nested = false;
};

struct lexicon_spec {
  std::string line_comment;
  std::string block_open;
  std::string block_close;
  bool nested_comments = false;
  std::vector<std::string> reserved;
  std::vector<std::string> operators;
  bool case_sensitive = true;
  std::vector<std::string> line_comments;
  std::vector<comment_kind> block_comments;
  std::optional<node> own_layout;  // uses no lexemes itself
};

struct grammar_spec {
  std::vector<std::optional<node>> rules;  // the first is the start; an empty one is undefined
  lexicon_spec lexicon;
  std::u32string alphabet;
  bool erases_pieces = false;  // whether the translation prefers `any_parser` to rules
};

/// The nodes of a grammar that were given a rule of their own. Trees and errors show such names.
using piece_names = std::map<const node*, std::string>;

}  // namespace oracle
