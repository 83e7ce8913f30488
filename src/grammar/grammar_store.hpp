#pragma once

#include <augur/detail/definitions.hpp>

#include <deque>
#include <map>
#include <mutex>
#include <string>

namespace augur::detail {

struct rule_definition {
  std::string name;
  std::source_location declared;
  std::source_location defined{};
  rule_body body{};
  unsigned times_defined = 0;
};

struct lexeme_definition {
  const lexicon_definition* lexicon;
  std::string text;
  bool is_closing_bracket;
};

struct lexicon_definition {
  lexicon_options options;
  erased_layout layout;
  std::source_location declared;

  // A `const` lexicon may be shared by threads that each build a grammar.
  std::mutex lexemes_mutex;
  std::map<std::pair<std::string, bool>, lexeme_definition> lexemes;
};

/// Definitions never move, as expressions point to them.
class grammar_store {
 public:
  explicit grammar_store(std::uint64_t number) : serial(number) {}
  grammar_store(const grammar_store&) = delete;
  grammar_store& operator=(const grammar_store&) = delete;
  ~grammar_store();

  const std::uint64_t serial;
  std::deque<rule_definition> rules;
  std::deque<lexicon_definition> lexicons;
  std::deque<variable_definition> variables;
  std::deque<std::string> texts;  // of the variables
};

/// Null if that grammar has been destroyed.
std::shared_ptr<const grammar_store> find_grammar(std::uint64_t serial);

}  // namespace augur::detail
