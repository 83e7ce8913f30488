#pragma once

// An expression grammar from a table of operators.

#include <augur/chain.hpp>

namespace augur {
namespace detail {

template <class Op>
using operator_run = loop<repeated<Op, false>>;

template <class P, class Op>
struct prefixed : operation<prefixed<P, Op>, P, skipped<sequence<operator_run<Op>, P>>> {
  template <class State, class T>
  const char* evaluate(context& c, sites<State> here, const char* at, std::optional<T>& result) const {
    const auto& parts = this->plain.operand;
    std::optional<std::vector<value_of<Op, State>>> functions;
    at = run_into(parts.first, c, here, at, functions);
    if (at != nullptr) at = run_into(parts.second, c, here + operator_run<Op>::traits.sites, at, result);
    for (; at != nullptr && !functions->empty(); functions->pop_back()) {
      result.emplace(apply_operation<T>(functions->back(), std::move(*result)));
    }
    return at;
  }
};

template <class P, class Op>
struct postfixed : operation<postfixed<P, Op>, P, skipped<sequence<P, operator_run<Op>>>> {
  struct applying {
    template <class T, class Function>
    void add(std::optional<T>& result, const Function& function) const {
      result.emplace(apply_operation<T>(function, std::move(*result)));
    }
  };

  template <class State, class T>
  const char* evaluate(context& c, sites<State> here, const char* at, std::optional<T>& result) const {
    const auto& parts = this->plain.operand;
    at = run_into(parts.first, c, here, at, result);
    if (at == nullptr) return nullptr;
    return parts.second.shape.run(c, here + P::traits.sites, at,
                                  gathering_sink<applying, T>{applying{}, result});
  }
};

template <class P, class Op>
struct unchained : operation<unchained<P, Op>, P, skipped<sequence<P, option<sequence<Op, P>, no_default>>>> {
  template <class State, class T>
  const char* evaluate(context& c, sites<State> here, const char* at, std::optional<T>& result) const {
    const auto& parts = this->plain.operand;
    at = run_into(parts.first, c, here, at, result);
    if (at == nullptr) return nullptr;
    const sites<State> tail = here + P::traits.sites;
    const std::uint32_t chosen = decide<ignoring>(c, *tail, at);
    if (chosen != 0) return chosen == 1 ? at : nullptr;
    return run_then(parts.second.operand, c, tail + 1, at, [&](const auto& function, auto&&... operand) {
      result.emplace(
          apply_operation<T>(function, std::move(*result), T(std::forward<decltype(operand)>(operand)...)));
    });
  }
};

enum class fixity : std::uint8_t { prefix, postfix, left, right, non_associative };

template <fixity Fixity, class Op>
struct operator_level {
  Op op;

  template <class P>
  constexpr auto over(P p) && {
    if constexpr (Fixity == fixity::prefix) {
      return prefixed<P, Op>{{{}, (many(std::move(op)) >> std::move(p)).skip()}};
    } else if constexpr (Fixity == fixity::postfix) {
      return postfixed<P, Op>{{{}, (std::move(p) >> many(std::move(op))).skip()}};
    } else if constexpr (Fixity == fixity::left) {
      return chainl1(std::move(p), std::move(op));
    } else if constexpr (Fixity == fixity::right) {
      return chainr1(std::move(p), std::move(op));
    } else {
      return unchained<P, Op>{{{}, (p >> maybe(std::move(op) >> p)).skip()}};
    }
  }
};

template <fixity Fixity, class... Ops>
constexpr auto make_level(Ops&&... ops) {
  return operator_level<Fixity, decltype(choice(std::forward<Ops>(ops)...))>{
      choice(std::forward<Ops>(ops)...)};
}

}  // namespace detail

// The levels of `operators`. Each takes one or more operators, which yield their functions.

template <detail::operand... Ops>
constexpr auto prefix(Ops&&... ops) {
  return detail::make_level<detail::fixity::prefix>(std::forward<Ops>(ops)...);
}

template <detail::operand... Ops>
constexpr auto postfix(Ops&&... ops) {
  return detail::make_level<detail::fixity::postfix>(std::forward<Ops>(ops)...);
}

template <detail::operand... Ops>
constexpr auto infix_left(Ops&&... ops) {
  return detail::make_level<detail::fixity::left>(std::forward<Ops>(ops)...);
}

template <detail::operand... Ops>
constexpr auto infix_right(Ops&&... ops) {
  return detail::make_level<detail::fixity::right>(std::forward<Ops>(ops)...);
}

template <detail::operand... Ops>
constexpr auto infix_none(Ops&&... ops) {
  return detail::make_level<detail::fixity::non_associative>(std::forward<Ops>(ops)...);
}

template <detail::operand Atom>
constexpr detail::parser_for<Atom> operators(Atom&& atom) {
  return detail::as_parser(std::forward<Atom>(atom));
}

/// Expressions over `atom`. The first level binds tightest.
template <detail::operand Atom, detail::fixity Fixity, class Op, class... Looser>
constexpr detail::parser_expression auto operators(Atom&& atom, detail::operator_level<Fixity, Op> tightest,
                                                   Looser... looser) {
  return operators(std::move(tightest).over(detail::as_parser(std::forward<Atom>(atom))),
                   std::move(looser)...);
}

}  // namespace augur
