#pragma once

// Earley's method on the ATN: all derivations move through the input together.
//
// An *item* is a place within a *scope*. All that enter one machine at one position share a scope, which
// remembers each way back out of it. So a position has at most one item for each place and earlier position,
// and the whole takes cubic time and quadratic memory at worst. Those who drive the chart say what an item
// does at its place.
//
// The cubic part is that each scope which ends puts an item for each of its ways back. So items that differ
// only in their scope are put as the bits of one word.

#include "atn/network.hpp"
#include "chart/agenda.hpp"
#include "predict/bindings.hpp"
#include "support/hash.hpp"
#include "support/open_table.hpp"

#include <bit>
#include <deque>

namespace augur::detail {

enum class scope_id : std::uint32_t {};

struct item {
  state_id place = none;
  scope_id within = none;
  std::size_t actions = 0;
  binding_id bound = unbound;
};

struct way_back {
  state_id opener;
  state_id resume;  // `none` if the scope's end is known by other means
  scope_id outer;
  binding_id bound = none;  // to go on with, unless that is the one with which the scope ends
};

class chart {
 public:
  /// A list that is threaded through an array.
  using link = std::uint32_t;

  struct ending {
    const char* at;
    std::size_t actions;
    link earlier;
  };

  struct scope {
    const char* began;  // null if that has been forgotten
    state_id entry = none;
    link first_way = none;
    link last_ending = none;
    binding_id bound = unbound;
    bool has_acted = false;
  };

  /// Unless it `keeps_endings`, it knows only of the scopes that have ended where they began.
  chart(const network& net, bool keeps_endings) : net_(net), keeps_endings_(keeps_endings) {}

  /// Drops all items, and keeps the scopes.
  void restart(const char* at, std::span<const item> due);

  /// Goes on to the next position that has items, if there is one.
  bool advance();

  [[nodiscard]] const char* at() const { return at_; }
  [[nodiscard]] const std::vector<item>& due() const { return due_; }
  [[nodiscard]] bool has_later_items() const { return !later_.empty(); }

  /// One of those that are due here.
  item take() {
    const item next = due_.back();
    due_.pop_back();
    return next;
  }

  void put(const item& added) { put_all(added.place, scope_set{added.within}, added.actions, added.bound); }

  /// `at` may be later than here, and then the item ages.
  void put(item added, const char* at);

  /// Enters the scope that begins here with `entry`, and is new unless it has been entered with the same
  /// `kind`.
  scope_id enter(state_id entry, std::size_t actions, binding_id bound, way_back back,
                 std::uint64_t kind = 0);

  /// Ends the item's scope here.
  void leave(const item& ended);

  /// For a call that began before the chart did.
  scope_id add_scope(const char* began) {
    scopes_.push_back({began});
    return id_at<scope_id>(scopes_.size() - 1);
  }

  void add_way_back(scope_id from, way_back back);

  const scope& operator[](scope_id id) const { return scopes_[index_of(id)]; }
  [[nodiscard]] const ending& ending_at(link id) const { return endings_[id]; }
  [[nodiscard]] scope_id first_outer(scope_id id) const { return ways_[(*this)[id].first_way].outer.first(); }

  void for_each_way_back(scope_id id, auto visit) const {
    for (link next = (*this)[id].first_way; next != none; next = ways_[next].next) {
      const linked_ways& ways = ways_[next];
      for (scope_set left = ways.outer; left.bits != 0; left.bits &= left.bits - 1)
        visit(way_back{ways.opener, ways.resume, left.first(), ways.bound});
    }
  }

  struct size {
    std::size_t scopes;
    std::size_t ways;
    std::size_t endings;
  };

  [[nodiscard]] size extent() const { return {scopes_.size(), ways_.size(), endings_.size()}; }

  /// Forgets the scopes that have been added since it had this size.
  void shrink_to(size earlier);

  [[nodiscard]] std::size_t bytes() const;

  /// How many words of items have been put.
  std::size_t steps = 0;

 private:
  /// Some of 64 consecutive scopes.
  struct scope_set {
    std::uint64_t bits = 0;
    std::uint32_t word = 0;

    scope_set() = default;
    explicit scope_set(scope_id only)
        : bits(std::uint64_t{1} << index_of(only) % 64), word(index_of(only) / 64) {}

    [[nodiscard]] scope_id first() const {
      return scope_id{64 * word + static_cast<std::uint32_t>(std::countr_zero(bits))};
    }
  };

  struct linked_ways {
    scope_set outer;
    state_id opener;
    state_id resume;
    binding_id bound;
    link next;
  };

  struct seen_items {
    state_id place = none;
    std::uint32_t word = 0;
    std::uint32_t actions = 0;
    binding_id bound = unbound;
    mutable std::uint64_t bits = 0;

    [[nodiscard]] bool is_empty() const { return place == none; }
    [[nodiscard]] std::uint64_t hash() const {
      return mix(pack(place, word), pack(bound, actions) * 0x100001U);
    }
  };

  /// The entry of a scope's ways that one more may join.
  struct open_ways {
    scope_id from = none;
    state_id opener = none;
    std::uint32_t word = 0;
    binding_id bound = none;
    link entry = none;

    [[nodiscard]] bool is_empty() const { return from == none; }
    [[nodiscard]] std::uint64_t hash() const {
      return mix(pack(from, opener), pack(bound, word) * 0x100001U);
    }
  };

  struct opening {
    state_id entry = none;
    scope_id made = none;
    std::uint64_t kind = 0;
    std::uint32_t actions = 0;
    binding_id bound = unbound;

    [[nodiscard]] bool is_empty() const { return entry == none; }
    [[nodiscard]] std::uint64_t hash() const { return mix(mix(kind, index_of(entry)), pack(bound, actions)); }
  };

  /// Items at one position differ by few actions, so the low bits tell them apart.
  static std::uint32_t low_bits(std::size_t actions) { return static_cast<std::uint32_t>(actions); }

  void put_all(state_id place, scope_set scopes, std::size_t actions, binding_id bound);

  const network& net_;
  bool keeps_endings_;
  std::deque<scope> scopes_;
  std::deque<linked_ways> ways_;
  std::deque<ending> endings_;
  agenda<item> later_;

  // For the current position.
  const char* at_ = nullptr;
  std::vector<item> due_;
  open_table<seen_items> seen_;
  open_table<open_ways> open_ways_;
  open_table<opening> opened_;
};

}  // namespace augur::detail
