#pragma once

// What an `inspector` finds. Each kind prints itself with `<<`.

#include <augur/transform.hpp>

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace augur {

/// A rule, and where it was declared. The start expression has no file.
struct rule_place {
  std::string name;
  std::string file;
  std::size_t line = 0;
};

/// A choice, option or loop, as EBNF.
struct decision {
  std::size_t number = 0;  // for `inspector::lookahead_dot`
  rule_place rule;
  std::string text;
  std::vector<std::string> alternatives;
};

/// Sets of characters, as classes. Layout is left out, and lookaheads and predicates are taken to pass.
struct rule_sets {
  struct alternative {
    std::string text;
    std::string select;
  };

  rule_place rule;
  bool is_nullable = false;
  std::string first;
  std::string follow;
  std::vector<alternative> alternatives;
};

enum class lookahead_kind : std::uint8_t {
  fixed,     // LL(k)
  cyclic,    // a regular lookahead
  run_time,  // it needs recursion, or more than the analysis's budget
};

struct decision_analysis {
  decision where;
  lookahead_kind kind = lookahead_kind::fixed;
  std::size_t k = 0;  // if fixed: in characters, where a token or word counts as one and layout as none
};

enum class warning_kind : std::uint8_t {
  never_wins,
  unused_rule,
  ambiguity,
  split_word,
  unbounded_keyword,
  separate_levels
};

struct grammar_warning {
  warning_kind kind = warning_kind::ambiguity;
  rule_place rule;
  std::string problem;
  std::string cure;
  std::optional<std::string> example{};  // an input that shows an ambiguity
};

/// A decision at which more than one alternative led to a complete parse.
struct ambiguity {
  struct reading {
    std::size_t alternative = 0;
    std::string tree;  // an S-expression of the rule around the stretch
  };

  decision where;
  source_span span;  // from the decision to where the readings agree again
  std::size_t line = 1;
  std::string text;
  std::vector<reading> readings;  // the first was taken
};

struct decision_profile {
  decision where;
  std::size_t cost = 0;  // in the units of `work_per_byte`
  std::size_t calls = 0;
  double mean_lookahead = 0;  // in bytes
  std::size_t longest_lookahead = 0;
  std::size_t cache_misses = 0;
  std::size_t stack_uses = 0;  // calls that looked at the parser's call stack
  std::size_t states = 0;      // of its lookahead DFA, including those that it shares
};

struct untaken_alternative {
  decision where;
  std::size_t alternative = 0;
};

AUGUR_API std::ostream& operator<<(std::ostream& out, const rule_place& found);
AUGUR_API std::ostream& operator<<(std::ostream& out, const rule_sets& found);
AUGUR_API std::ostream& operator<<(std::ostream& out, const decision_analysis& found);
AUGUR_API std::ostream& operator<<(std::ostream& out, const grammar_warning& found);
AUGUR_API std::ostream& operator<<(std::ostream& out, const ambiguity& found);
AUGUR_API std::ostream& operator<<(std::ostream& out, const decision_profile& found);
AUGUR_API std::ostream& operator<<(std::ostream& out, const untaken_alternative& found);

}  // namespace augur
