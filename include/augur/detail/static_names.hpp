#pragma once

#include <augur/detail/ids.hpp>
#include <augur/detail/portability.hpp>

#include <string_view>
#include <type_traits>

namespace augur::detail {

template <class>
class AUGUR_API basic_builder;
class static_lexicon_base;
struct layout_code;
struct variable_definition;

/// For constant evaluation. Under its sanitizers g++ cannot tell that two inline variables differ, though it
/// can that one is itself.
constexpr bool is_same_object(const void* a, const void* b) {
  return std::is_constant_evaluated() ? AUGUR_IS_CONSTANT_AND(a == b) : a == b;
}

/// Each type of static rule has one.
struct static_rule_name {
  std::string_view text;
};

struct used_lexicon {
  const static_lexicon_base* words;
  const layout_code* layout;
};

/// Finds what the expressions of a static grammar refer to: a rule by its name, and the rest by address.
class static_names {
 public:
  constexpr virtual variable_id find_variable(basic_builder<void>& b, const variable_definition& used) = 0;
  // Each takes one site.
  constexpr virtual void lower_call(basic_builder<void>& b, const static_rule_name& rule) = 0;
  constexpr virtual void lower_lexeme(basic_builder<void>& b, used_lexicon owner, std::string_view text,
                                      bool is_closing_bracket) = 0;
  constexpr virtual void lower_identifier(basic_builder<void>& b, used_lexicon owner) = 0;
  constexpr virtual void lower_layout(basic_builder<void>& b, used_lexicon owner) = 0;

 protected:
  ~static_names() = default;
};

}  // namespace augur::detail
