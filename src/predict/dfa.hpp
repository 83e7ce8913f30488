#pragma once

// The lookahead DFA's states and edges, as the predictor reads them.
//
// Readers take no lock. A state never moves or changes, except that an edge becomes known or is hidden;
// writers hold the cache's lock and publish with release order, after the target is complete.

#include "predict/configuration.hpp"
#include "support/arena.hpp"

#include <augur/detail/predict/reply.hpp>

#include <atomic>

namespace augur::detail {

struct dfa_state;

/// A target and what to do on the way there, or the end of the scan. Zero is an edge not yet computed.
struct edge {
  static constexpr std::uintptr_t takes_byte = 1;
  static constexpr std::uintptr_t jumps = 2;       // to the end of the text that the last answer stood for
  static constexpr std::uintptr_t ends_match = 4;  // a token or lookahead can end before this step
  static constexpr std::uintptr_t is_final = 8;
  // The commonest needs of a target: a byte, the first lexicon's word, or a byte after that one's layout. So
  // a scan can read those while the target is still on its way from memory.
  static constexpr std::uintptr_t to_byte = 16;
  static constexpr std::uintptr_t to_word = 32;
  static constexpr std::uintptr_t to_spaced_byte = 48;
  static constexpr std::uintptr_t to_any = 48;
  static constexpr std::uintptr_t flags = 63;

  // A final edge holds an alternative's number, or one of these.
  static constexpr std::uint32_t dead = detail::halted + 4;
  static constexpr std::uint32_t needs_real_frames = dead - 1;
  static constexpr std::uint32_t too_deep = dead - 2;    // only the chart can go on
  static constexpr std::uint32_t too_costly = dead - 3;  // the chart should be tried
  static constexpr std::uint32_t halted = detail::halted;

  std::uintptr_t bits = 0;

  static edge to(const dfa_state* target, std::uintptr_t how);
  static edge ending(std::uint32_t verdict, std::uintptr_t how = 0) {
    return {std::uintptr_t{verdict} << 4U | is_final | how};
  }

  [[nodiscard]] bool has(std::uintptr_t flag) const { return (bits & flag) != 0; }
  [[nodiscard]] std::uint32_t verdict() const { return static_cast<std::uint32_t>(bits >> 4U); }

  // NOLINTNEXTLINE(performance-no-int-to-ptr): the flags share the word so that one atomic load reads both
  [[nodiscard]] const dfa_state* target() const { return reinterpret_cast<const dfa_state*>(bits & ~flags); }
};

/// What a state needs to know next, which is the key of its edges.
enum class need : std::uint8_t {
  byte,         // the next symbol's class
  spaced_byte,  // the same, after the layout that its subparsers have all stepped over
  word,         // a word query's answer
  answer,       // any other query's
  real_frame,   // the parser's next frame, for a parked subparser
  pop,          // the last pushed bottom, for the same
  wake,         // which sleeper ends first, or which two end together
  push,         // nothing: it pushes `bottom`, and has one edge
  sleep,        // nothing: it lists the new sleepers' `sources`, and has one edge
  bind,         // nothing: it makes the binding that its query describes, and has one edge
  unbind,       // nothing: it ends the last binding, which all subparsers have left, and has one edge
  toll,         // nothing: it charges for an edge that is costly to compute, and has one edge
  bottom,       // not a step: this is what `push` pushes; its edges index those states
};

/// Edges whose keys are too many to index.
struct sparse_edges {
  struct entry {
    std::atomic<std::uint64_t> key;  // 0 if free; written last
    std::atomic<std::uintptr_t> bits;
  };

  std::size_t mask;
  std::size_t count;

  [[nodiscard]] entry& slot(std::uint64_t hash) { return reinterpret_cast<entry*>(this + 1)[hash & mask]; }
};

/// Where a sleeper's end comes from.
struct sleep_source {
  enum class kind : std::uint8_t { next_byte, sleeper, query };
  kind what;
  std::uint32_t index;
  std::uint32_t distance = 0;  // of a query
  friend bool operator==(sleep_source, sleep_source) = default;
};

/// What a state needs, with the query to ask or, for a bottom, the alternative already known to be viable.
struct state_need {
  need what = need::byte;
  query_id asked = none;
  std::uint32_t fallback = none;
  std::uint32_t distance = 0;  // of the query

  friend bool operator==(state_need, state_need) = default;
};

/// About what it costs to compute an edge, in steps of a cached lookahead.
struct edge_toll {
  std::uint32_t for_tangle = 0;
  std::uint32_t for_places = 0;

  friend bool operator==(edge_toll, edge_toll) = default;
};

/// Its indexed edges follow it in memory. All else that a scan reads is in its first cache line.
struct dfa_state {
  static constexpr std::size_t alignment = edge::flags + 1;

  dfa_state(const state_need& needed, bool has_sparse_edges)
      : needs(needed.what),
        distance(static_cast<std::uint8_t>(needed.distance)),
        is_sparse(has_sparse_edges),
        fallback_(needed.fallback),
        asked_(needed.asked) {}

  mutable std::array<sparse_edges::entry, 2> first_sparse{};  // most states have no more
  mutable std::atomic<sparse_edges*> more_sparse = nullptr;
  const dfa_state* bottom = nullptr;
  std::uint32_t depth = 0;  // of its deepest stack; for a push, of its bottom
  need needs;
  std::uint8_t hint = 0;  // for the edges that lead here
  std::uint8_t distance;
  bool is_sparse;

 private:
  std::uint32_t fallback_;
  query_id asked_;

 public:
  knowledge known{};
  std::span<const configuration> by_word{};  // the same subparsers, if many want a word, sorted by that
  std::span<const sleep_source> sources{};
  edge_toll toll{};
  std::uint64_t digest = 0;  // of its identity, whatever the generation; for a toll, of its edge's

  [[nodiscard]] query_id asked() const {
    AUGUR_ASSERT(needs == need::word || needs == need::spaced_byte || needs == need::answer
                 || needs == need::bind);
    return asked_;
  }

  [[nodiscard]] std::uint32_t fallback() const {
    AUGUR_ASSERT(needs == need::bottom);
    return fallback_;
  }

  [[nodiscard]] state_need needed() const { return {needs, asked_, fallback_, distance}; }

  [[nodiscard]] bool reads_byte() const { return needs == need::byte || needs == need::spaced_byte; }

  [[nodiscard]] edge at(std::uint64_t key) const {
    return is_sparse ? hashed(key) : indexed(static_cast<std::size_t>(key));
  }

  [[nodiscard]] edge indexed(std::size_t key) const { return {edges()[key].load(std::memory_order_acquire)}; }
  void publish(std::size_t key, edge next) const { edges()[key].store(next.bits, std::memory_order_release); }

  [[nodiscard]] AUGUR_ALWAYS_INLINE edge hashed(std::uint64_t key) const {
    for (const sparse_edges::entry& entry : first_sparse) {
      if (entry.key.load(std::memory_order_acquire) == key + 1)
        return {entry.bits.load(std::memory_order_acquire)};
    }
    sparse_edges* const table = more_sparse.load(std::memory_order_acquire);
    if (table == nullptr) return {};
    for (std::uint64_t hash = mix(0, key);; ++hash) {
      const sparse_edges::entry& entry = table->slot(hash);
      const std::uint64_t found = entry.key.load(std::memory_order_acquire);
      if (found == key + 1) return {entry.bits.load(std::memory_order_acquire)};
      if (found == 0) return {};
    }
  }

  /// Of a push, sleep or toll. It is known from the start, and never hidden.
  [[nodiscard]] edge only_edge() const { return {first_sparse.front().bits.load(std::memory_order_relaxed)}; }

  /// Calls `use(key, edge)` for each that is known. It has `indexed_count` that are not sparse.
  template <class Use>
  void for_each_edge(std::size_t indexed_count, Use use) const {
    const auto use_entry = [&](const sparse_edges::entry& entry) {
      if (const std::uint64_t key = entry.key; key != 0 && entry.bits != 0) use(key - 1, edge{entry.bits});
    };
    for (const sparse_edges::entry& entry : first_sparse) use_entry(entry);
    sparse_edges* const table = more_sparse;
    for (std::size_t i = 0; table != nullptr && i <= table->mask; ++i) use_entry(table->slot(i));
    for (std::size_t key = 0; key < indexed_count; ++key) {
      if (const edge next = indexed(key); next.bits != 0) use(key, next);
    }
  }

 private:
  [[nodiscard]] std::atomic<std::uintptr_t>* edges() const {
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): they are no part of this object
    return reinterpret_cast<std::atomic<std::uintptr_t>*>(const_cast<dfa_state*>(this) + 1);
  }
};

inline edge edge::to(const dfa_state* target, std::uintptr_t how) {
  return {reinterpret_cast<std::uintptr_t>(target) | target->hint | how};
}

/// The key of a `wake` edge. Sleepers count from 1; `joined` is 0 if `sleeper` wakes, and else ends with it.
inline std::uint64_t wake_key(std::size_t sleeper, std::size_t joined) {
  return pack(static_cast<std::uint32_t>(joined), static_cast<std::uint32_t>(sleeper));
}

}  // namespace augur::detail
