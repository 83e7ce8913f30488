#pragma once

// What a static lexicon knows of a language's words and operators. It is all in the object, which is a
// constant.

#include <augur/choice.hpp>
#include <augur/detail/definitions.hpp>
#include <augur/detail/lexicon/bounded.hpp>
#include <augur/detail/symbol_set.hpp>
#include <augur/detail/unicode_data.hpp>

namespace augur {
namespace detail {

/// A character set with its type erased, in constant evaluation.
struct constant_char_set {
  range_set members;

  template <class Set>
    requires std::same_as<typename Set::unit, char32_t>
  constexpr constant_char_set(const Set& set) {
    builder b;
    b.has_tables = true;
    b.unicode_members = &members_named;
    members = set.members.evaluate(b);
    if (b.has_guessed_set) mistake_in_grammar("the words of a static_lexicon cannot be made with satisfy");
  }

  constexpr constant_char_set(char32_t only) : members(only, only) {}
  constexpr explicit constant_char_set(range_set known) : members(std::move(known)) {}
};

}  // namespace detail

/// As `lexicon_options`, with views of string literals for its texts.
struct static_lexicon_options {
  /// The two ends of a block comment.
  struct delimiters {
    std::string_view open{};   ///< Such as `(*`.
    std::string_view close{};  ///< Such as `*)`.
  };

  /// One of several kinds of block comment.
  struct comment_kind {
    std::string_view open{};   ///< Such as `(*`.
    std::string_view close{};  ///< Such as `*)`.
    bool nested = false;       ///< Whether it may hold comments of its own kind.
  };

  std::string_view line_comment{};  ///< The opener of a comment that ends at CR or LF.
  delimiters block_comment{};       ///< One that is not closed is an error.
  bool nested_comments = false;     ///< Whether every block comment may hold comments of its own kind.
  /// The characters that a word can start with.
  detail::constant_char_set word_start = letter | '_';
  /// The characters that can go on a word.
  detail::constant_char_set word_rest = alnum | '_';
  std::vector<std::string_view> reserved{};       ///< Words that are no identifiers.
  std::vector<std::string_view> operators{};      ///< Symbols that hide their prefixes, as `<=` hides `<`.
  bool case_sensitive = true;                     ///< For keywords and reserved words.
  std::vector<std::string_view> line_comments{};  ///< Several kinds, beside `line_comment`.
  std::vector<comment_kind> block_comments{};     ///< Several kinds, beside `block_comment`.
};

namespace detail {

class word_characters {
 public:
  constexpr explicit word_characters(const range_set& members)
      : ascii_(table_of(single_bytes(members, last_ascii))) {
    for (const code_range range : members.ranges()) ranges_.push_back(range);
  }

  /// The length of the member at `at`, or 0.
  [[nodiscard]] constexpr unsigned length_at(const char* at, const char* end) const {
    if (at == end || byte_at(at) <= last_ascii) [[likely]] {
      return at != end ? ascii_[byte_at(at)] : 0;
    }
    return range_set::read_member(ranges_.begin(), ranges_.size(), at, end).length;
  }

  [[nodiscard]] constexpr range_set members() const {
    range_set made;
    for (const code_range range : ranges_) made.append(range);
    return made;
  }

 private:
  symbol_table ascii_;
  bounded<code_range, 1024> ranges_;
};

/// What is compiled for a lexicon's layout.
struct layout_code {
  void (*lower)(const static_lexicon_base& lexicon, builder& b);
  shape_function shape;  // takes a `used_lexicon`; null in a grammar that is `without_code`
  std::uint32_t sites;
};

class static_lexicon_base {
 public:
  /// All but the comments, which its layout has.
  [[nodiscard]] constexpr static_lexicon_options word_options() const {
    return {.word_start = constant_char_set{start_.members()},
            .word_rest = constant_char_set{rest_.members()},
            .reserved = {reserved_.begin(), reserved_.end()},
            .operators = {operators_.begin(), operators_.end()},
            .case_sensitive = is_case_sensitive_};
  }

  /// Whether inlined code can skip its layout.
  [[nodiscard]] constexpr bool has_shape() const { return has_shape_; }

  /// The end of the longest word at `at`; or `at`.
  [[nodiscard]] constexpr const char* skip_word(const char* at, const char* end) const {
    for (unsigned length = start_.length_at(at, end); length != 0; length = rest_.length_at(at, end))
      at += length;
    return at;
  }

  [[nodiscard]] constexpr bool continues_at(const char* at, const char* end) const {
    return rest_.length_at(at, end) != 0;
  }
  [[nodiscard]] constexpr bool is_case_sensitive() const { return is_case_sensitive_; }

  /// The end of a keyword, or null. Another case of a word's character need not be one.
  AUGUR_NOINLINE constexpr const char* match_any_case(std::string_view spelling, bool is_word, const char* at,
                                                      const char* end) const {
    const char* const after = skip_any_case(spelling, at, end);
    if (after == nullptr) return nullptr;
    return (is_word ? skip_word(at, end) == after : !continues_at(after, end)) ? after : nullptr;
  }

  [[nodiscard]] constexpr bool is_reserved(std::string_view word) const {
    if (!is_case_sensitive_) return reserved_.size() != 0 && is_listed(word);
    return (reserved_sizes_[byte_at(word.data())] & size_bit(word)) != 0 && is_listed(word);
  }

  /// Whether `text` starts with a listed operator of more than `size` bytes.
  AUGUR_NOINLINE [[nodiscard]] constexpr bool has_longer_operator(std::string_view text,
                                                                  std::size_t size) const {
    return std::any_of(operators_.begin(), operators_.end(),
                       [&](std::string_view each) { return each.size() > size && text.starts_with(each); });
  }

 protected:
  bool has_shape_ = true;

  constexpr explicit static_lexicon_base(const static_lexicon_options& options)
      : start_(options.word_start.members),
        rest_(options.word_rest.members),
        is_case_sensitive_(options.case_sensitive) {
    for (const std::string_view each : options.operators) operators_.push_back(each);
    for (const std::string_view each : options.reserved) {
      if (each.empty() || skip_word(each.data(), each.data() + each.size()) != each.data() + each.size())
        continue;
      reserved_.push_back(each);
      reserved_sizes_[byte_at(each.data())] |= size_bit(each);
    }
  }

  static_lexicon_base(const static_lexicon_base&) = default;
  static_lexicon_base& operator=(const static_lexicon_base&) = default;
  ~static_lexicon_base() = default;

 private:
  static constexpr std::uint32_t size_bit(std::string_view word) { return 1U << word.size() % 32; }

  AUGUR_NOINLINE [[nodiscard]] constexpr bool is_listed(std::string_view word) const {
    const char* const end = word.data() + word.size();
    return std::any_of(reserved_.begin(), reserved_.end(), [&](std::string_view each) {
      return is_case_sensitive_ ? each == word : skip_any_case(each, word.data(), end) == end;
    });
  }

  word_characters start_;
  word_characters rest_;
  bool is_case_sensitive_;
  bounded<std::string_view, 512> reserved_;
  std::array<std::uint32_t, 256> reserved_sizes_{};  // by the first byte, which spares most words the list
  bounded<std::string_view, 128> operators_;
};

}  // namespace detail
}  // namespace augur
