#pragma once

// An expression with its type erased, for grammars that are built at run time.

#include <augur/detail/alternatives.hpp>

namespace augur {
namespace detail {

template <class T, class OwnState>
struct erased_parser : expression<any_parser<T, OwnState>> {
  static constexpr parser_traits traits{
      .sites = 1, .needs_grammar = true, .calls_rule_with_state = !std::is_void_v<OwnState>};
  using state = OwnState;
  template <class State>
  using yields = returned<T>;

  erased_expression inner;

  template <class State>
  void lower(lowering<State> b) const {
    static_assert(
        std::is_void_v<OwnState> || std::is_same_v<OwnState, State>,
        "augur: an any_parser's state is not that of the expression around it; give both the same State");
    lower_alternatives(*b, inner);
  }

  template <class State, class Form, class Out>
  constexpr const char* run([[maybe_unused]] context& c, [[maybe_unused]] sites<State, Form> here,
                            [[maybe_unused]] const char* at, [[maybe_unused]] Out out) const {
    if constexpr (is_matching<Out>) {
      return nullptr;
    } else {
      return run_erased(c, *here, at, erased_slot(out));
    }
  }
};

}  // namespace detail

/// Holds any expression that yields `T`. Unlike a rule it has no name, makes no tree node and cannot refer to
/// itself. Copies share the expression.
template <class T = void, class State = void>
class any_parser : public detail::erased_parser<T, State> {
 public:
  /// Holds nothing; a grammar that uses it so is refused.
  any_parser() = default;

  /// `T` is made from the values of each top-level alternative, as for a rule.
  template <detail::operand P>
    requires(!std::same_as<std::remove_cvref_t<P>, any_parser>)
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the constraint leaves copies alone
  any_parser(P&& p) {
    this->inner = detail::make_rule_body<T, State>(detail::as_parser(std::forward<P>(p))).expression;
  }
};

/// Takes the expression's own value and state.
template <detail::operand P>
any_parser(P&&) -> any_parser<detail::value_of<detail::parser_for<P>, typename detail::parser_for<P>::state>,
                              typename detail::parser_for<P>::state>;

}  // namespace augur
