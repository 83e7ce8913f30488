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

struct lexicon_options {
  struct delimiters {
    std::string open{};
    std::string close{};
  };

  std::string line_comment{};
  delimiters block_comment{};
  bool nested_comments = false;
  detail::any_char_set word_start{{'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
  detail::any_char_set word_rest{{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
  std::vector<std::string> reserved{};
  std::vector<std::string> operators{};
  bool case_sensitive = true;
};

}  // namespace augur
