#pragma once

// An `except` on an identifier that excludes only listed words, as soft keywords are. The word's number is
// then its answer, so it needs no scan, and no state in the DFA.

#include "grammar/collection.hpp"

#include <augur/detail/atn/network.hpp>

namespace augur::detail {

class word_filters {
 public:
  word_filters(const network& net, const collection& source, bool is_on);

  [[nodiscard]] bool goes_by_word(query_id filter) const { return !excluded_[filter].empty(); }

  /// Like any filter, it passes what its identifier will refuse.
  [[nodiscard]] bool passes(query_id filter, std::uint32_t word) const {
    return !std::ranges::binary_search(excluded_[filter], word);
  }

 private:
  id_vector<query_id, std::vector<std::uint32_t>> excluded_;
};

}  // namespace augur::detail
