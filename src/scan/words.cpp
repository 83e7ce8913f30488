#include "scan/words.hpp"

#include "unicode/unicode.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace augur::detail {
namespace {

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
      slots_(std::size_t{1} << (64 - shift_)) {}

/// Long words may have one head, so their ends decide where they go from there.
std::size_t word_table::next_slot(std::size_t index, std::string_view text) const {
  const std::string_view tail = text.substr(text.size() - std::min(text.size(), sizeof(std::uint64_t)));
  return (index + (home_of(head_of(tail, tail.data() + tail.size()), 0) | 1U)) & (slots_.size() - 1);
}

std::uint32_t word_table::search(std::string_view text, std::uint64_t head) const {
  std::size_t index = home_of(head, text.size());
  while (slots_[index].id != other_word && (slots_[index].head != head || texts_[slots_[index].id] != text))
    index = next_slot(index, text);
  return slots_[index].id;
}

/// `text` is ASCII.
std::uint32_t word_table::find_folded(std::string_view text) const {
  std::array<char, 32> folded{};
  if (text.size() > longest_) return other_word;
  if (text.size() > folded.size()) return find(fold_case(text));
  std::ranges::transform(text, folded.begin(), [](char each) {
    return each >= 'A' && each <= 'Z' ? static_cast<char>(each | ' ') : each;
  });
  return find({folded.data(), text.size()}, folded.data() + folded.size());
}

void word_table::place(std::uint32_t id) {
  const std::string_view text = texts_[id];
  const std::uint64_t head = head_of(text, text.data() + text.size());
  std::size_t index = home_of(head, text.size());
  if (text.size() > sizeof head || slots_[index].id != other_word) slots_[index].needs_search = true;
  while (slots_[index].id != other_word) index = next_slot(index, text);
  slots_[index] = {head, id, static_cast<std::uint16_t>(text.size()),
                   slots_[index].needs_search || text.size() > sizeof head};
}

std::uint32_t word_table::list(std::string_view text) {
  constexpr std::size_t slots_per_word = 8;
  std::string key = case_sensitive_ ? std::string{text} : fold_case(text);
  if (const std::uint32_t known = find(key); known != other_word) return known;
  const auto id = static_cast<std::uint32_t>(texts_.size());
  longest_ = std::max(longest_, key.size());
  texts_.push_back(std::move(key));
  reserved_.push_back(0);
  if (texts_.size() * slots_per_word > slots_.size()) {
    slots_.assign(std::size_t{1} << (64 - --shift_), {});
    for (std::uint32_t earlier = other_word + 1; earlier < id; ++earlier) place(earlier);
  }
  place(id);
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
