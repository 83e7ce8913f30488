#pragma once

// Loops. Each prefers one more round to stopping, and gives rounds back when the rest of the input needs
// them.

#include <augur/detail/loop_shapes.hpp>
#include <augur/sequence.hpp>

namespace augur {
namespace detail {

template <class Shape, class Gatherer = collecting<void>, bool IsLazy = false>
struct loop : expression<loop<Shape, Gatherer, IsLazy>> {
  static constexpr parser_traits traits = Shape::traits;
  using state = typename Shape::state;
  template <class State>
  using items = values_of<typename Shape::item_type, State>;
  template <class State>
  using yields = typename Gatherer::template yields<items<State>>;

  Shape shape;
  AUGUR_NO_UNIQUE_ADDRESS Gatherer gatherer;

  /// Yields `acc`, which starts as `init` and is `f(std::move(acc), values...)` after each round.
  template <class Init, class F>
  [[nodiscard]] constexpr loop<Shape, folding<Init, F>, IsLazy> fold(Init init, F f) const& {
    return {{}, shape, {std::move(init), std::move(f)}};
  }
  /// Yields `acc`, which starts as `init` and is `f(std::move(acc), values...)` after each round.
  template <class Init, class F>
  [[nodiscard]] constexpr loop<Shape, folding<Init, F>, IsLazy> fold(Init init, F f) && {
    return {{}, std::move(shape), {std::move(init), std::move(f)}};
  }

  /// Yields the items in a `Container`. A `std::string` takes characters as UTF-8.
  template <class Container>
  [[nodiscard]] constexpr loop<Shape, collecting<Container>, IsLazy> collect() const& {
    return {{}, shape, {}};
  }
  /// Yields the items in a `Container`. A `std::string` takes characters as UTF-8.
  template <class Container>
  [[nodiscard]] constexpr loop<Shape, collecting<Container>, IsLazy> collect() && {
    return {{}, std::move(shape), {}};
  }

  /// The same loop, preferring to stop.
  [[nodiscard]] constexpr loop<Shape, Gatherer, true> lazy() const& { return {{}, shape, gatherer}; }

  /// The same loop, preferring to stop.
  [[nodiscard]] constexpr loop<Shape, Gatherer, true> lazy() && {
    return {{}, std::move(shape), std::move(gatherer)};
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    if (Gatherer::runs_functions) b->open(node{node_type::function});
    shape.lower(b);
    if (IsLazy) b->last().mark_lazy();
    if (Gatherer::runs_functions) b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (wants_values<Out>) {
      return gather(c, here, at, slot_of(out));
    } else if constexpr (Gatherer::runs_functions && !is_matching<Out>) {
      std::optional<object_of<yields<State>>> unwanted;
      return gather(c, here, at, unwanted);
    } else {
      return shape.run(c, here, at, dropping_sink<Out>{});
    }
  }

 private:
  template <class State, class Form, class Accumulator>
  constexpr const char* gather(context& c, sites<State, Form> here, const char* at,
                               std::optional<Accumulator>& all) const {
    gatherer.start(all);
    return shape.run(c, here, at, gathering_sink<Gatherer, Accumulator>{gatherer, all});
  }
};

template <class Shape, class Gatherer = collecting<void>, class... Parts>
constexpr loop<Shape, Gatherer> make_loop(Parts&&... parts) {
  loop<Shape, Gatherer> made{{}, {as_parser(std::forward<Parts>(parts))...}, {}};
  if constexpr (requires { made.shape.check(); }) made.shape.check();
  return made;
}

template <bool HasMost, class P>
constexpr loop<counted<parser_for<P>, HasMost>> make_counted(std::size_t least, std::size_t most, P&& p) {
  loop<counted<parser_for<P>, HasMost>> made{{}, {as_parser(std::forward<P>(p)), least, most}, {}};
  made.shape.check();
  return made;
}

template <bool AtLeastOne, bool MayTrail, class P, class S>
constexpr auto make_separated(P&& p, S&& separator) {
  return make_loop<separated<parser_for<P>, parser_for<S>, AtLeastOne, MayTrail>>(std::forward<P>(p),
                                                                                  std::forward<S>(separator));
}

}  // namespace detail

/// Zero or more rounds. Yields a `std::vector`, unless `p` yields nothing.
template <detail::operand P>
constexpr detail::parser_expression auto many(P&& p) {
  return detail::make_loop<detail::repeated<detail::parser_for<P>, false>>(std::forward<P>(p));
}

/// One or more rounds. Yields a `std::vector`, unless `p` yields nothing.
template <detail::operand P>
constexpr detail::parser_expression auto many1(P&& p) {
  return detail::make_loop<detail::repeated<detail::parser_for<P>, true>>(std::forward<P>(p));
}

/// Zero or more rounds. Yields nothing.
template <detail::operand P>
constexpr detail::parser_expression auto skip_many(P&& p) {
  return detail::make_loop<detail::repeated<detail::parser_for<P>, false>, detail::discarding>(
      std::forward<P>(p));
}

/// One or more rounds. Yields nothing.
template <detail::operand P>
constexpr detail::parser_expression auto skip_many1(P&& p) {
  return detail::make_loop<detail::repeated<detail::parser_for<P>, true>, detail::discarding>(
      std::forward<P>(p));
}

/// Exactly that many rounds.
template <detail::operand P>
constexpr detail::parser_expression auto count(std::size_t exactly, P&& p) {
  return detail::make_counted<true>(exactly, exactly, std::forward<P>(p));
}

/// From `least` to `most` rounds.
template <std::convertible_to<std::size_t> Least, std::convertible_to<std::size_t> Most, detail::operand P>
constexpr detail::parser_expression auto count(Least least, Most most, P&& p) {
  return detail::make_counted<true>(static_cast<std::size_t>(least), static_cast<std::size_t>(most),
                                    std::forward<P>(p));
}

/// The same. It has the form of `std::count`, and more constraints, so that it wins where both are found.
template <class Bound, class P>
  requires std::convertible_to<Bound, std::size_t> && detail::operand<const P&>
constexpr detail::parser_expression auto count(Bound least, Bound most, const P& p) {
  return detail::make_counted<true>(static_cast<std::size_t>(least), static_cast<std::size_t>(most), p);
}

/// That many rounds or more.
template <detail::operand P>
constexpr detail::parser_expression auto at_least(std::size_t least, P&& p) {
  return detail::make_counted<false>(least, detail::no_most, std::forward<P>(p));
}

/// The parsers or strings of a range, in its order. Yields a `std::vector`, unless they yield nothing.
template <detail::operand_range Range>
constexpr detail::parser_expression auto sequence(Range&& range) {
  detail::loop<detail::listed<detail::parser_for<decltype(*std::begin(range))>>> made{};
  for (auto&& each : range) made.shape.items.push_back(detail::as_parser(std::forward<decltype(each)>(each)));
  return made;
}

/// Stops at the first place where `end` matches, and consumes it.
template <detail::operand P, detail::operand End>
constexpr detail::parser_expression auto many_till(P&& p, End&& end) {
  using shape = detail::repeated_till<detail::parser_for<P>, detail::parser_for<End>>;
  return detail::make_loop<shape>(std::forward<P>(p), std::forward<End>(end));
}

/// Zero or more of `p`, with `separator` between them.
template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto sep_by(P&& p, S&& separator) {
  return detail::make_separated<false, false>(std::forward<P>(p), std::forward<S>(separator));
}

/// One or more of `p`, with `separator` between them.
template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto sep_by1(P&& p, S&& separator) {
  return detail::make_separated<true, false>(std::forward<P>(p), std::forward<S>(separator));
}

/// Like `sep_by`, but a separator may follow the last item.
template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto sep_end_by(P&& p, S&& separator) {
  return detail::make_separated<false, true>(std::forward<P>(p), std::forward<S>(separator));
}

/// Like `sep_by1`, but a separator may follow the last item.
template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto sep_end_by1(P&& p, S&& separator) {
  return detail::make_separated<true, true>(std::forward<P>(p), std::forward<S>(separator));
}

/// A separator follows every item.
template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto end_by(P&& p, S&& separator) {
  return many(std::forward<P>(p) >> detail::as_parser(std::forward<S>(separator)).skip());
}

/// One or more of `p`, with a separator after each.
template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto end_by1(P&& p, S&& separator) {
  return many1(std::forward<P>(p) >> detail::as_parser(std::forward<S>(separator)).skip());
}

}  // namespace augur
