#pragma once

#include "predict/dfa.hpp"

namespace augur::detail {

/// The DFA from one reset of the cache to the next. All but `start` needs the cache's lock.
class generation {
 public:
  explicit generation(const program& grammar);

  stack_store stacks;

  [[nodiscard]] std::atomic<std::uintptr_t>* starts() { return starts_.data(); }

  /// The one state with this identity.
  const dfa_state* intern(const knowledge& known, const state_need& needed);

  const dfa_state* add_push(const dfa_state* bottom, edge next);
  const dfa_state* add_sleep(std::span<const sleep_source> sources, edge next);

  const dfa_state* add_toll(edge_toll toll, std::uint64_t digest, edge next);
  /// `from` is null for a start. `next` may be zero.
  void connect(const dfa_state* from, std::uint64_t key, edge next);

  /// Calls `use(from, key, edge)` for each edge that a scan checks before it follows it. For a start, `from`
  /// is null.
  template <class Use>
  void for_each_edge(Use use) {
    for (std::size_t key = 0; key < starts_.size(); ++key) {
      if (const edge next{starts_[key]}; next.bits != 0) use(nullptr, key, next);
    }
    index_.for_each([&](const index_entry& each) {
      if (each.state->needs != need::bottom)
        for_each_edge(*each.state, [&](std::uint64_t key, edge next) { use(each.state, key, next); });
    });
  }

  /// Calls `use(key, edge)`. It needs no lock.
  template <class Use>
  void for_each_edge(const dfa_state& from, Use use) const {
    from.for_each_edge(indexed_edges(from.needed(), from.known), use);
  }

  /// A copy of `state`, which belongs to `old`.
  const dfa_state* import(const generation& old, const dfa_state& state,
                          std::unordered_map<stack_id, stack_id>& copies);

  [[nodiscard]] std::size_t states() const { return index_.size(); }
  [[nodiscard]] std::size_t bytes() const {
    return arena_bytes() + starts_.size() * sizeof(edge) + table_bytes();
  }

  /// The size if the tables that are nearly full were to double.
  [[nodiscard]] std::size_t bytes_after_growth() const {
    return bytes() + arena_bytes() / 8 + stacks.coming_bytes() + index_.coming_bytes();
  }

 private:
  struct index_entry {
    const dfa_state* state = nullptr;
    std::uint64_t digest = 0;

    [[nodiscard]] bool is_empty() const { return state == nullptr; }
    [[nodiscard]] std::uint64_t hash() const { return digest; }
  };

  [[nodiscard]] std::size_t arena_bytes() const { return states_.bytes() + arena_.bytes(); }
  [[nodiscard]] std::size_t table_bytes() const { return stacks.bytes() + index_.bytes(); }
  [[nodiscard]] std::size_t indexed_edges(const state_need& needed, const knowledge& known) const;
  dfa_state* allocate(const state_need& needed, const knowledge& known = {});
  sparse_edges* grown(sparse_edges* old);

  const program& grammar_;
  arena<dfa_state::alignment> states_;  // apart from what only misses read
  arena<alignof(std::max_align_t)> arena_;
  std::vector<std::atomic<std::uintptr_t>> starts_;
  open_table<index_entry> index_;
};

}  // namespace augur::detail
