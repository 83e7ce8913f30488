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

#include <augur/detail/atn/network.hpp>
#include <augur/detail/chart/agenda.hpp>
#include <augur/detail/hash.hpp>
#include <augur/detail/open_table.hpp>
#include <augur/detail/predict/bindings.hpp>

#include <bit>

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

/// A `List` is a `std::deque`, which never holds twice its size, or in constant evaluation a `lean_vector`.
template <template <class...> class List>
class basic_chart {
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
  constexpr basic_chart(const network& net, bool keeps_endings) : net_(net), keeps_endings_(keeps_endings) {}

  /// Drops all items, and keeps the scopes.
  constexpr void restart(const char* at, std::span<const item> due);

  /// Goes on to the next position that has items, if there is one.
  constexpr bool advance();

  [[nodiscard]] constexpr const char* at() const { return at_; }
  [[nodiscard]] constexpr const lean_vector<item>& due() const { return due_; }
  [[nodiscard]] constexpr bool has_later_items() const { return !later_.empty(); }

  /// One of those that are due here.
  constexpr item take() {
    const item next = due_.back();
    due_.pop_back();
    return next;
  }

  constexpr void put(const item& added) {
    put_all(added.place, scope_set{added.within}, added.actions, added.bound);
  }

  /// `at` may be later than here, and then the item ages.
  constexpr void put(item added, const char* at);

  /// Enters the scope that begins here with `entry`, and is new unless it has been entered with the same
  /// `kind`.
  constexpr scope_id enter(state_id entry, std::size_t actions, binding_id bound, way_back back,
                           std::uint64_t kind = 0);

  /// Ends the item's scope here.
  constexpr void leave(const item& ended);

  /// For a call that began before the chart did.
  constexpr scope_id add_scope(const char* began) {
    scopes_.push_back({began});
    return id_at<scope_id>(scopes_.size() - 1);
  }

  constexpr void add_way_back(scope_id from, way_back back);

  constexpr const scope& operator[](scope_id id) const { return scopes_[index_of(id)]; }
  [[nodiscard]] constexpr const ending& ending_at(link id) const { return endings_[id]; }
  [[nodiscard]] constexpr scope_id first_outer(scope_id id) const {
    return ways_[(*this)[id].first_way].outer.first();
  }

  constexpr void for_each_way_back(scope_id id, auto visit) const {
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

  [[nodiscard]] constexpr size extent() const { return {scopes_.size(), ways_.size(), endings_.size()}; }

  /// Forgets the scopes that have been added since it had this size.
  constexpr void shrink_to(size earlier);

  [[nodiscard]] constexpr std::size_t bytes() const;

  /// How many words of items have been put.
  std::size_t steps = 0;

 private:
  /// Some of 64 consecutive scopes.
  struct scope_set {
    std::uint64_t bits = 0;
    std::uint32_t word = 0;

    scope_set() = default;
    constexpr explicit scope_set(scope_id only)
        : bits(std::uint64_t{1} << index_of(only) % 64), word(index_of(only) / 64) {}

    [[nodiscard]] constexpr scope_id first() const {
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
    std::uint64_t bits = 0;

    [[nodiscard]] constexpr bool is_empty() const { return place == none; }
    [[nodiscard]] constexpr std::uint64_t hash() const {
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

    [[nodiscard]] constexpr bool is_empty() const { return from == none; }
    [[nodiscard]] constexpr std::uint64_t hash() const {
      return mix(pack(from, opener), pack(bound, word) * 0x100001U);
    }
  };

  struct opening {
    state_id entry = none;
    scope_id made = none;
    std::uint64_t kind = 0;
    std::uint32_t actions = 0;
    binding_id bound = unbound;

    [[nodiscard]] constexpr bool is_empty() const { return entry == none; }
    [[nodiscard]] constexpr std::uint64_t hash() const {
      return mix(mix(kind, index_of(entry)), pack(bound, actions));
    }
  };

  /// Items at one position differ by few actions, so the low bits tell them apart.
  static constexpr std::uint32_t low_bits(std::size_t actions) { return static_cast<std::uint32_t>(actions); }

  constexpr void put_all(state_id place, scope_set scopes, std::size_t actions, binding_id bound);

  const network& net_;
  bool keeps_endings_;
  List<scope> scopes_;
  List<linked_ways> ways_;
  List<ending> endings_;
  agenda<item> later_;

  // For the current position.
  const char* at_ = nullptr;
  lean_vector<item> due_;
  open_table<seen_items> seen_;
  open_table<open_ways> open_ways_;
  open_table<opening> opened_;
};

template <template <class...> class List>
constexpr void basic_chart<List>::restart(const char* at, std::span<const item> due) {
  later_.clear();
  steps += due.size();
  for (const item& each : due) later_.add(at, each);
}

template <template <class...> class List>
constexpr bool basic_chart<List>::advance() {
  if (later_.empty()) return false;
  at_ = later_.next_position();
  due_.clear();
  seen_.clear();
  opened_.clear();
  open_ways_.clear();
  later_.take_next([this](const item& each) { put(each); });
  return true;
}

template <template <class...> class List>
constexpr void basic_chart<List>::put_all(state_id place, scope_set scopes, std::size_t actions,
                                          binding_id bound) {
  ++steps;
  const seen_items added{place, scopes.word, low_bits(actions), bound, scopes.bits};
  seen_items* const known = seen_.find_to_change(added.hash(), [&](const seen_items& each) {
    return each.place == place && each.word == scopes.word && each.actions == added.actions
           && each.bound == bound;
  });
  if (known == nullptr)
    seen_.insert(added);
  else
    scopes.bits &= ~std::exchange(known->bits, known->bits | scopes.bits);
  for (; scopes.bits != 0; scopes.bits &= scopes.bits - 1)
    due_.push_back({place, scopes.first(), actions, bound});
}

template <template <class...> class List>
constexpr void basic_chart<List>::put(item added, const char* at) {
  if (at == at_) return put(added);
  added.place = net_.aged(added.place);
  ++steps;
  later_.add(at, added);
}

// The first stays first and alone, as it is the one that surely leads to an older scope.
template <template <class...> class List>
constexpr void basic_chart<List>::add_way_back(scope_id from, way_back back) {
  link& first = scopes_[index_of(from)].first_way;
  const scope_set outer{back.outer};
  const open_ways added{from, back.opener, outer.word, back.bound, static_cast<link>(ways_.size())};
  if (first != none) {
    const open_ways* const known = open_ways_.find(added.hash(), [&](const open_ways& each) {
      return each.from == from && each.opener == back.opener && each.word == outer.word
             && each.bound == back.bound;
    });
    if (known != nullptr) {
      ways_[known->entry].outer.bits |= outer.bits;
      return;
    }
    open_ways_.insert(added);
  }
  ways_.push_back({outer, back.opener, back.resume, back.bound,
                   std::exchange(first == none ? first : ways_[first].next, added.entry)});
}

template <template <class...> class List>
constexpr scope_id basic_chart<List>::enter(state_id entry, std::size_t actions, binding_id bound,
                                            way_back back, std::uint64_t kind) {
  opening key{entry, id_at<scope_id>(scopes_.size()), kind, low_bits(actions), bound};
  const opening* const known = opened_.find(key.hash(), [&](const opening& each) {
    return each.entry == entry && each.kind == kind && each.actions == key.actions && each.bound == bound;
  });
  if (known != nullptr) {
    key = *known;
  } else {
    opened_.insert(key);
    scopes_.push_back({.began = at_, .entry = entry, .bound = bound, .has_acted = actions != 0});
    put({entry, key.made, actions, bound});
  }
  add_way_back(key.made, back);
  for (link next = (*this)[key.made].last_ending; next != none && back.resume != none;
       next = endings_[next].earlier)
    put({back.resume, back.outer, endings_[next].actions, back.bound != none ? back.bound : bound});
  return key.made;
}

template <template <class...> class List>
constexpr void basic_chart<List>::leave(const item& ended) {
  scope& left = scopes_[index_of(ended.within)];
  const bool is_empty = left.began == at_;
  if (left.entry != none && (is_empty || keeps_endings_))
    endings_.push_back(
        {at_, ended.actions, std::exchange(left.last_ending, static_cast<link>(endings_.size()))});
  for (link next = left.first_way; next != none; next = ways_[next].next) {
    const linked_ways& ways = ways_[next];
    if (ways.resume != none)
      put_all(is_empty ? ways.resume : net_.aged(ways.resume), ways.outer, ended.actions,
              ways.bound != none ? ways.bound : ended.bound);
  }
}

template <template <class...> class List>
constexpr void basic_chart<List>::shrink_to(size earlier) {
  scopes_.resize(earlier.scopes);
  ways_.resize(earlier.ways);
  endings_.resize(earlier.endings);
}

template <template <class...> class List>
constexpr std::size_t basic_chart<List>::bytes() const {
  return scopes_.size() * sizeof(scope) + ways_.size() * sizeof(linked_ways)
         + endings_.size() * sizeof(ending) + later_.bytes() + due_.capacity() * sizeof(item) + seen_.bytes()
         + opened_.bytes() + open_ways_.bytes();
}

}  // namespace augur::detail
