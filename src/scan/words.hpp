#pragma once

// A lexicon's words. One scan and one hash probe tell a word from all of the lexicon's keywords.

#include "scan/byte_run.hpp"

#include <augur/detail/node.hpp>

#include <algorithm>
#include <bit>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

namespace augur::detail {

struct word {
  std::uint32_t id = no_word;
  const char* end = nullptr;
};

class word_table {
 public:
  word_table(range_set start, range_set rest, bool case_sensitive, bool use_vectors);

  /// The number of `text`, which is listed if it is new.
  std::uint32_t list(std::string_view text);
  void reserve(std::string_view text) { reserved_[list(text)] = 1; }

  [[nodiscard]] bool is_word(std::string_view text) const;
  [[nodiscard]] bool ends_in_word_character(std::string_view text) const;
  [[nodiscard]] bool continues_at(const char* at, const char* end) const;

  [[nodiscard]] bool surely_ends_at(std::size_t symbol) const {
    return symbol <= last_ascii && ascii_rest_.members[symbol] == byte_run::outside;
  }

  [[nodiscard]] bool is_identifier(std::uint32_t id) const { return reserved_[id] == 0; }
  [[nodiscard]] std::size_t size() const { return texts_.size(); }
  [[nodiscard]] const std::string& text(std::uint32_t id) const { return texts_[id]; }
  [[nodiscard]] const range_set& start() const { return start_; }
  [[nodiscard]] const range_set& rest() const { return rest_; }
  [[nodiscard]] bool is_case_sensitive() const { return case_sensitive_; }

  /// The characters with which word `id` can start; for `other_word`, any word.
  [[nodiscard]] range_set first_characters(std::uint32_t id) const;

  /// The end of the longest word at `at`; or `at`.
  [[nodiscard]] const char* skip_word(const char* at, const char* end) const;

  /// The longest word at `at`.
  [[nodiscard]] word read(const char* at, const char* end) const {
    if (at == end || ascii_start_[byte_at(at)] == 0) return read_any(at, end);
    const char* const stop = ascii_rest_.skip(ascii_rest_, at + 1, end);
    if (stop != end && byte_at(stop) > last_ascii) return read_any(at, end);
    return {case_sensitive_ ? find({at, stop}, end) : find_folded({at, stop}), stop};
  }

 private:
  [[nodiscard]] word read_any(const char* at, const char* end) const;

  /// A word of up to eight bytes is known by its `head` and size, so the usual look-up is one comparison.
  struct slot {
    std::uint64_t head = 0;
    std::uint32_t id = other_word;
    std::uint16_t size = 0;     // modulo 2^16
    bool needs_search = false;  // a word that belongs here is longer, or stands further on
  };

  [[nodiscard]] std::size_t home_of(std::uint64_t head, std::size_t size) const {
    return static_cast<std::size_t>((head + size) * 0x9E3779B97F4A7C15ULL >> shift_);
  }

  /// `end` is that of the memory that may be read.
  static std::uint64_t head_of(std::string_view text, const char* end) {
    std::uint64_t head = 0;
    if (std::endian::native != std::endian::little || end - text.data() < std::ptrdiff_t{sizeof head})
        [[unlikely]] {
      std::memcpy(&head, text.data(), std::min(text.size(), sizeof head));
      return head;
    }
    std::memcpy(&head, text.data(), sizeof head);
    return head & ~std::uint64_t{0} >> (64 - 8 * std::min(text.size(), sizeof head));
  }

  [[nodiscard]] std::uint32_t find(std::string_view text, const char* end) const {
    const std::uint64_t head = head_of(text, end);
    const slot& home = slots_[home_of(head, text.size())];
    if (home.needs_search) [[unlikely]] {
      return search(text, head);
    }
    return ((home.head ^ head) | (home.size ^ text.size())) == 0 ? home.id : other_word;
  }

  [[nodiscard]] std::uint32_t find(std::string_view text) const {
    return find(text, text.data() + text.size());
  }
  [[nodiscard]] std::size_t next_slot(std::size_t index, std::string_view text) const;
  [[nodiscard]] std::uint32_t search(std::string_view text, std::uint64_t head) const;
  [[nodiscard]] std::uint32_t find_folded(std::string_view text) const;
  void place(std::uint32_t id);

  range_set start_;
  range_set rest_;
  bool case_sensitive_;
  symbol_table ascii_start_;
  byte_run ascii_rest_;
  unsigned shift_ = 56;  // leaves as many bits as `slots_` needs
  std::size_t longest_ = 0;
  std::vector<std::string> texts_{2};  // folded, unless case matters
  std::vector<std::uint8_t> reserved_{1, 0};
  std::vector<slot> slots_;
};

}  // namespace augur::detail
