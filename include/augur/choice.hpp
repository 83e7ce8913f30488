#pragma once

// Alternatives and options.

#include <augur/chars.hpp>
#include <augur/transform.hpp>

#include <vector>

namespace augur {
namespace detail {

/// Runs one alternative of a choice that yields `Merged`.
template <class Merged, class P, class State, class Form, class Out>
constexpr const char* run_merged(const P& p, context& c, sites<State, Form> here, const char* at, Out out) {
  if constexpr (std::is_same_v<values_of<P, State>, Merged>) {
    return p.run(c, here, at, out);
  } else if constexpr (yields_nothing<P, State>) {
    detail::yield(out, std::in_place_type<std::monostate>);
    return p.run(c, here, at, ignoring{});
  } else {
    std::optional<value_of<P, State>> found;
    at = run_into(p, c, here, at, found);
    if (at == nullptr) return nullptr;
    with_member(
        [&]<class T>(T&& member) { detail::yield(out, std::in_place_type<T>, std::forward<T>(member)); },
        std::move(*found));
    return at;
  }
}

template <class... Ps>
struct choice_of : expression<choice_of<Ps...>> {
  static constexpr parser_traits traits = enclosing<Ps...>(1);
  using state = state_of<Ps...>;
  template <class State>
  using yields = typename merged<values_of<Ps, State>...>::type;

  hana::basic_tuple<Ps...> alternatives;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open(node{node_type::choice}, 1);
    hana::unpack(alternatives, [b](const Ps&... each) { ((each.lower(b), b->end_operand()), ...); });
    b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    return run_chosen(decide<Out>(c, *here, at), c, here, at, out, std::index_sequence_for<Ps...>{});
  }

 private:
  static_assert(sizeof...(Ps) < unsettled,
                "augur: put so many alternatives in a range, and use choice(range)");
  static constexpr auto offsets = site_offsets<Ps...>(1);

  template <std::size_t I, class State, class Form, class Out>
  constexpr const char* run_one(context& c, sites<State, Form> here, const char* at, Out out) const {
    constexpr std::uint32_t offset = offsets[I];
    if constexpr (wants_values<Out>) {
      return run_merged<yields<State>>(hana::at_c<I>(alternatives), c, here + offset, at, out);
    } else {
      return hana::at_c<I>(alternatives).run(c, here + offset, at, out);
    }
  }

  template <class State, class Form, class Out, std::size_t... Is>
  constexpr const char* run_chosen(std::uint32_t chosen, context& c, sites<State, Form> here, const char* at,
                                   Out out, std::index_sequence<Is...> /*unused*/) const {
    const char* end = nullptr;
    static_cast<void>(((chosen == Is && (end = run_one<Is>(c, here, at, out), true)) || ...));
    return end;
  }
};

/// A choice whose alternatives have one type, and whose number only the run knows.
template <class P>
struct choice_among : expression<choice_among<P>> {
  static constexpr parser_traits traits = with_block<P>(2);
  using state = typename P::state;
  template <class State>
  using yields = values_of<P, State>;

  std::vector<P> alternatives;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open(node{node_type::choice}, 1);
    b->enter_block(alternatives.size() * P::traits.sites);
    for (const P& each : alternatives) {
      each.lower(b);
      b->end_operand();
    }
    b->leave_sites();
    b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    const std::uint32_t chosen = decide<Out>(c, *here, at);
    if (chosen == none || (is_matching<Out> && chosen == unsettled)) return nullptr;
    return alternatives[chosen].run(c, (here + 1).block() + std::size_t{chosen} * P::traits.sites, at, out);
  }
};

template <class P>
inline constexpr bool is_choice = false;
template <class... Ps>
inline constexpr bool is_choice<choice_of<Ps...>> = true;

/// Calls `use` with the alternatives of `x`, which is its own only alternative unless it is a choice.
template <class X, class Use>
constexpr auto with_alternatives(X&& x, Use use) {
  if constexpr (is_choice<std::remove_cvref_t<X>>) {
    return hana::unpack(std::forward<X>(x).alternatives, use);
  } else {
    return use(as_parser(std::forward<X>(x)));
  }
}

template <class... Ps>
constexpr choice_of<std::remove_cvref_t<Ps>...> make_choice(Ps&&... ps) {
  return {{}, hana::basic_tuple<std::remove_cvref_t<Ps>...>{std::forward<Ps>(ps)...}};
}

template <class A, class B>
constexpr auto either(A&& a, B&& b) {
  if constexpr (set_operands<A, B>) {
    return combine_sets<shared_unit<A, B>, united_members>(std::forward<A>(a), std::forward<B>(b));
  } else {
    return with_alternatives(std::forward<A>(a), [&]<class... As>(As&&... as) {
      return with_alternatives(std::forward<B>(b), [&]<class... Bs>(Bs&&... bs) {
        return make_choice(std::forward<As>(as)..., std::forward<Bs>(bs)...);
      });
    });
  }
}

/// The first that lets the parse finish. Of two sets, their union.
template <operand A, operand B>
  requires parser_expression<A> || parser_expression<B>
constexpr parser_expression auto operator|(A&& a, B&& b) {
  return either(std::forward<A>(a), std::forward<B>(b));
}

struct no_default {};

template <class Object, class Default>
struct option_values {
  static_assert(std::is_constructible_v<Object, const Default&>,
                "augur: maybe(p, v) needs a v that can become p's value");
  using type = values<Object>;
};
template <class Object>
struct option_values<Object, no_default> {
  using type = values<std::optional<Object>>;
};
template <>
struct option_values<void, no_default> {
  using type = values<>;
};

template <class P, class Default, bool IsLazy = false>
struct option : expression<option<P, Default, IsLazy>> {
  static constexpr parser_traits traits = enclosing<P>(1);
  using state = typename P::state;
  template <class State>
  using yields = typename option_values<value_of<P, State>, Default>::type;

  P operand;
  AUGUR_NO_UNIQUE_ADDRESS Default absent;

  /// The same option, preferring nothing.
  [[nodiscard]] constexpr option<P, Default, true> lazy() const& { return {{}, operand, absent}; }

  /// The same option, preferring nothing.
  [[nodiscard]] constexpr option<P, Default, true> lazy() && {
    return {{}, std::move(operand), std::move(absent)};
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open(node{node_type::option}, 1);
    operand.lower(b);
    b->close();
    if (IsLazy) b->last().mark_lazy();
    note_value(b, absent);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    const std::uint32_t chosen = decide<Out>(c, *here, at);
    if (chosen == 0) [[likely]] {
      return run_present(c, here + 1, at, out);
    }
    if (chosen != 1) [[unlikely]] {
      return nullptr;
    }
    yield_absent(out);
    return at;
  }

  template <class State, class Form, class Out>
  constexpr const char* run_present(context& c, sites<State, Form> inner, const char* at, Out out) const {
    if constexpr (!wants_values<Out>) {
      return operand.run(c, inner, at, out);
    } else if constexpr (std::is_same_v<Default, no_default>) {
      return run_into(operand, c, inner, at, slot_of(out).emplace());
    } else {
      return run_into(operand, c, inner, at, slot_of(out));
    }
  }

  template <class Out>
  constexpr void yield_absent(Out out) const {
    if constexpr (std::is_same_v<Default, no_default>) {
      detail::yield(out);
    } else {
      detail::yield(out, absent);
    }
  }
};

template <class Range>
concept operand_range = !operand<Range> && requires(Range& range) {
  { *std::begin(range) } -> operand;
  std::end(range);
};

}  // namespace detail

/// `first | rest...`, where all may be bare strings.
template <detail::operand First, detail::operand... Rest>
constexpr detail::parser_expression auto choice(First&& first, Rest&&... rest) {
  if constexpr (sizeof...(Rest) == 0) {
    return detail::as_parser(std::forward<First>(first));
  } else {
    return []<class Second, class... Others>(First&& a, Second&& b, Others&&... others) {
      return choice(detail::either(std::forward<First>(a), std::forward<Second>(b)),
                    std::forward<Others>(others)...);
    }(std::forward<First>(first), std::forward<Rest>(rest)...);
  }
}

/// A choice among the parsers or strings of a range, in its order. An empty one matches nothing.
template <detail::operand_range Range>
constexpr detail::parser_expression auto choice(Range&& range) {
  detail::choice_among<detail::parser_for<decltype(*std::begin(range))>> among;
  for (auto&& each : range)
    among.alternatives.push_back(detail::as_parser(std::forward<decltype(each)>(each)));
  return among;
}

/// `p` if the parse can go on after it, else nothing. Yields `std::optional`.
template <detail::operand P>
constexpr detail::option<detail::parser_for<P>, detail::no_default> maybe(P&& p) {
  return {{}, detail::as_parser(std::forward<P>(p)), {}};
}

/// Yields `p`'s value, or a copy of `absent`.
template <detail::operand P, class V>
constexpr detail::option<detail::parser_for<P>, V> maybe(P&& p, V absent) {
  return {{}, detail::as_parser(std::forward<P>(p)), std::move(absent)};
}

}  // namespace augur
