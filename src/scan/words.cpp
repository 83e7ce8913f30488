#include "scan/words.hpp"

#include "unicode/unicode.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace augur::detail {
namespace {

/// Compares in a few overlapping loads, without a call or a loop over bytes.
template <class Chunk>
bool is_same_by(const char* a, const char* b, std::size_t size) {
  const auto differ = [&](std::size_t offset) {
    return std::memcmp(a + offset, b + offset, sizeof(Chunk)) != 0;
  };
  for (std::size_t offset = 0; offset + sizeof(Chunk) < size; offset += sizeof(Chunk)) {
    if (differ(offset)) return false;
  }
  return !differ(size - sizeof(Chunk));
}

bool is_same(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  if (a.size() >= 4) return is_same_by<std::uint32_t>(a.data(), b.data(), a.size());
  return a.front() == b.front() && a[a.size() / 2] == b[a.size() / 2] && a.back() == b.back();
}

/// The length of the character at `at` if it is in `set`, else 0.
unsigned length_in(const range_set& set, const char* at, const char* end) {
  const decoded next = decode(at, end);
  return next.length != 0 && set.contains(next.value) ? next.length : 0;
}

}  // namespace

word_table::word_table(range_set start, range_set rest, bool case_sensitive, bool use_vectors)
    : start_(std::move(start)),
      rest_(std::move(rest)),
      case_sensitive_(case_sensitive),
      ascii_start_(table_of(single_bytes(start_, last_ascii))),
      ascii_rest_(make_byte_run(single_bytes(rest_, last_ascii), false, use_vectors)),
      slots_(64, other_word) {}

std::size_t word_table::slot_for(std::string_view text) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = text.size();
  for (const std::size_t sampled : {std::size_t{0}, text.size() / 2, text.size() - 1})
    slot = slot * 61 + byte_at(&text[sampled]);
  while (slots_[slot & mask] != other_word && !is_same(texts_[slots_[slot & mask]], text)) ++slot;
  return slot & mask;
}

std::uint32_t word_table::list(std::string_view text) {
  std::string key = case_sensitive_ ? std::string{text} : fold_case(text);
  if (const std::uint32_t known = find(key); known != other_word) return known;
  const auto id = static_cast<std::uint32_t>(texts_.size());
  lengths_[byte_at(key.data())] |= length_bit(key.size());
  longest_ = std::max(longest_, key.size());
  texts_.push_back(std::move(key));
  reserved_.push_back(0);
  if (texts_.size() * 8 > slots_.size()) {
    slots_.assign(slots_.size() * 2, other_word);
    for (std::uint32_t earlier = other_word + 1; earlier < id; ++earlier)
      slots_[slot_for(texts_[earlier])] = earlier;
  }
  slots_[slot_for(texts_[id])] = id;
  return id;
}

const char* word_table::skip_word(const char* at, const char* end) const {
  if (at == end) return at;
  unsigned length = ascii_start_[byte_at(at)];
  if (length == 0 && byte_at(at) > last_ascii) length = length_in(start_, at, end);
  while (length != 0) {
    at = ascii_rest_.skip(ascii_rest_, at + length, end);
    length = at != end && byte_at(at) > last_ascii ? length_in(rest_, at, end) : 0;
  }
  return at;
}

word word_table::read_any(const char* at, const char* end) const {
  const char* const stop = skip_word(at, end);
  const std::string_view text{at, stop};
  if (text.empty()) return {};
  if (case_sensitive_) return {find(text), stop};
  // Folding shortens a character to a third at most.
  return {text.size() > 3 * longest_ ? other_word : find(fold_case(text)), stop};
}

bool word_table::is_word(std::string_view text) const {
  const char* const end = text.data() + text.size();
  return !text.empty() && skip_word(text.data(), end) == end;
}

bool word_table::ends_in_word_character(std::string_view text) const {
  if (text.empty()) return false;
  const char* const end = text.data() + text.size();
  const char* last = end - 1;
  while (last != text.data() && is_continuation(byte_at(last))) --last;
  return continues_at(last, end);
}

bool word_table::continues_at(const char* at, const char* end) const {
  return length_in(rest_, at, end) != 0;
}

range_set word_table::first_characters(std::uint32_t id) const {
  if (id == other_word) return start_;
  const std::string& listed = texts_[id];
  const char32_t first = decode(listed.data(), listed.data() + listed.size()).value;
  return case_sensitive_ ? range_set{first, first} : case_variants(first);
}

}  // namespace augur::detail
