#pragma once

// Operands joined by operators that yield the functions to apply.

#include <augur/repeat.hpp>

namespace augur {
namespace detail {

/// `operation` is a function, or a variant of them.
template <class T, class Operation, class... Operands>
constexpr T apply_operation(const Operation& operation, Operands&&... operands) {
  return with_member(
      [&]<class F>(const F& function) {
        static_assert(std::is_invocable_v<const F&, Operands...>,
                      "augur: an operator must yield a function of its operands; write op.to(std::plus{})");
        return T(detail::call(function, std::forward<Operands>(operands)...));
      },
      operation);
}

/// Where the operands yield nothing there is nothing to apply, so an operator need yield no function.
template <class P, class State, class Out>
constexpr bool applies_operators() {
  if constexpr (is_matching<Out>) {
    return false;
  } else {
    return !yields_nothing<P, State>;
  }
}

template <class P, class Op>
using chain_shape = separated<P, Op, true, false>;

enum class grouping : std::uint8_t { left, right };

template <class P, class Op, grouping Grouping>
struct chain : expression<chain<P, Op, Grouping>> {
  using shape = chain_shape<P, Op>;
  static constexpr parser_traits traits = shape::traits;
  using state = typename shape::state;
  template <class State>
  using yields = returned<value_of<P, State>>;

  loop<shape, discarding> plain;  // the same syntax without values

  template <class State>
  constexpr void lower(lowering<State> b) const {
    plain.lower(b);
    if constexpr (!yields_nothing<P, State>) b->last().mark_effect();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (!applies_operators<P, State, Out>()) {
      return plain.run(c, here, at, out);
    } else if constexpr (wants_values<Out>) {
      return evaluate(c, here, at, slot_of(out));
    } else {
      std::optional<value_of<P, State>> unwanted;
      return evaluate(c, here, at, unwanted);
    }
  }

  template <class State, class Form, class T>
  constexpr const char* evaluate(context& c, sites<State, Form> here, const char* at,
                                 std::optional<T>& result) const {
    static_assert(!yields_nothing<Op, State>,
                  "augur: an operator must yield a function; write op.to(std::plus{})");
    using function = value_of<Op, State>;
    const shape& parts = plain.shape;
    std::vector<std::pair<T, function>> waiting;
    at = run_into(parts.item, c, here + shape::item_sites, at, result);
    while (at != nullptr) {
      const std::uint32_t chosen = decide<ignoring>(c, *(here + shape::before_separator), at);
      if (chosen == none) return nullptr;
      if (chosen != 0) break;
      std::optional<function> applied;
      std::optional<T> operand;
      at = run_into(parts.separator, c, here + shape::separator_sites, at, applied);
      if (at != nullptr) at = run_into(parts.item, c, here + shape::item_sites, at, operand);
      if (at == nullptr) break;
      if constexpr (Grouping == grouping::left) {
        result.emplace(apply_operation<T>(*applied, std::move(*result), std::move(*operand)));
      } else {
        waiting.emplace_back(std::move(*result), std::move(*applied));
        result.emplace(std::move(*operand));
      }
    }
    if constexpr (Grouping == grouping::right) {
      for (; at != nullptr && !waiting.empty(); waiting.pop_back()) {
        result.emplace(
            apply_operation<T>(waiting.back().second, std::move(waiting.back().first), std::move(*result)));
      }
    }
    return at;
  }
};

template <grouping Grouping, class P, class Op>
constexpr chain<parser_for<P>, parser_for<Op>, Grouping> make_chain(P&& p, Op&& op) {
  return {{},
          make_loop<chain_shape<parser_for<P>, parser_for<Op>>, discarding>(std::forward<P>(p),
                                                                            std::forward<Op>(op))};
}

}  // namespace detail

/// One or more `p`, grouped to the left. `op` yields a binary function, or a variant of them.
template <detail::operand P, detail::operand Op>
constexpr detail::parser_expression auto chainl1(P&& p, Op&& op) {
  return detail::make_chain<detail::grouping::left>(std::forward<P>(p), std::forward<Op>(op));
}

/// The same, grouped to the right. The functions run when the chain has ended.
template <detail::operand P, detail::operand Op>
constexpr detail::parser_expression auto chainr1(P&& p, Op&& op) {
  return detail::make_chain<detail::grouping::right>(std::forward<P>(p), std::forward<Op>(op));
}

/// As `chainl1`, or nothing, which yields `absent`.
template <detail::operand P, detail::operand Op, class V>
constexpr detail::parser_expression auto chainl(P&& p, Op&& op, V absent) {
  return maybe(chainl1(std::forward<P>(p), std::forward<Op>(op)), std::move(absent));
}

/// As `chainr1`, or nothing, which yields `absent`.
template <detail::operand P, detail::operand Op, class V>
constexpr detail::parser_expression auto chainr(P&& p, Op&& op, V absent) {
  return maybe(chainr1(std::forward<P>(p), std::forward<Op>(op)), std::move(absent));
}

}  // namespace augur
