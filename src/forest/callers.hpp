#pragma once

// Who waits for a match that began at an earlier position.
//
// Most calls in Earley's method are predictions that come to nothing: a specification has dozens of rules
// that an operand may begin. So a call that begins its variant is not made. A position only notes the set of
// variants that may begin there, and a match that ends looks up which of those it is a corner of. This is the
// left-corner filter of Cocke and Schwartz.

#include "forest/graph.hpp"

#include <augur/detail/hash.hpp>
#include <augur/detail/open_table.hpp>
#include <augur/detail/predict/bindings.hpp>

namespace augur::detail {

/// A position at which calls were made.
enum class origin_id : std::uint32_t {};

/// A call that waits for its match.
struct caller {
  variant_id callee;
  arc_id back;
  item_id before;
  origin_id origin;
  std::uint32_t content_end;
  binding_id bound = unbound;
  binding_id bound_in_callee = unbound;
};

class caller_table {
 public:
  explicit caller_table(const unfolding& grammar);

  /// `offset` must not be before the last origin's.
  origin_id open(std::uint32_t offset);

  [[nodiscard]] std::uint32_t offset_of(origin_id id) const { return origins_[id].offset; }
  [[nodiscard]] origin_id origin_at(std::uint32_t offset) const;

  /// Notes a call at the last origin.
  void add(const caller& waiting);

  /// Lets `callee` and its corners begin at the last origin. Gives the starts of those that are new there.
  std::span<const machine_variant::start> predict(variant_id callee);

  /// Calls `visit` with each caller that waits at `id` for `callee`, until it gives false. It leaves out the
  /// corners for whose next point `is_wanted` does not hold.
  void for_each(variant_id callee, origin_id id, auto is_wanted, auto visit) {
    const origin& at = origins_[id];
    if ((at.awaited & bit_of(callee)) != 0) {
      const std::size_t next = index_of(id) + 1;
      const std::size_t last =
          next < origins_.size() ? origins_[id_at<origin_id>(next)].first : callers_.size();
      for (std::size_t i = at.first; i < last; ++i, ++steps) {
        if (callers_[i].callee == callee && !visit(callers_[i])) return;
      }
    }
    for (const machine_variant::corner& each : grammar_.variants[callee].corners_of) {
      if (is_wanted(each.resume) && is_predicted(at.predicted, each.caller)
          && !visit(caller{callee, each.back, none, id, at.offset}))
        return;
    }
  }

  [[nodiscard]] std::size_t bytes() const;

  std::size_t steps = 0;

 private:
  struct origin {
    std::uint32_t offset;
    std::uint32_t first;          // of its callers
    std::uint32_t predicted = 0;  // a set of variants
    std::uint64_t awaited = 0;    // a bit for each callee, which others share
  };

  /// What a set of variants becomes when one more is called. Few of these occur, and most again and again.
  struct prediction {
    std::uint32_t before = none;
    variant_id callee = none;
    std::uint32_t after = 0;
    std::uint32_t first_start = 0;
    std::uint32_t start_count = 0;

    [[nodiscard]] bool is_empty() const { return before == none; }
    [[nodiscard]] std::uint64_t hash() const { return mix(1, pack(before, callee)); }
  };

  static std::uint64_t bit_of(variant_id id) { return std::uint64_t{1} << index_of(id) % 64; }

  [[nodiscard]] bool is_predicted(std::uint32_t set, variant_id id) const {
    return (sets_[set * set_size_ + index_of(id) / 64] & bit_of(id)) != 0;
  }

  origin& last() { return origins_[id_at<origin_id>(origins_.size() - 1)]; }
  prediction extend(std::uint32_t before, variant_id callee);

  const unfolding& grammar_;
  id_vector<origin_id, origin> origins_;
  std::vector<caller> callers_;
  std::size_t set_size_;
  std::vector<std::uint64_t> sets_;  // the first is empty
  open_table<prediction> predictions_;
  std::vector<machine_variant::start> starts_;
};

}  // namespace augur::detail
