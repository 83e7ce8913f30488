#pragma once

#include <augur/detail/lean_vector.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace augur::detail {

/// Whether a table must be expected to double soon.
constexpr bool is_nearly_full(std::size_t used, std::size_t room) { return used >= room - room / 8; }

/// A hash set with linear probing, whose size in bytes is known exactly, as the cache's bound needs.
/// `Entry` has `hash()` and `is_empty()`, and is empty when value-initialised.
template <class Entry>
class open_table {
 public:
  /// The entry for which `matches` holds, or null. Valid until the next `insert`.
  template <class Matches>
  [[nodiscard]] constexpr const Entry* find(std::uint64_t hash, Matches matches) const {
    if (count_ == 0) return nullptr;
    for (;; ++hash) {
      const Entry& entry = slots_[hash & (slots_.size() - 1)];
      if (entry.is_empty()) return nullptr;
      if (matches(entry)) return &entry;
    }
  }

  /// The same, to be changed in a way that leaves its hash as it is.
  template <class Matches>
  [[nodiscard]] constexpr Entry* find_to_change(std::uint64_t hash, Matches matches) {
    return const_cast<Entry*>(find(hash, matches));
  }

  constexpr void insert(const Entry& entry) {
    if (is_full())
      refill(slots_.empty() ? 16 : 2 * slots_.size(), [](const Entry& /*kept*/) { return true; });
    place(entry);
  }

  template <class Keep>
  constexpr void retain(Keep keep) {
    refill(slots_.size(), keep);
  }

  /// `change` must leave each entry's hash as it is.
  template <class Change>
  constexpr void for_each(Change change) {
    for (Entry& entry : slots_) {
      if (!entry.is_empty()) change(entry);
    }
  }

  /// Takes time in proportion to the entries made since it was last called.
  constexpr void clear() {
    if (count_ == 0) return;
    if (slots_.size() > 64 && slots_.size() > 8 * count_) {
      slots_ = lean_vector<Entry>(64);
    } else {
      std::fill(slots_.begin(), slots_.end(), Entry{});
    }
    count_ = 0;
  }

  /// Whether the next `insert` doubles the table.
  [[nodiscard]] constexpr bool is_full() const { return 2 * count_ >= slots_.size(); }
  [[nodiscard]] constexpr std::size_t coming_bytes() const {
    return is_nearly_full(2 * count_, slots_.size()) ? bytes() : 0;
  }
  [[nodiscard]] constexpr std::size_t size() const { return count_; }
  [[nodiscard]] constexpr std::size_t bytes() const { return slots_.size() * sizeof(Entry); }

 private:
  constexpr void place(const Entry& entry) {
    std::uint64_t slot = entry.hash();
    while (!slots_[slot & (slots_.size() - 1)].is_empty()) ++slot;
    slots_[slot & (slots_.size() - 1)] = entry;
    ++count_;
  }

  template <class Keep>
  constexpr void refill(std::size_t capacity, Keep keep) {
    const lean_vector<Entry> old = std::exchange(slots_, lean_vector<Entry>(capacity));
    count_ = 0;
    for (const Entry& entry : old) {
      if (!entry.is_empty() && keep(entry)) place(entry);
    }
  }

  lean_vector<Entry> slots_;
  std::size_t count_ = 0;
};

}  // namespace augur::detail
