#pragma once

// Where in a text a match might start, by its bytes alone. It must start with one of some first bytes. Often
// it must also have a byte that is rarer than those, as an address has its `@`. The next such *landmark* is
// then sought first, and a match starts no sooner than the stretch before it that matches can be made of.

#include "atn/program.hpp"

namespace augur::detail {

class match_places {
 public:
  match_places(const program& grammar, std::string_view text);

  /// The first from `at` on, or the text's end. `at` must never go back.
  const char* next(const char* at) {
    return landmark_ == end_symbol ? skip_run(others_, at, end_) : next_by_landmark(at);
  }

 private:
  void choose_landmark(const program& grammar, std::string_view sample);
  const char* next_by_landmark(const char* at);

  byte_run others_;  // the bytes that start no match
  std::size_t landmark_ = end_symbol;
  symbol_set allowed_;
  const char* past_landmark_;
  const char* end_;
};

}  // namespace augur::detail
