#pragma once

// The rules of a static grammar, and their definitions.

#include <augur/detail/alternatives.hpp>
#include <augur/detail/runtime.hpp>

namespace augur {
namespace detail {

/// A string literal as a template's argument.
template <std::size_t Size>
struct fixed_text {
  char text[Size]{};

  constexpr fixed_text() = default;
  constexpr fixed_text(const char (&literal)[Size]) {
    for (std::size_t i = 0; i < Size; ++i) text[i] = literal[i];
  }

  [[nodiscard]] constexpr std::string_view view() const { return {text, Size - 1}; }
};

template <class Rule, class P>
struct static_definition {
  using rule = Rule;
  using body_type = P;
  using state_without_code =
      std::conditional_t<std::is_void_v<typename Rule::state>, without_code, typename Rule::state>;

  P body;
};

template <class T>
inline constexpr bool is_static_definition = false;
template <class Rule, class P>
inline constexpr bool is_static_definition<static_definition<Rule, P>> = true;

template <class T, class State, class P>
constexpr void check_alternatives(const P* /*body*/) {
  check_alternative<T, State, P>();
}

template <class T, class State, class... Ps>
constexpr void check_alternatives(const choice_of<Ps...>* body);

template <class T, class State, class P, rank Rank>
constexpr void check_alternatives(const ranked<P, Rank>* /*body*/) {
  check_alternatives<T, State>(static_cast<const P*>(nullptr));
}

template <class T, class State, class... Ps>
constexpr void check_alternatives(const choice_of<Ps...>* /*body*/) {
  (check_alternatives<T, State>(static_cast<const Ps*>(nullptr)), ...);
}

}  // namespace detail

/// A named, possibly recursive rule of a `static_grammar`, which yields `T`. It holds nothing: the name is
/// the rule.
template <detail::fixed_text Name, class T = void, class State = void>
struct static_rule : detail::expression<static_rule<Name, T, State>> {
  /// The rule's definition, to be listed in a `static_grammar`.
  template <detail::operand P>
  // NOLINTNEXTLINE(misc-unconventional-assign-operator): a constant cannot be assigned to
  [[nodiscard]] constexpr detail::static_definition<static_rule, detail::parser_for<P>> operator=(
      P&& body) const {
    return define(std::forward<P>(body));
  }

  /// The same.
  template <detail::operand P>
  [[nodiscard]] constexpr detail::static_definition<static_rule, detail::parser_for<P>> define(
      P&& body) const {
    static_cast<void>(detail::check_state<State, detail::parser_for<P>>());
    detail::check_alternatives<T, State>(static_cast<const detail::parser_for<P>*>(nullptr));
    return {detail::as_parser(std::forward<P>(body))};
  }

  // The rest is what every expression has, and is not public.

  static constexpr detail::parser_traits traits{.sites = 1,
                                                .needs_grammar = true,
                                                .calls_rule_with_state = !std::is_void_v<State>,
                                                .is_plain_call = true};
  static constexpr detail::static_rule_name name{Name.view()};
  using value_type = T;
  using state = State;
  template <class Outer>
  using yields = detail::returned<T>;

  template <class Outer>
  constexpr void lower(detail::lowering<Outer> b) const {
    static_assert(std::is_void_v<State> || std::is_same_v<State, Outer>,
                  "augur: one expression uses rules with different states; declare them with the same State");
    b->add_static_call(name);
  }

  template <class Outer, class Form, class Out>
  constexpr const char* run([[maybe_unused]] detail::context& c,
                            [[maybe_unused]] detail::sites<Outer, Form> here, [[maybe_unused]] const char* at,
                            [[maybe_unused]] Out out) const {
    if constexpr (detail::is_matching<Out>) {
      return nullptr;
    } else if constexpr (std::is_same_v<Form, detail::linked_form>) {
      return detail::call_rule(c, *here, at, detail::erased_slot(out));
    } else {
      return Form::template call<static_rule>(c, *here, at, out);
    }
  }
};

/// In one of `e`'s own alternatives: an operand that takes only the operators that bind tighter.
template <detail::fixed_text Name, class T, class State>
constexpr detail::tighter_call<static_rule<Name, T, State>> tighter(static_rule<Name, T, State> e) {
  return {{}, e};
}

namespace detail {

template <class T, fixed_text Name, class Called, class RuleState>
inline constexpr bool passes_on<T, static_rule<Name, Called, RuleState>> =
    std::is_void_v<T> || std::is_same_v<T, Called>;

/// What `right` and `same_level` say of the next alternative.
struct precedence_marks {
  bool groups_right = false;
  bool shares_level = false;
  bool is_one_level = false;  // so the one after it shares its level
};

/// Calls `visit(alternative, marks)` for each top-level one, as `alternative_lister` finds them.
template <class P>
constexpr void for_each_alternative(const P& p, precedence_marks& marks, auto& visit) {
  visit(p, marks);
  marks.shares_level = marks.is_one_level;
}

template <class P, rank Rank>
constexpr void for_each_alternative(const ranked<P, Rank>& marked, precedence_marks& marks, auto& visit) {
  precedence_marks inner = marks;
  (Rank == rank::right ? inner.groups_right : inner.is_one_level) = true;
  for_each_alternative(marked.operand, inner, visit);
  marks.shares_level = marks.is_one_level;
}

template <class... Ps>
constexpr void for_each_alternative(const choice_of<Ps...>& choice, precedence_marks& marks, auto& visit) {
  hana::unpack(choice.alternatives,
               [&](const Ps&... each) { (for_each_alternative(each, marks, visit), ...); });
}

template <class P>
constexpr void for_each_alternative(const P& p, auto visit) {
  precedence_marks marks;
  for_each_alternative(p, marks, visit);
}

template <class P>
inline constexpr std::uint32_t alternative_count = 1;
template <class P, rank Rank>
inline constexpr std::uint32_t alternative_count<ranked<P, Rank>> = alternative_count<P>;
template <class... Ps>
inline constexpr std::uint32_t alternative_count<choice_of<Ps...>> = (0 + ... + alternative_count<Ps>);

}  // namespace detail
}  // namespace augur
