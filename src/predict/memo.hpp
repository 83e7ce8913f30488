#pragma once

// What one parse remembers of the input that predictions have scanned, so that an inner decision can jump
// over what an outer one has seen. It holds no parse results, and is emptied as the parser moves past it.

#include "predict/dfa.hpp"

namespace augur::detail {

class scan_memo {
 public:
  static constexpr std::size_t any_actions = ~std::size_t{0};

  /// From `begin` and the DFA state or query `key`, the scan came to `end` and `reached`.
  struct entry {
    const char* begin = nullptr;
    const void* key = nullptr;
    const char* end = nullptr;
    const dfa_state* reached = nullptr;
    const char* jump = nullptr;
    std::size_t actions = any_actions;  // if it read the user's state, when that was

    [[nodiscard]] bool is_empty() const { return key == nullptr; }
    [[nodiscard]] std::uint64_t hash() const {
      return mix(mix(0, reinterpret_cast<std::uintptr_t>(begin)), reinterpret_cast<std::uintptr_t>(key));
    }
  };

  explicit scan_memo(std::size_t byte_limit) : byte_limit_(byte_limit) {}

  [[nodiscard]] const entry* find(const char* begin, const void* key, std::size_t actions) const {
    if (table_.size() == 0 || begin > last_begin_) return nullptr;
    return table_.find(entry{begin, key}.hash(), [&](const entry& each) {
      return each.begin == begin && each.key == key
             && (each.actions == any_actions || each.actions == actions);
    });
  }

  /// The parser itself is at `parsed`, so nothing before that will be asked for.
  void add(const entry& made, const char* parsed) {
    if (table_.size() != 0 && parsed > last_begin_) clear();
    // A full table keeps a sample. An inner scan then goes a few levels down before it finds an entry.
    while (table_.is_full() && table_.size() != 0 && 2 * table_.bytes() > byte_limit_) {
      sample_ = sample_ << 1U | 1U;
      table_.retain([&](const entry& each) { return each.begin >= parsed && is_sampled(each); });
    }
    if (!is_sampled(made)) return;
    last_begin_ = table_.size() == 0 ? made.begin : std::max(last_begin_, made.begin);
    table_.insert(made);
    peak_bytes_ = std::max(peak_bytes_, table_.bytes());
  }

  void clear() {
    table_.clear();
    sample_ = 0;
  }

  [[nodiscard]] bool is_empty() const { return table_.size() == 0; }
  [[nodiscard]] std::size_t peak_bytes() const { return peak_bytes_; }

 private:
  [[nodiscard]] bool is_sampled(const entry& each) const {
    return ((each.hash() >> 32U | 1U << 31U) & sample_) == 0;
  }

  open_table<entry> table_;
  const char* last_begin_ = nullptr;
  std::size_t byte_limit_;
  std::size_t peak_bytes_ = 0;
  std::uint64_t sample_ = 0;
};

}  // namespace augur::detail
