#pragma once

#include <augur/choice.hpp>
#include <augur/lexicon.hpp>

#include <initializer_list>
#include <string_view>
#include <vector>

namespace examples {

using spellings = std::initializer_list<std::string_view>;

/// Any one of these keywords or symbols.
template <class State>
auto any_of(const augur::lexicon<State>& lex, spellings all) {
  std::vector<decltype(lex(""))> lexemes;
  for (const std::string_view spelling : all) lexemes.push_back(lex(spelling));
  return augur::choice(lexemes);
}

}  // namespace examples
