#pragma once

// What one parse remembers of the input that predictions have scanned, so that an inner decision can jump
// over what an outer one has seen. It holds no parse results, and is emptied as the parser moves past it.

#include "predict/dfa.hpp"

#include <augur/detail/predict/bindings.hpp>

#include <string_view>

namespace augur::detail {

/// What it holds changes the work that is counted, so that depends on nothing of the cache's, not even its
/// size.
class scan_memo {
 public:
  static constexpr std::size_t any_actions = ~std::size_t{0};
  static constexpr std::size_t most_bytes = std::size_t{16} << 20U;

  /// From `begin` and the DFA state or query `key`, the scan came to `end` and `reached`.
  struct entry {
    const char* begin = nullptr;
    const void* key = nullptr;
    const char* end = nullptr;
    const dfa_state* reached = nullptr;  // null if the key is a query
    const char* jump = nullptr;
    std::size_t actions = any_actions;  // if it read the user's state, when that was
    binding_id bound = unbound;
    binding_id bound_at_end = unbound;

    [[nodiscard]] bool is_empty() const { return key == nullptr; }
    [[nodiscard]] std::uint64_t hash() const { return mix(0, reinterpret_cast<std::uintptr_t>(begin)); }
  };

  explicit scan_memo(const char* text) : text_(text) {}

  [[nodiscard]] const entry* find(const char* begin, const void* key, std::size_t actions,
                                  binding_id bound = unbound) {
    if (table_.size() == 0 || begin > last_begin_) return nullptr;
    const entry* const found = table_.find(entry{begin, key}.hash(), [&](const entry& each) {
      return each.begin == begin && each.key == key && each.bound == bound
             && (each.actions == any_actions || each.actions == actions);
    });
    if (found != nullptr && found->reached != nullptr) last_used_ = {found->begin, found->end};
    return found;
  }

  /// Whether a scan of this stretch takes `least` steps; or several times that, if it is little more than one
  /// that is known. So deep nesting has an entry only for every few levels.
  [[nodiscard]] bool is_worth_keeping(const char* begin, const char* end, std::size_t least) const {
    const auto size = static_cast<std::size_t>(end - begin);
    const bool holds_last =
        !last_used_.empty() && last_used_.data() >= begin && last_used_.data() + last_used_.size() <= end;
    return holds_last ? size - last_used_.size() >= 4 * (least - 1) : size >= least;
  }

  /// The parser itself is at `parsed`, so nothing before that will be asked for.
  void add(const entry& made, const char* parsed) {
    if (table_.size() != 0 && parsed > last_begin_) clear();
    // A full table keeps a sample. An inner scan then goes a few levels down before it finds an entry.
    while (table_.is_full() && table_.size() != 0 && 2 * table_.bytes() > most_bytes) {
      sample_ = sample_ << 1U | 1U;
      table_.retain([&](const entry& each) { return each.begin >= parsed && is_sampled(each); });
    }
    if (!is_sampled(made)) return;
    last_begin_ = table_.size() == 0 ? made.begin : std::max(last_begin_, made.begin);
    if (made.reached != nullptr) last_used_ = {made.begin, made.end};
    table_.insert(made);
    peak_bytes_ = std::max(peak_bytes_, table_.bytes());
  }

  /// Lets `move` replace each state by its copy in another generation.
  template <class Move>
  void for_each_state(Move move) {
    table_.for_each([&](entry& each) {
      if (each.reached == nullptr) return;
      const auto* entered = static_cast<const dfa_state*>(each.key);
      move(entered);
      move(each.reached);
      each.key = entered;
    });
  }

  void list_bindings(lean_vector<binding_id>& listed) {
    table_.for_each([&](const entry& each) {
      listed.push_back(each.bound);
      listed.push_back(each.bound_at_end);
    });
  }

  void clear() {
    table_.clear();
    sample_ = 0;
    last_used_ = {};
  }

  [[nodiscard]] bool is_empty() const { return table_.size() == 0; }
  [[nodiscard]] std::size_t peak_bytes() const { return peak_bytes_; }

 private:
  [[nodiscard]] bool is_sampled(const entry& each) const {
    return ((mix(0, static_cast<std::uint64_t>(each.begin - text_)) >> 32U | 1U << 31U) & sample_) == 0;
  }

  const char* text_;
  open_table<entry> table_;
  const char* last_begin_ = nullptr;
  std::string_view last_used_;
  std::size_t peak_bytes_ = 0;
  std::uint64_t sample_ = 0;
};

}  // namespace augur::detail
