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
  using body_type = P;
  static constexpr bool is_optional = false;
  static constexpr const P* body(const P& p) { return &p; }

  template <class State, class Form, class Out>
  static constexpr const char* run(const P& p, context& c, sites<State, Form> here, const char* at, Out out) {
    return p.run(c, here, at, out);
  }

  template <class Out>
  static constexpr void leave_out(const P& /*p*/, Out /*out*/) {}
};

template <class P, class Default>
struct element<option<P, Default>> {
  using body_type = P;
  static constexpr bool is_optional = true;
  static constexpr const P* body(const option<P, Default>& p) { return &p.operand; }

  template <class State, class Form, class Out>
  static constexpr const char* run(const option<P, Default>& p, context& c, sites<State, Form> here,
                                   const char* at, Out out) {
    return p.run_present(c, here, at, out);
  }

  template <class Out>
  static constexpr void leave_out(const option<P, Default>& p, Out out) {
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
  static constexpr parser_traits traits = enclosing<typename element<Ps>::body_type...>(1);
  using state = state_of<Ps...>;
  template <class State>
  using yields = typename joined_lists<values_of<Ps, State>...>::type;

  hana::basic_tuple<Ps...> elements;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->enter_block(all + 1);
    b->open(node{node_type::permutation}, all + 1);
    b->leave_sites();
    hana::unpack(elements, [b](const Ps&... each) {
      (lower_part(b, element<Ps>::is_optional ? part_role::optional : part_role::required,
                  *element<Ps>::body(each)),
       ...);
    });
    b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (is_matching<Out>) {
      return nullptr;
    } else {
      return run_elements(c, here, at, out, std::index_sequence_for<Ps...>{});
    }
  }

 private:
  static constexpr auto offsets = site_offsets<typename element<Ps>::body_type...>(1);
  static constexpr std::uint32_t all = (1U << sizeof...(Ps)) - 1;

  template <std::size_t I, class State, class Out>
  static constexpr auto part_for(Out out) {
    constexpr std::array<std::size_t, sizeof...(Ps)> sizes{size_of<values_of<Ps, State>>...};
    constexpr std::size_t first = [&] {
      std::size_t sum = 0;
      for (std::size_t i = 0; i != I; ++i) sum += sizes[i];
      return sum;
    }();
    return part_of<first, sizes[I]>(out);
  }

  template <class State, class Form, class Out, std::size_t... Is>
  constexpr const char* run_elements(context& c, sites<State, Form> here, const char* at, Out out,
                                     std::index_sequence<Is...> /*unused*/) const {
    const sites<State, Form> decisions = here.block();
    std::uint32_t seen = 0;
    for (;;) {
      std::uint32_t chosen = decide<Out>(c, *(decisions + seen), at);
      if (chosen == none) return nullptr;
      std::uint32_t missing = all & ~seen;
      for (; chosen > 0; --chosen) missing &= missing - 1;
      if (missing == 0) break;
      const auto next = static_cast<std::size_t>(std::countr_zero(missing));
      seen |= 1U << next;
      at = in_frame(c, (decisions + seen)->place(), [&] {
        const char* end = nullptr;
        ((end = next == Is ? element<Ps>::run(hana::at_c<Is>(elements), c, here + offsets[Is], at,
                                              part_for<Is, State>(out))
                           : end),
         ...);
        return end;
      });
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
