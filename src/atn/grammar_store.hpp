#pragma once

#include <augur/detail/definitions.hpp>

#include <deque>
#include <map>
#include <mutex>
#include <string>

namespace augur::detail {

struct rule_definition {
  std::string name;
  std::source_location where;
  rule_body body;
  unsigned times_defined = 0;
};

struct lexeme_definition {
  const lexicon_definition* lexicon;
  std::string text;
};

struct lexicon_definition {
  lexicon_options options;
  custom_layout layout;
  std::map<std::string, lexeme_definition, std::less<>> lexemes;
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
};

/// Null if that grammar has been destroyed.
std::shared_ptr<const grammar_store> find_grammar(std::uint64_t serial);

}  // namespace augur::detail
