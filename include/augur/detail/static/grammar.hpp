#pragma once

#include <augur/detail/static/rules.hpp>

#include <boost/hana/basic_tuple.hpp>

namespace augur {
namespace detail {

template <class Start>
using start_definition =
    static_definition<static_rule<"", value_of<Start, typename Start::state>, typename Start::state>, Start>;

}  // namespace detail

/// A start expression, and the definitions of the rules that it reaches. Declare it `constexpr`, outside any
/// function or `static` in one.
template <detail::parser_expression Start, class... Definitions>
class static_grammar {
  static_assert((detail::is_static_definition<Definitions> && ...),
                "augur: after its start expression a static_grammar takes definitions, as in `r = p`");

 public:
  /// The definitions may be in any order.
  template <detail::operand P>
  constexpr explicit static_grammar(P&& start, Definitions... listed)
      : definitions{detail::start_definition<Start>{detail::as_parser(std::forward<P>(start))},
                    std::move(listed)...} {
    static_cast<void>(detail::check_state<typename Start::state, Start>());
  }

  // The rest is not public. The start expression is definition 0.

  using start_rule = typename detail::start_definition<Start>::rule;
  using rules = detail::values<start_rule, typename Definitions::rule...>;
  static constexpr std::size_t size = 1 + sizeof...(Definitions);
  static constexpr std::array<const detail::static_rule_name*, size> names{&start_rule::name,
                                                                           &Definitions::rule::name...};

  /// Its place in `definitions`. The header of `hana::map` would add a tenth to a small grammar's compile
  /// time.
  template <class Rule>
  static constexpr std::size_t number_of() {
    std::size_t number = 0;
    while (!detail::is_same_object(names[number], &Rule::name)) ++number;
    return number;
  }

  /// Calls `use` with that number as a constant.
  static constexpr void with_number(std::size_t number, auto use) {
    [&]<std::size_t... Is>(std::index_sequence<Is...>) {
      static_cast<void>(((number == Is && (use(std::integral_constant<std::size_t, Is>{}), true)) || ...));
    }(std::make_index_sequence<size>{});
  }

  detail::hana::basic_tuple<detail::start_definition<Start>, Definitions...> definitions;
};

template <detail::operand P, class... Definitions>
static_grammar(P&&, Definitions...) -> static_grammar<detail::parser_for<P>, Definitions...>;

namespace detail {

template <const auto& Grammar>
using grammar_type = std::remove_cvref_t<decltype(Grammar)>;

template <const auto& Grammar, std::size_t Number>
using definition_type = std::remove_cvref_t<decltype(hana::at_c<Number>(Grammar.definitions))>;

}  // namespace detail
}  // namespace augur
