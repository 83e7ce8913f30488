#pragma once

// What an `inspector` finds. Each kind prints itself with `<<`.

#include <augur/transform.hpp>

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace augur {

/// A rule, and where it is defined. A lexicon's layout is called `layout`, and is where the lexicon is.
struct rule_place {
  std::string name;      ///< As it was declared.
  std::string file;      ///< As the compiler was given it. Empty for the start expression.
  std::size_t line = 0;  ///< Of its `=` or `define`; of its declaration if it has neither.
};

/// One choice, option or loop of the grammar.
struct decision {
  std::size_t number = 0;                 ///< Tells it from all others; for `inspector::lookahead_dot`.
  rule_place rule;                        ///< The rule that it is in.
  std::string text;                       ///< As EBNF.
  std::vector<std::string> alternatives;  ///< The ways to go on, as EBNF, in order of preference.
};

/// A rule's sets of characters, as classes. Layout is left out, and lookaheads and predicates are taken to
/// pass.
struct rule_sets {
  /// One of the rule's alternatives.
  struct alternative {
    std::string text;    ///< As EBNF.
    std::string select;  ///< What can come next where it is taken.
  };

  rule_place rule;                        ///< Whose sets these are.
  bool is_nullable = false;               ///< Whether it can match the empty text.
  std::string first;                      ///< What it can begin with.
  std::string follow;                     ///< What can come after it.
  std::vector<alternative> alternatives;  ///< In the written order.
};

/// How much lookahead a decision needs.
enum class lookahead_kind : std::uint8_t {
  fixed,     ///< LL(k).
  cyclic,    ///< A regular lookahead, of any length.
  run_time,  ///< It needs recursion, or more than the analysis's budget.
};

/// What the static analysis says of one decision.
struct decision_analysis {
  decision where;                               ///< The decision.
  lookahead_kind kind = lookahead_kind::fixed;  ///< It errs towards more lookahead.
  std::size_t k = 0;  ///< If fixed: in characters, where a token or word counts as one and layout as none.
};

/// What a `grammar_warning` is about.
enum class warning_kind : std::uint8_t {
  never_wins,          ///< An alternative is hidden by an earlier one, or cannot match.
  unused_rule,         ///< The parser never reaches a rule of its grammar.
  ambiguity,           ///< Some input has two parses.
  split_word,          ///< A loop over letters or digits can stop inside a word.
  unbounded_keyword,   ///< A literal word can match the start of a longer one.
  separate_levels,     ///< Binary operators that usually share a level are on two.
  layout_function,     ///< A function in a lexicon's layout never runs.
  confined_lookahead,  ///< A lookahead in `except` cannot see past the token.
  empty_round,         ///< A loop's round can match the empty text.
  cycle,               ///< A rule can come back to itself with nothing consumed before or after.
  guess,               ///< Prediction guesses at a predicate behind an action, and refuses valid input.
};

/// Something in a grammar that is legal, but likely a mistake.
struct grammar_warning {
  warning_kind kind = warning_kind::ambiguity;  ///< Which check found it.
  rule_place rule;                              ///< The rule or layout that it is in.
  std::string problem;                          ///< What is wrong, in a sentence.
  std::string cure;                             ///< What to write instead.
  std::optional<std::string> example{};         ///< An input that shows an ambiguity.
};

/// A decision at which more than one alternative led to a complete parse.
struct ambiguity {
  /// One of those parses.
  struct reading {
    std::size_t alternative = 0;  ///< An index into `where.alternatives`.
    std::string tree;             ///< An S-expression of the rule around the stretch.
  };

  decision where;                 ///< The decision.
  source_span span;               ///< The stretch from the decision to where the readings agree again.
  std::size_t line = 1;           ///< On which the stretch begins.
  std::string text;               ///< Of the stretch, cut short if it is long.
  std::vector<reading> readings;  ///< The first was taken.
};

/// What one decision has cost on the observed texts.
struct decision_profile {
  decision where;                     ///< The decision.
  std::size_t cost = 0;               ///< In the units of `work_per_byte`.
  std::size_t calls = 0;              ///< How often it was made.
  double mean_lookahead = 0;          ///< In bytes.
  std::size_t longest_lookahead = 0;  ///< In bytes.
  std::size_t cache_misses = 0;       ///< The edges of its lookahead DFA that had to be computed.
  std::size_t stack_uses = 0;         ///< The calls that looked at the parser's call stack.
  std::size_t states = 0;             ///< Of its lookahead DFA, including those that it shares.
};

/// An alternative that none of the observed texts took.
struct untaken_alternative {
  decision where;               ///< The decision that has it.
  std::size_t alternative = 0;  ///< An index into `where.alternatives`.
};

/// Prints `file:line: name`. Like the others, it escapes control characters and ends with no newline.
AUGUR_API std::ostream& operator<<(std::ostream& out, const rule_place& found);
/// Prints the rule, and then each set on a line.
AUGUR_API std::ostream& operator<<(std::ostream& out, const rule_sets& found);
/// Prints the decision, and `LL(k)`, `cyclic` or `left to run time`.
AUGUR_API std::ostream& operator<<(std::ostream& out, const decision_analysis& found);
/// Prints the problem as a compiler would, and the cure on a second line.
AUGUR_API std::ostream& operator<<(std::ostream& out, const grammar_warning& found);
/// Prints the decision and the stretch, and then each reading with its tree.
AUGUR_API std::ostream& operator<<(std::ostream& out, const ambiguity& found);
/// Prints the decision, and its figures on a second line.
AUGUR_API std::ostream& operator<<(std::ostream& out, const decision_profile& found);
/// Prints the decision and the alternative.
AUGUR_API std::ostream& operator<<(std::ostream& out, const untaken_alternative& found);

}  // namespace augur
