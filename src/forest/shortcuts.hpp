#pragma once

// Keeps right recursion linear, by Leo's method (1991).
//
// Where a match has just one caller, which ends with it, and so on up, all of that chain ends whenever the
// innermost does. Most such ends are dead. So a link leads straight to the top of the chain, and the items in
// between are made at last, only for the links that the forest needs.

#include "forest/callers.hpp"

#include <functional>
#include <unordered_map>

namespace augur::detail {

class shortcuts {
 public:
  /// In place of the arc of a link that skips a chain.
  static constexpr arc_id skips{std::uint32_t{none} - 1};

  struct chain_top {
    variant_id variant;
    origin_id origin;
    std::size_t length = 0;
  };

  shortcuts(const unfolding& grammar, caller_table& callers) : grammar_(grammar), callers_(callers) {}

  /// `origin` must have all its callers.
  chain_top top_of(variant_id ended, origin_id origin);

  /// Replaces each link that skips a chain, and that `roots` reach, for as long as `has_room()`.
  void expand(forest_draft& draft, std::vector<item_id> roots, const std::function<bool()>& has_room);

  [[nodiscard]] std::size_t bytes() const { return tops_.size() * 4 * sizeof(chain_top); }

 private:
  std::optional<caller> only_caller(variant_id ended, origin_id origin);
  void expand_links(forest_draft& draft, item_id top, std::size_t made_by_chart);

  const unfolding& grammar_;
  caller_table& callers_;
  std::unordered_map<std::uint64_t, chain_top> tops_;
};

}  // namespace augur::detail
