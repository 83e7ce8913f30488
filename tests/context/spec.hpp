#pragma once

// Grammars with variables, as plain data. Each construct yields a trace of the way that it took.

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "oracle/dice.hpp"

namespace variables {

enum class kind : std::uint8_t {
  literal,
  lexeme,  // the layout is blanks, and dashes while the first number is not 0
  call,
  sequence,
  choice,
  option,
  many,
  lazy_many,
  token,
  followed_by,
  not_followed_by,
  recover,
  let_number,
  let_next,  // the number's successor, modulo 3
  let_text,
  let_rest,  // the text without its first byte
  capture_number,
  capture_greater,  // a number that is greater than the one that it replaces
  capture_text,     // of a token, the first operand
  check,            // the number is `value`
  where,            // a digit that equals the number
  again,
  take,
  times,
  number_value,
  text_value,
};

struct expression {
  kind is = kind::sequence;
  std::size_t variable = 0;
  std::size_t value = 0;  // or the rule
  std::string text{};
  std::vector<expression> operands{};
};

/// `body`; or with a step, `guard rule step | body`, where the guard consumes nothing.
struct rule_spec {
  expression body;
  std::vector<expression> guard_and_step{};
};

using grammar_spec = std::vector<rule_spec>;

struct environment {
  std::array<std::size_t, 2> numbers{0, 1};
  std::array<std::string, 2> texts{"", "a"};
};

grammar_spec random_grammar(oracle::dice& random);

/// Most are sentences, or nearly.
std::string random_input(oracle::dice& random, const grammar_spec& grammar);

std::string print(const grammar_spec& grammar);

}  // namespace variables
