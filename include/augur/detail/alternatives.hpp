#pragma once

// Turns the body of a rule or `any_parser` into a list of top-level alternatives, each a function of its own.

#include <augur/choice.hpp>
#include <augur/detail/definitions.hpp>
#include <augur/precedence.hpp>

#include <memory>
#include <utility>

namespace augur {
template <class T, class State>
class any_parser;
}  // namespace augur

namespace augur::detail {

template <class T, class... Parts>
concept brace_constructible = requires(Parts&&... parts) { T{std::forward<Parts>(parts)...}; };

template <class Member, class Variant>
inline constexpr bool is_member_of = false;
template <class Member, class... Ts>
inline constexpr bool is_member_of<Member, std::variant<Ts...>> = (0 + ... + std::is_same_v<Member, Ts>) == 1;

/// Constructors that would compile and surprise: a variant's default, which is its first member, and a
/// container's `(size, value)`, which makes 97 letters out of `letter >> letter`.
template <class T, class... Parts>
inline constexpr bool misconstructs = is_variant<T> && sizeof...(Parts) == 0;
template <class T, std::integral First, class... Rest>
  requires requires { typename T::allocator_type; }
inline constexpr bool misconstructs<T, First, Rest...> =
    !brace_constructible<std::initializer_list<typename T::value_type>, First, Rest...>;

template <class... Parts>
using whole_of = std::conditional_t<sizeof...(Parts) == 0, std::monostate, object_of<values<Parts...>>>;

enum class construction {
  impossible,
  already_reported,
  as_member,
  by_conversion,
  by_braces,
  by_parentheses,
  by_visit
};

template <class T, class Variant>
inline constexpr bool each_member_can_become = false;

/// Braces come first, so that a vector made from two numbers holds them.
template <class T, class... Parts>
consteval construction construction_of() {
  constexpr bool is_single = sizeof...(Parts) == 1;
  constexpr bool is_sound = !misconstructs<T, Parts...>;
  if constexpr (holds_unfit_value<values<Parts...>>) {
    return construction::already_reported;
  } else if constexpr (is_member_of<whole_of<Parts...>, T>) {
    return construction::as_member;
  } else if constexpr (is_single && (std::is_convertible_v<Parts, T> && ...)) {
    return construction::by_conversion;
  } else if constexpr (is_sound && brace_constructible<T, Parts...>) {
    return construction::by_braces;
  } else if constexpr (is_sound && std::is_constructible_v<T, Parts...>) {
    return construction::by_parentheses;
  } else if constexpr (is_single && (each_member_can_become<T, Parts> && ...)) {
    return construction::by_visit;
  } else {
    return construction::impossible;
  }
}

template <class T, class... Members>
inline constexpr bool each_member_can_become<T, std::variant<Members...>> =
    ((construction_of<T, Members>() != construction::impossible) && ...);

template <class T, class List>
inline constexpr bool can_become = true;
template <class T, class... Parts>
  requires(!std::is_same_v<values<Parts...>, values<T>>)
inline constexpr bool can_become<T, values<Parts...>> =
    construction_of<T, Parts...>() != construction::impossible;

template <class T, class... Parts>
constexpr void construct(std::optional<T>& slot, Parts&&... parts) {
  constexpr construction way = construction_of<T, Parts...>();
  if constexpr (way == construction::as_member) {
    slot.emplace(std::in_place_type<whole_of<Parts...>>, std::forward<Parts>(parts)...);
  } else if constexpr (way == construction::by_braces) {
    slot.emplace(T{std::forward<Parts>(parts)...});
  } else if constexpr (way == construction::by_conversion || way == construction::by_parentheses) {
    slot.emplace(std::forward<Parts>(parts)...);
  } else if constexpr (way == construction::by_visit) {
    std::visit([&](auto&& member) { detail::construct(slot, std::forward<decltype(member)>(member)); },
               std::forward<Parts>(parts)...);
  }
}

/// Runs an alternative, and makes its rule's value from its own.
template <class T, class P, class State, class Form>
AUGUR_ALWAYS_INLINE constexpr const char* run_to_make(std::optional<T>& slot, const P& p, context& c,
                                                      sites<State, Form> here, const char* at) {
  if constexpr (std::is_same_v<values_of<P, State>, values<T>>) {
    return p.run(c, here, at, into_slot(slot));
  } else {
    return run_then(p, c, here, at, [&](auto&&... parts) {
      detail::construct(slot, std::forward<decltype(parts)>(parts)...);
    });
  }
}

template <class T, class State, class P>
const char* run_alternative(const void* erased, context& c, const site* first, const char* at,
                            [[maybe_unused]] void* out) {
  const P& p = *static_cast<const P*>(erased);
  const sites<State> here{first};
  if constexpr (!std::is_void_v<T>) {
    if (auto* const slot = static_cast<std::optional<T>*>(out)) return run_to_make(*slot, p, c, here, at);
  }
  return p.run(c, here, at, ignoring{});
}

/// Runs an alternative of an `any_parser<From>` where a `T` is wanted.
template <class T, class From>
const char* run_converted(const void* erased, context& c, const site* first, const char* at, void* out) {
  const alternative& inner = *static_cast<const alternative*>(erased);
  if (out == nullptr) return inner.run(inner.parser, c, first, at, nullptr);
  store<returned<From>> found;
  if constexpr (std::is_void_v<From>) {
    at = inner.run(inner.parser, c, first, at, nullptr);
  } else {
    at = inner.run(inner.parser, c, first, at, std::addressof(slot_of(found.out())));
  }
  if (at == nullptr) return nullptr;
  found.pass_to([&](auto&&... parts) {
    detail::construct(*static_cast<std::optional<T>*>(out), std::forward<decltype(parts)>(parts)...);
  });
  return at;
}

/// Cold, so that the compiler spends little time on what runs once.
template <class State, class P>
AUGUR_COLD void lower_erased(const void* erased, builder& b) {
  static_cast<const P*>(erased)->lower(lowering<State>{&b});
}

template <class T, class RuleState>
struct rule_call;

template <class T, class P>
inline constexpr bool passes_on = false;
template <class T, class Called, class RuleState>
inline constexpr bool passes_on<T, rule_call<Called, RuleState>> =
    std::is_void_v<T> || std::is_same_v<T, Called>;

template <class T, class State, class P>
constexpr void check_alternative() {
  // Checked here, and not in `construct`, where the message would be twice as long.
  if constexpr (!std::is_void_v<T>) {
    static_assert(
        can_become<T, values_of<P, State>>,
        "augur: an alternative's values cannot become the rule's type; add .map(f) or .to(v) to it");
  }
}

/// Flattens choices, `right`, `same_level` and `any_parser`.
template <class T, class State>
struct alternative_lister {
  alternative_list& listed;

  template <class P>
  void add(const P& p) const {
    check_alternative<T, State, P>();
    add_alternative(listed, {&p, &run_alternative<T, State, P>, &lower_erased<State, P>, P::traits.sites,
                             passes_on<T, P>});
  }

  template <class... Ps>
  void add(const choice_of<Ps...>& choice) const {
    hana::unpack(choice.alternatives, [this](const Ps&... each) { (add(each), ...); });
  }

  template <class P>
  void add(const choice_among<P>& choice) const {
    for (const P& each : choice.alternatives) add(each);
  }

  template <class P, rank Rank>
  void add(const ranked<P, Rank>& marked) const {
    const std::size_t first = count_of(listed);
    add(marked.operand);
    (Rank == rank::right ? mark_right : mark_same_level)(listed, first);
  }

  template <class From, class OwnState>
    requires((std::is_void_v<T> || can_become<T, returned<From>>)
             && (std::is_void_v<OwnState> || std::is_same_v<OwnState, State>))
  void add(const any_parser<From, OwnState>& erased) const {
    if constexpr (std::is_void_v<T> || std::is_same_v<T, From>) {
      add_alternatives(listed, erased.inner, nullptr);
    } else {
      add_alternatives(listed, erased.inner, &run_converted<T, From>);
    }
  }
};

template <class T, class State, class P>
AUGUR_COLD void list_alternatives(const void* erased, alternative_list& listed) {
  alternative_lister<T, State>{listed}.add(*static_cast<const P*>(erased));
}

template <class P>
void destroy_erased(const void* erased) {
  delete static_cast<const P*>(erased);
}

template <class P>
std::shared_ptr<const void> share_erased(P p) {
  return share(new P(std::move(p)), &destroy_erased<P>);
}

/// False after an assertion has failed.
template <class State, class P>
constexpr bool check_state() {
  constexpr bool has_state = !P::traits.needs_state || !std::is_void_v<State>;
  constexpr bool states_agree = !P::traits.calls_rule_with_state || std::is_same_v<typename P::state, State>;
  static_assert(states_agree,
                "augur: a rule with a state is used where the state is missing or different; declare the "
                "outer rule or parser with the same State");
  static_assert(
      has_state || !states_agree,
      "augur: .act needs a state, as does a predicate or scanner that cannot be called without one; "
      "declare rule<T, State>, parser<T, State> or static_rule<name, T, State>");
  return has_state && states_agree;
}

template <class T, class State, class P>
rule_body make_rule_body(P p) {
  rule_body body{{share_erased(std::move(p))}};
  if constexpr (!std::is_void_v<T>) body.value = &slot_of_type<T>::kind;
  if constexpr (check_state<State, P>()) body.expression.list = &list_alternatives<T, State, P>;
  return body;
}

}  // namespace augur::detail
