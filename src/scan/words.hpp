#pragma once

// A lexicon's words. One scan and one hash probe tell a word from all of the lexicon's keywords.

#include "scan/byte_run.hpp"

#include <augur/detail/node.hpp>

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

  /// The longest word at `at`.
  [[nodiscard]] word read(const char* at, const char* end) const {
    if (at == end || ascii_start_[byte_at(at)] == 0 || !case_sensitive_) return read_any(at, end);
    const char* const stop = ascii_rest_.skip(ascii_rest_, at + 1, end);
    return stop != end && byte_at(stop) > last_ascii ? read_any(at, end) : word{find({at, stop}), stop};
  }

 private:
  [[nodiscard]] const char* skip_word(const char* at, const char* end) const;
  [[nodiscard]] word read_any(const char* at, const char* end) const;
  [[nodiscard]] std::size_t slot_for(std::string_view text) const;

  static std::uint32_t length_bit(std::size_t length) { return 1U << (length % 32); }

  [[nodiscard]] std::uint32_t find(std::string_view text) const {
    return (lengths_[byte_at(text.data())] & length_bit(text.size())) == 0 ? other_word
                                                                           : slots_[slot_for(text)];
  }

  range_set start_;
  range_set rest_;
  bool case_sensitive_;
  symbol_table ascii_start_;
  byte_run ascii_rest_;
  std::array<std::uint32_t, 256> lengths_{};  // by first byte, a bit for each listed length modulo 32
  std::size_t longest_ = 0;
  std::vector<std::string> texts_{2};  // folded, unless case matters
  std::vector<std::uint8_t> reserved_{1, 0};
  std::vector<std::uint32_t> slots_;
};

}  // namespace augur::detail
