#pragma once

// Each of several parsers once, in any order.
//
// The ATN has one decision for each subset of the elements, which stands for those already seen: 2^n in place
// of n! orders. An element is lowered once, as a machine that all the decisions call.

#include <augur/choice.hpp>

#include <bit>

namespace augur {
namespace detail {

/// How a permutation treats an element: a `maybe` is left out, where any other parser must match.
template <class P>
struct element {
  static constexpr bool is_optional = false;
  static constexpr const P* body(const P& p) { return &p; }

  template <class State, class Out>
  static const char* run(const P& p, context& c, sites<State> here, const char* at, Out out) {
    return p.run(c, here, at, out);
  }

  template <class Out>
  static void leave_out(const P& /*p*/, Out /*out*/) {}
};

template <class P, class Default>
struct element<option<P, Default>> {
  static constexpr bool is_optional = true;
  static constexpr const P* body(const option<P, Default>& p) { return &p.operand; }

  template <class State, class Out>
  static const char* run(const option<P, Default>& p, context& c, sites<State> here, const char* at,
                         Out out) {
    return p.run_present(c, here, at, out);
  }

  template <class Out>
  static void leave_out(const option<P, Default>& p, Out out) {
    p.yield_absent(out);
  }
};

template <class... Lists>
struct joined_lists {
  using type = values<>;
};
template <class First, class... Rest>
struct joined_lists<First, Rest...> {
  using type = joined<First, typename joined_lists<Rest...>::type>;
};

template <class... Ps>
struct permuted : expression<permuted<Ps...>> {
  static_assert(sizeof...(Ps) <= 16,
                "augur: permutation takes at most 16 elements; use many(a | b | ...) and check for repeats");
  static constexpr parser_traits traits = enclosing<Ps...>(1);
  using state = state_of<Ps...>;
  template <class State>
  using yields = typename joined_lists<values_of<Ps, State>...>::type;

  hana::basic_tuple<Ps...> elements;

  template <class State>
  constexpr state_id lower(builder& b, site_index<State> here, state_id next) const {
    const auto machines = lower_elements(b, here, std::index_sequence_for<Ps...>{});
    const site_id block = b.add_block(here.id, all + 1);
    std::vector<state_id> decisions(all + 1, none);
    for (std::uint32_t seen = all + 1; seen-- > 0;) {
      const bool may_end = (seen | optional) == all;
      const auto missing = static_cast<std::size_t>(std::popcount(all & ~seen));
      decisions[seen] = b.open_choice(block + seen, missing + (may_end ? 1 : 0));
      b.net.states[decisions[seen]].part = role::permutation;
      std::size_t alternative = 0;
      for (std::size_t i = 0; i < sizeof...(Ps); ++i) {
        if ((seen >> i & 1U) != 0) continue;
        b.set_target(decisions[seen], alternative++, b.add(op::call, decisions[seen | 1U << i], machines[i]));
      }
      if (may_end) b.set_target(decisions[seen], alternative, next);
    }
    return decisions[0];
  }

  template <class State, class Out>
  const char* run(context& c, sites<State> here, const char* at, Out out) const {
    if constexpr (is_matching<Out>) {
      return nullptr;
    } else {
      return run_elements(c, here, at, out, std::index_sequence_for<Ps...>{});
    }
  }

 private:
  static constexpr auto offsets = site_offsets<Ps...>(1);
  static constexpr std::uint32_t all = (1U << sizeof...(Ps)) - 1;
  static constexpr std::uint32_t optional = [] {
    std::uint32_t bits = 0;
    std::uint32_t bit = 1;
    ((bits |= element<Ps>::is_optional ? bit : 0, bit <<= 1U), ...);
    return bits;
  }();

  template <class State, std::size_t... Is>
  constexpr std::array<machine_id, sizeof...(Ps)> lower_elements(
      builder& b, site_index<State> here, std::index_sequence<Is...> /*unused*/) const {
    const auto lower_one = [&](const auto& body, std::uint32_t offset) {
      return b.add_machine(machine_kind::part,
                           [&](state_id stop) { return body.lower(b, here + offset, stop); });
    };
    return {lower_one(*element<Ps>::body(hana::at_c<Is>(elements)), offsets[Is])...};
  }

  template <std::size_t I, class State, class Out>
  static auto part_for(Out out) {
    constexpr std::array<std::size_t, sizeof...(Ps)> sizes{size_of<values_of<Ps, State>>...};
    constexpr std::size_t first = [&] {
      std::size_t sum = 0;
      for (std::size_t i = 0; i != I; ++i) sum += sizes[i];
      return sum;
    }();
    return part_of<first, sizes[I]>(out);
  }

  template <class State, class Out, std::size_t... Is>
  const char* run_elements(context& c, sites<State> here, const char* at, Out out,
                           std::index_sequence<Is...> /*unused*/) const {
    const sites<State> decisions = here.block();
    std::uint32_t seen = 0;
    for (;;) {
      std::uint32_t chosen = decide<Out>(c, *(decisions + seen), at);
      if (chosen == none) return nullptr;
      std::uint32_t missing = all & ~seen;
      for (; chosen > 0; --chosen) missing &= missing - 1;
      if (missing == 0) break;
      const auto next = static_cast<std::size_t>(std::countr_zero(missing));
      seen |= 1U << next;
      const frame called{(decisions + seen)->id, c.top};
      c.top = &called;
      ((next == Is ? at = element<Ps>::run(hana::at_c<Is>(elements), c, here + offsets[Is], at,
                                           part_for<Is, State>(out))
                   : at),
       ...);
      c.top = called.parent;
      if (at == nullptr) return nullptr;
    }
    (((seen >> Is & 1U) == 0 ? element<Ps>::leave_out(hana::at_c<Is>(elements), part_for<Is, State>(out))
                             : void()),
     ...);
    return at;
  }
};

}  // namespace detail

/// Each parser once, in any order; a `maybe` may be left out. Yields the values in the written order.
template <detail::operand First, detail::operand... Rest>
constexpr detail::permuted<detail::parser_for<First>, detail::parser_for<Rest>...> permutation(
    First&& first, Rest&&... rest) {
  using elements = detail::hana::basic_tuple<detail::parser_for<First>, detail::parser_for<Rest>...>;
  return {{},
          elements{detail::as_parser(std::forward<First>(first)),
                   detail::as_parser(std::forward<Rest>(rest))...}};
}

}  // namespace augur
