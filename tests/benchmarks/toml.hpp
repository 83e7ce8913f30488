#pragma once

// TOML 1.0's syntax, twice over, and documents to try both on. Neither checks that keys are unique, or dates
// real.

#include <augur/parser.hpp>

#include <random>
#include <string>
#include <string_view>

namespace benchmarks {

enum class toml_style : std::uint8_t {
  as_specified,
  with_tokens,  // round strings, numbers, dates, comments and white space
  with_values,  // a function takes the text of each key and scalar
};

/// A rule for each rule of the ABNF, and no lexicon.
augur::parser<> make_toml_parser(toml_style style);

/// Recursive descent, as one would write it by hand.
bool is_toml(std::string_view text);

/// At least `bytes` of valid text, with values of every kind.
std::string random_toml(std::mt19937& dice, std::size_t bytes);

}  // namespace benchmarks
