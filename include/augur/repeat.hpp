#pragma once

// Loops. Each prefers one more round to stopping, and gives rounds back when the rest of the input needs
// them.

#include <augur/detail/loop_shapes.hpp>
#include <augur/sequence.hpp>

namespace augur {
namespace detail {

template <class Shape, class Gatherer = collecting<void>>
struct loop : expression<loop<Shape, Gatherer>> {
  static constexpr parser_traits traits = Shape::traits;
  using state = typename Shape::state;
  template <class State>
  using items = values_of<typename Shape::item_type, State>;
  template <class State>
  using yields = typename Gatherer::template yields<items<State>>;

  Shape shape;
  AUGUR_NO_UNIQUE_ADDRESS Gatherer gatherer;

  template <class Init, class F>
  [[nodiscard]] constexpr loop<Shape, folding<Init, F>> fold(Init init, F f) const& {
    return {{}, shape, {std::move(init), std::move(f)}};
  }
  template <class Init, class F>
  [[nodiscard]] constexpr loop<Shape, folding<Init, F>> fold(Init init, F f) && {
    return {{}, std::move(shape), {std::move(init), std::move(f)}};
  }

  template <class Container>
  [[nodiscard]] constexpr loop<Shape, collecting<Container>> collect() const& {
    return {{}, shape, {}};
  }
  template <class Container>
  [[nodiscard]] constexpr loop<Shape, collecting<Container>> collect() && {
    return {{}, std::move(shape), {}};
  }

  template <class State>
  constexpr state_id lower(builder& b, site_index<State> here, state_id next) const {
    return shape.lower(b, here, next);
  }

  template <class State, class Out>
  const char* run(context& c, sites<State> here, const char* at, Out out) const {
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
  template <class State, class Accumulator>
  const char* gather(context& c, sites<State> here, const char* at, std::optional<Accumulator>& all) const {
    gatherer.start(all);
    return shape.run(c, here, at, gathering_sink<Gatherer, Accumulator>{gatherer, all});
  }
};

template <class Shape, class Gatherer = collecting<void>, class... Parts>
constexpr loop<Shape, Gatherer> make_loop(Parts&&... parts) {
  loop<Shape, Gatherer> made{{}, {as_parser(std::forward<Parts>(parts))...}, {}};
  made.shape.check();
  return made;
}

/// An object, because argument-dependent lookup would prefer `std::count` to a function.
struct count_function {
  template <operand P>
  constexpr loop<counted<parser_for<P>>> operator()(std::size_t least, std::size_t most, P&& p) const {
    loop<counted<parser_for<P>>> made{{}, {as_parser(std::forward<P>(p)), least, most}, {}};
    made.shape.check();
    return made;
  }

  template <operand P>
  constexpr loop<counted<parser_for<P>>> operator()(std::size_t exactly, P&& p) const {
    return (*this)(exactly, exactly, std::forward<P>(p));
  }
};

template <bool AtLeastOne, bool MayTrail, class P, class S>
constexpr auto make_separated(P&& p, S&& separator) {
  return make_loop<separated<parser_for<P>, parser_for<S>, AtLeastOne, MayTrail>>(std::forward<P>(p),
                                                                                  std::forward<S>(separator));
}

}  // namespace detail

template <detail::operand P>
constexpr detail::parser_expression auto many(P&& p) {
  return detail::make_loop<detail::repeated<detail::parser_for<P>, false>>(std::forward<P>(p));
}

template <detail::operand P>
constexpr detail::parser_expression auto many1(P&& p) {
  return detail::make_loop<detail::repeated<detail::parser_for<P>, true>>(std::forward<P>(p));
}

template <detail::operand P>
constexpr detail::parser_expression auto skip_many(P&& p) {
  return detail::make_loop<detail::repeated<detail::parser_for<P>, false>, detail::discarding>(
      std::forward<P>(p));
}

template <detail::operand P>
constexpr detail::parser_expression auto skip_many1(P&& p) {
  return detail::make_loop<detail::repeated<detail::parser_for<P>, true>, detail::discarding>(
      std::forward<P>(p));
}

/// `count(n, p)` and `count(min, max, p)`.
inline constexpr detail::count_function count{};

/// Stops at the first place where `end` matches, and consumes it.
template <detail::operand P, detail::operand End>
constexpr detail::parser_expression auto many_till(P&& p, End&& end) {
  using shape = detail::repeated_till<detail::parser_for<P>, detail::parser_for<End>>;
  return detail::make_loop<shape>(std::forward<P>(p), std::forward<End>(end));
}

template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto sep_by(P&& p, S&& separator) {
  return detail::make_separated<false, false>(std::forward<P>(p), std::forward<S>(separator));
}

template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto sep_by1(P&& p, S&& separator) {
  return detail::make_separated<true, false>(std::forward<P>(p), std::forward<S>(separator));
}

/// Like `sep_by`, but a separator may follow the last item.
template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto sep_end_by(P&& p, S&& separator) {
  return detail::make_separated<false, true>(std::forward<P>(p), std::forward<S>(separator));
}

template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto sep_end_by1(P&& p, S&& separator) {
  return detail::make_separated<true, true>(std::forward<P>(p), std::forward<S>(separator));
}

/// A separator follows every item.
template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto end_by(P&& p, S&& separator) {
  return many(std::forward<P>(p) >> detail::as_parser(std::forward<S>(separator)).skip());
}

template <detail::operand P, detail::operand S>
constexpr detail::parser_expression auto end_by1(P&& p, S&& separator) {
  return many1(std::forward<P>(p) >> detail::as_parser(std::forward<S>(separator)).skip());
}

}  // namespace augur
