#pragma once

#include <augur/detail/builder.hpp>

#include <concepts>
#include <string>
#include <vector>

namespace augur {
namespace detail {

/// A character set with its type erased.
struct any_char_set {
  range_set members;
  const char* fault = nullptr;

  template <class Set>
    requires std::same_as<typename Set::unit, char32_t>
  any_char_set(const Set& set) {
    builder b;
    members = set.members.evaluate(b);
    fault = b.fault;
  }

  any_char_set(char32_t only) : members(only, only) {}
  AUGUR_API any_char_set(std::initializer_list<code_range> sorted);
};

}  // namespace detail

/// What a `lexicon` knows of a language. All fields are optional.
struct lexicon_options {
  /// The two ends of a block comment.
  struct delimiters {
    std::string open{};   ///< Such as `(*`.
    std::string close{};  ///< Such as `*)`.
  };

  /// One of several kinds of block comment.
  struct comment_kind {
    std::string open{};   ///< Such as `(*`.
    std::string close{};  ///< Such as `*)`.
    bool nested = false;  ///< Whether it may hold comments of its own kind.
  };

  std::string line_comment{};    ///< The opener of a comment that ends at CR or LF.
  delimiters block_comment{};    ///< One that is not closed is an error.
  bool nested_comments = false;  ///< Whether every block comment may hold comments of its own kind.
  /// The characters that a word can start with.
  detail::any_char_set word_start{{'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
  /// The characters that can go on a word.
  detail::any_char_set word_rest{{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
  std::vector<std::string> reserved{};         ///< Words that are no identifiers.
  std::vector<std::string> operators{};        ///< Symbols that hide their prefixes, as `<=` hides `<`.
  bool case_sensitive = true;                  ///< For keywords and reserved words.
  std::vector<std::string> line_comments{};    ///< Several kinds, beside `line_comment`.
  std::vector<comment_kind> block_comments{};  ///< Several kinds, beside `block_comment`.
};

}  // namespace augur
