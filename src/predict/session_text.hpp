#pragma once

// The text of one session, which may still be arriving. Each wait pulls just the bytes that an answer depends
// on, so the answer is the same wherever the chunks end, and never waits for a byte that it does not need.

#include "predict/linked_query.hpp"

namespace augur::detail {

inline constexpr std::ptrdiff_t longest_character = 4;

/// Lengthens a text in place.
class feed {
 public:
  /// The new end, which is at least a byte further; or null. It may wait for that byte.
  virtual char* pull() = 0;

  /// Where the next byte will go. Until then the session may write there.
  virtual char* spare_byte() = 0;

  /// How many more bytes it can hold.
  [[nodiscard]] virtual std::size_t room() const = 0;

 protected:
  ~feed() = default;
};

class session_text {
 public:
  /// Keeps `end` up to date, for the typed code. `more` may be null.
  session_text(const char*& end, const char* first, feed* more)
      : begin(first), reach(begin), parsed(begin), end_(end), whole_end_(end), more_(more) {}

  const char* const begin;
  const char* reach;                   // the furthest that a scan has looked
  const char* parsed;                  // where the parser was at its last prediction
  bool has_undecided_scanner = false;  // since this was cleared, one has given no length

  void look_at(const char* at) { reach = std::max(reach, at); }
  [[nodiscard]] std::size_t bytes_seen() const {
    return static_cast<std::size_t>(std::max(reach, parsed) - begin);
  }

  /// False while an excerpt hides the rest.
  [[nodiscard]] bool is_whole() const { return end_ == whole_end_; }
  [[nodiscard]] bool may_grow() const { return more_ != nullptr; }

  /// Whether the character at `at` may not all have come yet.
  [[nodiscard]] bool may_be_cut(const char* at) const { return may_grow() && end_ - at < longest_character; }

  /// Whether a byte was wanted that the feed did not give.
  [[nodiscard]] bool was_starved() const { return was_starved_; }

  /// These wait until the byte, character or word at `at` has come or never will.
  bool await_byte(const char* at) { return at < end_ || starve_unless(pull_until(at)); }
  void await_character(const char* at);
  void await_word(const word_table& words, const char* at);

  /// Whether `count` bytes follow `at`. It does not wait for more than the feed can hold.
  bool await_bytes(const char* at, std::uint64_t count);

  /// The last such count, or 0.
  [[nodiscard]] std::uint64_t overlong_count() const { return overlong_count_; }

  /// Waits until more text could not change what the scanner matches at `at`.
  void await_scanner(const linked_query& scanner, const void* state, const char* at);

 private:
  friend struct session;
  friend class text_excerpt;

  bool pull_until(const char* at);
  bool starve_unless(bool has_come) {
    was_starved_ = was_starved_ || !has_come;
    return has_come;
  }

  const char*& end_;
  const char* whole_end_;
  feed* more_;
  std::uint64_t overlong_count_ = 0;
  bool was_starved_ = false;
};

}  // namespace augur::detail
