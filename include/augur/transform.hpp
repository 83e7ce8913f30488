#pragma once

// The postfix functions, which change what a parser yields and not what it matches.

#include <augur/detail/protocol.hpp>
#include <augur/detail/value_kind.hpp>
#include <augur/literals.hpp>

#include <cstddef>
#include <cstdint>
#include <string>

namespace augur {

/// Byte offsets into the input.
struct source_span {
  std::size_t begin = 0;
  std::size_t end = 0;
  friend constexpr bool operator==(source_span, source_span) = default;
};

namespace detail {
struct rejection {
  std::string reason;
  std::string_view culprit{};

  /// Where the error is shown, for a parser that matched from `begin` to `end`.
  constexpr const char* place(const char* begin, const char* end) const {
    if (std::is_constant_evaluated()) {
      while (end != begin && end != culprit.data()) --end;
      return end;
    }
    // Compared as numbers, since `culprit` may point anywhere.
    const auto offset =
        reinterpret_cast<std::uintptr_t>(culprit.data()) - reinterpret_cast<std::uintptr_t>(begin);
    return offset <= static_cast<std::uintptr_t>(end - begin) ? culprit.data() : begin;
  }
};
}  // namespace detail

/// What a `try_map` function returns to end the parse. The error is at `culprit` if that is a view into the
/// matched text, else at the text's start.
constexpr detail::rejection reject(std::string reason, std::string_view culprit = {}) {
  return {std::move(reason), culprit};
}

/// A `try_map` function's result: a value, or `reject("why")`.
template <class T>
class checked {
 public:
  /// What it holds unless it is a rejection.
  using value_type = T;

  /// A value.
  template <std::convertible_to<T> U = T>
    requires(!std::same_as<std::remove_cvref_t<U>, checked>
             && !std::same_as<std::remove_cvref_t<U>, detail::rejection>)
  constexpr checked(U&& value) : value_(std::forward<U>(value)) {}
  /// What `reject` gives.
  constexpr checked(detail::rejection rejection) : rejection_(std::move(rejection)) {}

 private:
  template <class P, class F>
  friend struct detail::try_mapped;

  std::optional<T> value_;
  std::optional<detail::rejection> rejection_;  // some libraries cannot make a string in constant evaluation
};

namespace detail {

/// The base of a combinator that matches what its one operand does.
template <class Self, class P>
struct wrapper : expression<Self> {
  using state = typename P::state;
  static constexpr parser_traits traits = [] {
    parser_traits inherited = P::traits;
    inherited.is_plain_set = inherited.is_plain_call = false;
    return inherited;
  }();

  template <class State>
  constexpr void lower(lowering<State> b) const {
    static_cast<const Self&>(*this).operand.lower(b);
  }
};

// These stand in for a function that does not fit and its result, so that one assertion is the only error.
struct unfit_value {};
struct unfit_function {
  template <class... Arguments>
  unfit_value operator()(Arguments&&... /*unused*/) const;
};

template <class List>
inline constexpr bool holds_unfit_value = false;
template <class... Ts>
inline constexpr bool holds_unfit_value<values<Ts...>> = std::disjunction_v<std::is_same<Ts, unfit_value>...>;

template <class F, class List, class... Leading>
struct application {
  static constexpr bool fits = store<List>::template fits<F, Leading...>;
  using result =
      typename store<List>::template result<std::conditional_t<fits, F, unfit_function>, Leading...>;
};

/// Apart from `application`, since clang gives up on a class whose assertion fails, and more errors follow.
template <class F, class List, bool Fits = application<F, List>::fits>
struct fit_check {
  static_assert(
      Fits || holds_unfit_value<List>,
      "augur: the function does not fit the parser's values; it is called as const, with one rvalue "
      "for each value, and after `State&` in .act");
};

template <class F, class List, class State, bool TakesState>
struct application_for : application<F, List> {};

template <class F, class List, class State>
struct application_for<F, List, State, true> : application<F, List, State&> {};

/// `make_rule_body` reports the missing state.
template <class F, class List>
struct application_for<F, List, void, true> : application<unfit_function, List> {};

/// Where the values do not depend on the state, a function is checked at the line that applies it, which
/// keeps the message short.
template <class P, class F, bool IsKnown = !P::traits.needs_state>
struct checked_early {};
template <class P, class F>
struct checked_early<P, F, true> : fit_check<F, values_of<P, void>> {};

AUGUR_API std::uint64_t next_serial();

/// `map` and `act`. Its own site is linked only in a shared beginning, where it takes the value that it has
/// made before the choice.
template <class P, class F, bool TakesState>
struct mapped : wrapper<mapped<P, F, TakesState>, P> {
  static constexpr parser_traits traits = [] {
    parser_traits inherited = wrapper<mapped, P>::traits;
    inherited.needs_state |= TakesState;
    ++inherited.sites;
    return inherited;
  }();
  template <class State>
  using applied = application_for<F, values_of<P, State>, State, TakesState>;
  template <class State>
  using yields = returned<typename applied<State>::result>;

  static_assert(sizeof(checked_early<P, F, !traits.needs_state>) != 0);

  P operand;
  F function;
  std::uint64_t serial = std::is_constant_evaluated() ? 0 : next_serial();  // which copies share

  template <class State>
  constexpr void lower(lowering<State> b) const {
    [[maybe_unused]] const std::size_t first_byte = b->bytes_noted();
    b->open(node{node_type::function}, 1);
    operand.lower(b);
    b->end_operand();
    if (TakesState) b->add(node{node_type::action});
    if constexpr (is_state<State> && applied<State>::fits) {
      using made = object_of<yields<State>>;
      host code{.object = this, .run = &run_alone<State>};
      if constexpr (!std::is_void_v<made>) code.value = &slot_of_type<made>::kind;
      note_value(b, function);
      if (!std::is_constant_evaluated()) b->identify_function(code, serial, first_byte);
    }
    b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (!std::is_void_v<State> && !is_matching<Out>) {
      if (here->is_linked()) [[unlikely]] {
        return take_shared_value(c, erased_slot(out));
      }
    }
    return apply(c, here + 1, at, out);
  }

  template <class State>
  AUGUR_COLD static const char* run_alone(const void* erased, context& c, const site* first, const char* at,
                                          [[maybe_unused]] void* out) {
    using made = object_of<yields<State>>;
    const auto& self = *static_cast<const mapped*>(erased);
    if constexpr (std::is_void_v<made>) {
      return self.apply(c, sites<State>{first + 1}, at, ignoring{});
    } else {
      return self.apply(c, sites<State>{first + 1}, at, into_slot(*static_cast<std::optional<made>*>(out)));
    }
  }

  template <class State, class Form, class Out>
  constexpr const char* apply(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (is_matching<Out>) {
      return operand.run(c, here, at, out);
    } else if constexpr (applied<State>::fits) {
      store<values_of<P, State>> found;
      at = operand.run(c, here, at, found.out());
      if (at == nullptr) return nullptr;
      found.pass_to([&](auto&&... parts) {
        yield_result(out, [&]() -> decltype(auto) {
          if constexpr (TakesState) {
            ++c.actions;
            return detail::call(function, *static_cast<State*>(c.state),
                                std::forward<decltype(parts)>(parts)...);
          } else {
            return detail::call(function, std::forward<decltype(parts)>(parts)...);
          }
        });
      });
      if (TakesState && c.has_walker_ahead) [[unlikely]] {
        after_action(c, at);
      }
      return at;
    } else {
      static_cast<void>(fit_check<F, values_of<P, State>, false>{});
      return nullptr;
    }
  }
};

template <class T>
struct checked_value {
  static_assert(sizeof(T*) == 0, "augur: the function of .try_map must return augur::checked<U>");
};
template <>
struct checked_value<unfit_value> {
  using type = unfit_value;
};
template <class T>
struct checked_value<checked<T>> {
  using type = T;
};

template <class P, class F>
struct try_mapped : wrapper<try_mapped<P, F>, P> {
  template <class State>
  using yields = values<typename checked_value<typename application<F, values_of<P, State>>::result>::type>;
  static_assert(sizeof(checked_early<P, F>) != 0);

  P operand;
  F function;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open(node{node_type::function});
    operand.lower(b);
    b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (is_matching<Out>) {
      return operand.run(c, here, at, out);
    } else if constexpr (!application<F, values_of<P, State>>::fits) {
      static_cast<void>(fit_check<F, values_of<P, State>, false>{});
      return nullptr;
    } else {
      store<values_of<P, State>> found;
      const char* const end = operand.run(c, here, at, found.out());
      if (end == nullptr) return nullptr;
      auto outcome = found.pass_to(
          [&](auto&&... parts) { return detail::call(function, std::forward<decltype(parts)>(parts)...); });
      if (!outcome.value_)
        return Form::reject_at(c, outcome.rejection_->place(at, end), end, outcome.rejection_->reason);
      detail::yield(out, std::move(*outcome.value_));
      return end;
    }
  }
};

template <class P, class V>
struct replaced : wrapper<replaced<P, V>, P> {
  static_assert(std::is_copy_constructible_v<V>,
                "augur: a stored value is copied at each use; make it with .map(f)");
  template <class State>
  using yields = values<V>;

  P operand;
  V value;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    operand.lower(b);
    note_value(b, value);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    at = operand.run(c, here, at, dropping<Out>{});
    if (at != nullptr) detail::yield(out, value);
    return at;
  }
};

template <class P, class U>
struct constructed : wrapper<constructed<P, U>, P> {
  template <class State>
  using yields = values<U>;

  P operand;

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (wants_values<Out>) {
      return run_then(operand, c, here, at, [&](auto&&... parts) {
        detail::yield(out, U{std::forward<decltype(parts)>(parts)...});
      });
    } else {
      return operand.run(c, here, at, out);
    }
  }
};

template <class P>
struct skipped : wrapper<skipped<P>, P> {
  static constexpr parser_traits traits = P::traits;
  template <class State>
  using yields = values<>;

  P operand;

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    return operand.run(c, here, at, out);
  }
};

template <class P>
struct as_text : wrapper<as_text<P>, P> {
  template <class State>
  using yields = values<std::string_view>;

  P operand;

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    const char* const end = operand.run(c, here, at, dropping<Out>{});
    if (end != nullptr) detail::yield(out, c.without_layout(at, end));
    return end;
  }
};

template <class P>
struct with_span : wrapper<with_span<P>, P> {
  template <class State>
  using yields = joined<values<source_span>, values_of<P, State>>;

  P operand;

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (wants_values<Out>) {
      const char* const end = operand.run(c, here, at, part_of<1, size_of<values_of<P, State>>>(out));
      if (end != nullptr) detail::yield(part_of<0, 1>(out), Form::span_of(c, at, end));
      return end;
    } else {
      return operand.run(c, here, at, out);
    }
  }
};

template <class P, class Text, bool IsExplanation>
struct labelled : wrapper<labelled<P, Text, IsExplanation>, P> {
  static constexpr parser_traits traits = P::traits;
  template <class State>
  using yields = values_of<P, State>;

  P operand;
  Text name;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    IsExplanation ? b->open_explanation(name.view()) : b->open_label(name.view());
    operand.lower(b);
    b->close();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    return operand.run(c, here, at, out);
  }
};

}  // namespace detail
}  // namespace augur
