// Queries on a text that is still arriving. Each pulls just the bytes that its answer depends on, so the
// answer is the same wherever the chunks end, and never waits for a byte that it does not need.

#include "predict/session.hpp"

namespace augur::detail {
namespace {

/// A scanner starts afresh after each pull. Once it has been shown this many bytes, pulls grow with its text.
constexpr std::size_t most_rescanned = std::size_t{1} << 28U;

}  // namespace

bool session::pull_until(const char* at) {
  while (at >= end) {
    const char* const longer = more != nullptr ? more->pull() : nullptr;
    was_starved = was_starved || longer == nullptr;
    if (longer == nullptr) return false;
    input_end = end = longer;
  }
  return true;
}

void session::await_character(const char* at) {
  if (!await_byte(at)) return;
  const int length = std::min(std::countl_one(byte_at(at)), 4);
  for (int i = 1; i < length && await_byte(at + i) && is_continuation(byte_at(at + i));) ++i;
}

void session::await_word(const word_table& words, const char* at) {
  for (const range_set* allowed = &words.start();; allowed = &words.rest()) {
    await_character(at);
    const decoded next = decode(at, end);
    if (next.length == 0 || !allowed->contains(next.value)) return;
    at += next.length;
  }
}

// A match that reaches the end so far is final if no next byte would change it.
void session::await_scanner(const query& scanner, const char* at) {
  if (!scanner.first_is_bytes) await_character(at);
  const decoded first = scanner.first_is_bytes ? decoded{byte_at(at), 1} : decode(at, end);
  if (first.length == 0 || !grammar.net.sets[scanner.first].contains(first.value)) return;
  for (std::size_t shown = 0;;) {
    const auto size = static_cast<std::size_t>(end - at);
    const std::size_t length = scanner.host(scanner.object, state, {at, size});
    bool is_final = length <= size;
    for (unsigned byte = 0; is_final && length == size && byte <= last_byte; ++byte) {
      *more->spare_byte() = static_cast<char>(byte);
      is_final = scanner.host(scanner.object, state, {at, size + 1}) == length;
    }
    // A scanner that has seen all that the feed can hold, and still has no match, has none.
    const bool was_starved_before = was_starved;
    if (is_final) return;
    if (!pull_until(end)) {
      was_starved = was_starved_before || length != no_length;
      return;
    }
    shown += size;
    if (shown > most_rescanned) {
      pull_until(at + size + size / 8);
      was_starved = was_starved_before;
    }
  }
}

reply session::ask_as_scout(const linked_query& asked, const char* at) {
  const query& details = grammar.net.queries[asked.id];
  if (details.kind == query_kind::when) return answer(asked, at);
  if (more != nullptr && await_byte(at) && asked.settled[byte_at(at)] == unsettled) {
    if (details.kind == query_kind::character) await_character(at);
    if (details.kind == query_kind::word) await_word(*asked.words, at);
    if (details.kind == query_kind::scanner) await_scanner(details, at);
  }
  const reply given = answer(asked, at);
  if (given.end != nullptr) reach = std::max(reach, given.end);
  return given;
}

}  // namespace augur::detail
