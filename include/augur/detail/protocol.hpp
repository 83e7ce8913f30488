#pragma once

// What every combinator provides:
//
//   traits                        facts that follow from its type
//   state                         the user's state type, if a rule or lexicon inside names one, else void
//   yields<State>                 its list of values
//   lower(builder)                adds its nodes to the grammar tree
//   run(context, sites, at, out)  parses
//
// `lower` and `run` number the sites alike: an expression's own come first, then each operand's in turn.

#include <augur/detail/builder.hpp>
#include <augur/detail/portability.hpp>
#include <augur/detail/runtime.hpp>
#include <augur/detail/values.hpp>

namespace augur::detail {

struct parser_traits {
  std::uint32_t sites = 0;
  bool needs_grammar = false;
  bool needs_state = false;
  bool calls_rule_with_state = false;
  bool has_predicate = false;
  bool is_plain_call = false;  // of one rule, with no function on it
  bool is_plain_set = false;   // one set, with no function on it
};

/// The traits of a combinator that has `own_sites` before those of its operands.
template <class... Operands>
constexpr parser_traits enclosing(std::uint32_t own_sites) {
  return {.sites = (own_sites + ... + Operands::traits.sites),
          .needs_grammar = (Operands::traits.needs_grammar || ...),
          .needs_state = (Operands::traits.needs_state || ...),
          .calls_rule_with_state = (Operands::traits.calls_rule_with_state || ...),
          .has_predicate = (Operands::traits.has_predicate || ...)};
}

/// The traits of a combinator whose operands of type `P` have their sites in a block.
template <class P>
constexpr parser_traits with_block(std::uint32_t own_sites) {
  parser_traits own = enclosing<P>(0);
  own.sites = own_sites;
  return own;
}

template <class... Operands>
struct first_state {
  using type = void;
};
template <class First, class... Rest>
struct first_state<First, Rest...>
    : std::conditional_t<std::is_void_v<typename First::state>, first_state<Rest...>,
                         std::type_identity<typename First::state>> {};

template <class... Operands>
using state_of = typename first_state<Operands...>::type;

template <class P, class State>
using values_of = typename P::template yields<State>;

template <class P, class State>
using value_of = object_of<values_of<P, State>>;

template <class P, class State>
inline constexpr bool yields_nothing = size_of<values_of<P, State>> == 0;

template <class P>
concept parser_expression = requires { typename std::remove_cvref_t<P>::is_parser_expression; };

/// The alternative to take. Failure is `none`, or inside a token `unsettled`.
template <class Out, class Site>
constexpr std::uint32_t decide(context& c, const Site& decision, const char* at) {
  if constexpr (is_matching<Out>) {
    return decision.settled_by(c.symbol(at));
  } else {
    return decide_at(c, decision, at);
  }
}

/// Inside a token no function runs, so one instance of its shape serves every state.
template <class State, class Form>
constexpr sites<void, Form> without_state(sites<State, Form> here) {
  return {here.first};
}

template <class P, class State>
constexpr void lower_part(lowering<State> b, part_role role, const P& p) {
  b->open(node::of_part(role));
  p.lower(b);
  b->close();
  b->end_operand();
}

/// Outside constant evaluation the check waits for `augur::parser`.
template <class P>
constexpr void check_no_predicate() {
  if (P::traits.has_predicate && std::is_constant_evaluated()) {
    mistake_in_grammar("a predicate is inside a token or lookahead");
  }
}

/// Runs `p`, then calls `use` with its values.
template <class P, class State, class Form, class Use>
constexpr const char* run_then(const P& p, context& c, sites<State, Form> here, const char* at, Use use) {
  store<values_of<P, State>> found;
  at = p.run(c, here, at, found.out());
  if (at != nullptr) found.pass_to(use);
  return at;
}

/// Runs `p` and puts its values in `slot` as one object.
template <class P, class State, class Form, class T>
constexpr const char* run_into(const P& p, context& c, sites<State, Form> here, const char* at,
                               std::optional<T>& slot) {
  if constexpr (std::is_same_v<values_of<P, State>, values<T>>) {
    return p.run(c, here, at, into_slot(slot));
  } else {
    return run_then(p, c, here, at,
                    [&](auto&&... parts) { slot.emplace(std::forward<decltype(parts)>(parts)...); });
  }
}

/// Where each of several operands' sites start, after `own_sites`.
template <class... Operands>
constexpr std::array<std::uint32_t, sizeof...(Operands)> site_offsets(std::uint32_t own_sites) {
  return {std::exchange(own_sites, own_sites + Operands::traits.sites)...};
}

}  // namespace augur::detail
