#include "predict/session_text.hpp"

#include <bit>

namespace augur::detail {
namespace {

/// A scanner starts afresh after each pull. Once it has been shown this many bytes, pulls grow with its text.
constexpr std::size_t most_rescanned = std::size_t{1} << 28U;

}  // namespace

bool session_text::pull_until(const char* at) {
  while (at >= end_) {
    const char* const longer = may_grow() ? more_->pull() : nullptr;
    if (longer == nullptr) return false;
    whole_end_ = end_ = longer;
  }
  return true;
}

void session_text::await_character(const char* at) {
  if (!await_byte(at)) return;
  const int length = std::min(std::countl_one(byte_at(at)), 4);
  for (int i = 1; i < length && await_byte(at + i) && is_continuation(byte_at(at + i));) ++i;
}

bool session_text::await_bytes(const char* at, std::uint64_t count) {
  const auto left = static_cast<std::uint64_t>(end_ - at);
  if (count <= left) return true;
  if (may_grow() && count - left > more_->room()) {
    overlong_count_ = count;
    return false;
  }
  const bool has_come = may_grow() && await_byte(at + static_cast<std::size_t>(count - 1));
  if (!has_come) look_at(end_);
  return has_come;
}

void session_text::await_word(const word_table& words, const char* at) {
  if (const char* const stop = words.skip_word(at, end_); end_ - stop >= longest_character) return;
  for (const range_set* allowed = &words.start();; allowed = &words.rest()) {
    await_character(at);
    const decoded next = decode(at, end_);
    if (next.length == 0 || !allowed->contains(next.value)) return;
    at += next.length;
  }
}

// A match that reaches the end so far is final if no next byte would change it.
void session_text::await_scanner(const linked_query& scanner, const void* state, const char* at) {
  AUGUR_ASSERT(may_grow());
  for (std::size_t shown = 0;;) {
    const auto size = static_cast<std::size_t>(end_ - at);
    const std::size_t length = scanner.function(scanner.callable, state, {at, size});
    bool is_final = length <= size;
    for (unsigned byte = 0; is_final && length == size && byte <= last_byte; ++byte) {
      *more_->spare_byte() = static_cast<char>(byte);
      is_final = scanner.function(scanner.callable, state, {at, size + 1}) == length;
    }
    if (is_final) return;
    if (!pull_until(end_)) {
      // A scanner that has seen all that the feed can hold, and still has no match, has none.
      starve_unless(length == no_length);
      return;
    }
    shown += size;
    if (shown > most_rescanned) pull_until(at + size + size / 8);
  }
}

}  // namespace augur::detail
