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
  byte_range,
  scanner,
  state_scanner,
  when,
  call,
  // Structure
  sequence,
  either,
  choice,
  maybe,
  many,
  many1,
  count,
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

/// What a part of a `permutation` is.
enum class role : std::uint8_t { required, optional };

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
  std::size_t min = 0;  // of a `count` or `byte_range`
  std::size_t max = 0;
  std::vector<role> roles{};  // one for each part, or none
};

struct lexicon_spec {
  std::string line_comment;
  std::string block_open;
  std::string block_close;
  bool nested_comments = false;
  std::vector<std::string> reserved;
  std::vector<std::string> operators;
  bool case_sensitive = true;
  std::optional<node> own_layout;  // uses no lexemes itself
};

struct grammar_spec {
  std::vector<std::optional<node>> rules;  // the first is the start; an empty one is undefined
  lexicon_spec lexicon;
  std::u32string alphabet;
};

/// The nodes of a grammar that were given a rule of their own. Trees and errors show such names.
using piece_names = std::map<const node*, std::string>;

}  // namespace oracle
