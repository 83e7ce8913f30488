#pragma once

// A lexicon's words. One scan and one hash probe tell a word from all of the lexicon's keywords.

#include <augur/detail/lean_vector.hpp>
#include <augur/detail/make_byte_run.hpp>
#include <augur/detail/node.hpp>
#include <augur/detail/unicode_data.hpp>

#include <algorithm>
#include <bit>
#include <cstring>
#include <string_view>

namespace augur::detail {

struct word {
  std::uint32_t id = no_word;
  const char* end = nullptr;
};

/// The length of the character at `at` if it is in `set`, else 0.
constexpr unsigned length_in(const range_set& set, const char* at, const char* end) {
  const decoded next = decode(at, end);
  return next.length != 0 && set.contains(next.value) ? next.length : 0;
}

class word_table {
 public:
  AUGUR_NOINLINE constexpr word_table(range_set start, range_set rest, bool case_sensitive, bool use_vectors)
      : start_(std::move(start)),
        rest_(std::move(rest)),
        case_sensitive_(case_sensitive),
        ascii_start_(table_of(single_bytes(start_, last_ascii))),
        ascii_rest_(make_byte_run(single_bytes(rest_, last_ascii), false, use_vectors)),
        slots_(std::size_t{1} << (64 - shift_)) {}

  /// The number of `text`, which is listed if it is new.
  AUGUR_NOINLINE constexpr std::uint32_t list(std::string_view text) {
    constexpr std::size_t slots_per_word = 8;
    spelling key(text.begin(), text.end());
    if (!case_sensitive_) key = fold_case<spelling>(text);
    if (const std::uint32_t known = find(view_of(key)); known != other_word) return known;
    const auto id = static_cast<std::uint32_t>(texts_.size());
    longest_ = (std::max)(longest_, key.size());
    texts_.push_back(std::move(key));
    reserved_.push_back(0);
    if (texts_.size() * slots_per_word > slots_.size()) {
      slots_ = lean_vector<slot>(std::size_t{1} << (64 - --shift_));
      for (std::uint32_t earlier = other_word + 1; earlier < id; ++earlier) place(earlier);
    }
    place(id);
    return id;
  }

  constexpr void reserve(std::string_view text) { reserved_[list(text)] = 1; }

  [[nodiscard]] constexpr bool is_word(std::string_view text) const {
    const char* const end = text.data() + text.size();
    return !text.empty() && skip_word(text.data(), end) == end;
  }

  [[nodiscard]] constexpr bool ends_in_word_character(std::string_view text) const {
    if (text.empty()) return false;
    const char* const end = text.data() + text.size();
    const char* last = end - 1;
    while (last != text.data() && is_continuation(byte_at(last))) --last;
    return continues_at(last, end);
  }

  AUGUR_NOINLINE [[nodiscard]] constexpr bool continues_at(const char* at, const char* end) const {
    return length_in(rest_, at, end) != 0;
  }

  [[nodiscard]] constexpr bool surely_ends_at(std::size_t symbol) const {
    return symbol <= last_ascii && ascii_rest_.members[symbol] == byte_run::outside;
  }

  [[nodiscard]] constexpr bool is_identifier(std::uint32_t id) const { return reserved_[id] == 0; }
  [[nodiscard]] constexpr std::size_t size() const { return texts_.size(); }
  [[nodiscard]] constexpr std::string_view text(std::uint32_t id) const { return view_of(texts_[id]); }
  [[nodiscard]] constexpr const range_set& start() const { return start_; }
  [[nodiscard]] constexpr const range_set& rest() const { return rest_; }
  [[nodiscard]] constexpr bool is_case_sensitive() const { return case_sensitive_; }

  /// The characters with which word `id` can start; for `other_word`, any word.
  AUGUR_NOINLINE [[nodiscard]] constexpr range_set first_characters(std::uint32_t id) const {
    if (id == other_word) return start_;
    const std::string_view listed = text(id);
    const char32_t first = decode(listed.data(), listed.data() + listed.size()).value;
    if (case_sensitive_) return {first, first};
    return case_variants(first);
  }

  /// The end of the longest word at `at`; or `at`.
  AUGUR_NOINLINE [[nodiscard]] constexpr const char* skip_word(const char* at, const char* end) const {
    if (at == end) return at;
    unsigned length = ascii_start_[byte_at(at)];
    if (length == 0 && byte_at(at) > last_ascii) length = length_in(start_, at, end);
    while (length != 0) {
      at = ascii_rest_.skip(ascii_rest_, at + length, end);
      length = at != end && byte_at(at) > last_ascii ? length_in(rest_, at, end) : 0;
    }
    return at;
  }

  /// The longest word at `at`.
  [[nodiscard]] constexpr word read(const char* at, const char* end) const {
    if (at == end || ascii_start_[byte_at(at)] == 0) return read_any(at, end);
    const char* const stop = ascii_rest_.skip(ascii_rest_, at + 1, end);
    if (stop != end && byte_at(stop) > last_ascii) return read_any(at, end);
    return {case_sensitive_ ? find({at, stop}, end) : find_folded({at, stop}), stop};
  }

 private:
  using spelling = lean_vector<char>;  // g++ 12 cannot move a short `std::string` in constant evaluation

  static constexpr std::string_view view_of(const spelling& bytes) { return {bytes.data(), bytes.size()}; }

  AUGUR_NOINLINE [[nodiscard]] constexpr word read_any(const char* at, const char* end) const {
    const char* const stop = skip_word(at, end);
    const std::string_view text{at, stop};
    if (text.empty()) return {};
    if (case_sensitive_) return {find(text), stop};
    // Folding shortens a character to a third at most.
    return {text.size() > 3 * longest_ ? other_word : find(view_of(fold_case<spelling>(text))), stop};
  }

  /// A word of up to eight bytes is known by its `head` and size, so the usual look-up is one comparison.
  struct slot {
    std::uint64_t head = 0;
    std::uint32_t id = other_word;
    std::uint16_t size = 0;     // modulo 2^16
    bool needs_search = false;  // a word that belongs here is longer, or stands further on
  };

  [[nodiscard]] constexpr std::size_t home_of(std::uint64_t head, std::size_t size) const {
    return static_cast<std::size_t>((head + size) * 0x9E3779B97F4A7C15ULL >> shift_);
  }

  /// `end` is that of the memory that may be read.
  static constexpr std::uint64_t head_of(std::string_view text, const char* end) {
    std::uint64_t head = 0;
    if (std::is_constant_evaluated()) {
      for (const char& each : text.substr(0, sizeof head)) head = head << 8U | byte_at(&each);
      return head;
    }
    if (std::endian::native != std::endian::little || end - text.data() < std::ptrdiff_t{sizeof head})
        [[unlikely]] {
      std::memcpy(&head, text.data(), (std::min)(text.size(), sizeof head));
      return head;
    }
    std::memcpy(&head, text.data(), sizeof head);
    return head & ~std::uint64_t{0} >> (64 - 8 * (std::min)(text.size(), sizeof head));
  }

  [[nodiscard]] constexpr std::uint32_t find(std::string_view text, const char* end) const {
    const std::uint64_t head = head_of(text, end);
    const slot& home = slots_[home_of(head, text.size())];
    if (home.needs_search) [[unlikely]] {
      return search(text, head);
    }
    return ((home.head ^ head) | (home.size ^ text.size())) == 0 ? home.id : other_word;
  }

  [[nodiscard]] constexpr std::uint32_t find(std::string_view text) const {
    return find(text, text.data() + text.size());
  }
  /// Long words may have one head, so their ends decide where they go from there.
  [[nodiscard]] constexpr std::size_t next_slot(std::size_t index, std::string_view text) const {
    const std::string_view tail = text.substr(text.size() - (std::min)(text.size(), sizeof(std::uint64_t)));
    return (index + (home_of(head_of(tail, tail.data() + tail.size()), 0) | 1U)) & (slots_.size() - 1);
  }

  AUGUR_NOINLINE [[nodiscard]] constexpr std::uint32_t search(std::string_view text,
                                                              std::uint64_t head) const {
    std::size_t index = home_of(head, text.size());
    while (slots_[index].id != other_word
           && (slots_[index].head != head || this->text(slots_[index].id) != text))
      index = next_slot(index, text);
    return slots_[index].id;
  }

  /// `text` is ASCII.
  AUGUR_NOINLINE [[nodiscard]] constexpr std::uint32_t find_folded(std::string_view text) const {
    std::array<char, 32> folded{};
    if (text.size() > longest_) return other_word;
    if (text.size() > folded.size()) return find(view_of(fold_case<spelling>(text)));
    std::transform(text.begin(), text.end(), folded.begin(), [](char each) {
      return each >= 'A' && each <= 'Z' ? static_cast<char>(each | ' ') : each;
    });
    return find({folded.data(), text.size()}, folded.data() + folded.size());
  }

  constexpr void place(std::uint32_t id) {
    const std::string_view text = this->text(id);
    const std::uint64_t head = head_of(text, text.data() + text.size());
    std::size_t index = home_of(head, text.size());
    if (text.size() > sizeof head || slots_[index].id != other_word) slots_[index].needs_search = true;
    while (slots_[index].id != other_word) index = next_slot(index, text);
    slots_[index] = {head, id, static_cast<std::uint16_t>(text.size()),
                     slots_[index].needs_search || text.size() > sizeof head};
  }

  range_set start_;
  range_set rest_;
  bool case_sensitive_;
  symbol_table ascii_start_;
  byte_run ascii_rest_;
  unsigned shift_ = 56;  // leaves as many bits as `slots_` needs
  std::size_t longest_ = 0;
  lean_vector<spelling> texts_{spelling{}, spelling{}};  // folded, unless case matters
  lean_vector<std::uint8_t> reserved_{1, 0};
  lean_vector<slot> slots_;
};

}  // namespace augur::detail
