#pragma once

#include "recover/patch.hpp"
#include "walk/failure_search.hpp"

namespace augur::detail {

/// Changes to the text that get past an error, in order of preference.
class trials {
 public:
  trials(session& s, char* buffer, tokeniser& tokens, failure_search& search, const char* error);

  /// Keeps `change` if `proof` tokens match after it and after the error. `from` must outlive this object.
  bool add(const frontier& from, patch change, std::size_t proof = 2);

  [[nodiscard]] bool is_empty() const { return kept_.empty(); }

  /// Whether each one adds an opening bracket, which may only put the error off.
  [[nodiscard]] bool all_open_brackets() const {
    return std::ranges::all_of(kept_, [](const trial& each) { return closer_of(each.change.text[0]) != 0; });
  }

  /// The one that comes furthest. There must be one.
  patch best();

 private:
  struct trial {
    const frontier* from;
    patch change;
  };

  progress run(const trial& tried, const char* limit);

  session& s_;
  char* buffer_;
  tokeniser& tokens_;
  failure_search& search_;
  const char* error_;
  std::vector<trial> kept_;
};

}  // namespace augur::detail
