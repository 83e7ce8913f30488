#pragma once

// A choice among many words, as among the soft keywords that may be names. Prediction asks for the word
// first, and enters only the alternatives that want it. Else every state that came by would hold them all.

#include <augur/detail/atn/automaton.hpp>

#include <map>

#include <vector>

namespace augur::detail {

struct word_choice {
  query_id asked = none;
  symbol_set first;                                         // of the words
  std::vector<std::pair<std::uint32_t, state_id>> by_word;  // sorted
  std::vector<state_id> others;
};

class word_choices {
 public:
  word_choices(const automaton& grammar, const id_vector<query_id, query_id>& same_query,
               std::size_t least_words);

  /// Null for any other choice.
  [[nodiscard]] const word_choice* at(state_id choice) const {
    const auto found = all_.find(choice);
    return found != all_.end() ? &found->second : nullptr;
  }

 private:
  std::map<state_id, word_choice> all_;
};

}  // namespace augur::detail
