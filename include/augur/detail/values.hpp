#pragma once

// What a parser yields, as a list of types, and where the values go.

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/concat.hpp>
#include <boost/hana/fold_left.hpp>
#include <boost/hana/unpack.hpp>

#include <cstddef>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

namespace augur::detail {

namespace hana = boost::hana;

template <class... Ts>
using values = hana::basic_tuple<std::type_identity<Ts>...>;

template <class A, class B>
using joined = decltype(hana::concat(A{}, B{}));

/// A function's result as a list: `void` is nothing.
template <class R>
using returned = std::conditional_t<std::is_void_v<R>, values<>, values<std::decay_t<R>>>;

/// A run's last argument says what becomes of the values. Inside a token no function runs, and no decision
/// may look past one byte; failure there only means "ask the automaton".
struct matching {};

/// Nobody receives the values, but the user's functions run.
struct ignoring {};

/// Each value goes to its slot.
template <class... Ts>
struct into {
  hana::basic_tuple<std::optional<Ts>*...> cells;
};

template <class Out>
inline constexpr bool is_matching = std::is_same_v<Out, matching>;

template <class Out>
inline constexpr bool wants_values = !is_matching<Out> && !std::is_same_v<Out, ignoring>;

/// The mode for an operand whose values are dropped.
template <class Out>
using dropping = std::conditional_t<is_matching<Out>, matching, ignoring>;

template <class T>
constexpr std::optional<T>& slot_of(into<T> out) {
  return *hana::at_c<0>(out.cells);
}

template <class T>
constexpr into<T> into_slot(std::optional<T>& slot) {
  return {hana::basic_tuple<std::optional<T>*>{&slot}};
}

/// What a `run_function` takes for `out`.
template <class Out>
constexpr void* erased_slot([[maybe_unused]] Out out) {
  if constexpr (wants_values<Out>) return std::addressof(slot_of(out));
  return nullptr;
}

template <class Out, class... Arguments>
constexpr void yield([[maybe_unused]] Out out, [[maybe_unused]] Arguments&&... arguments) {
  if constexpr (wants_values<Out>) slot_of(out).emplace(std::forward<Arguments>(arguments)...);
}

/// Calls `make` whether or not its result is wanted.
template <class Out, class Make>
constexpr void yield_result([[maybe_unused]] Out out, Make&& make) {
  if constexpr (wants_values<Out>) {
    slot_of(out).emplace(std::forward<Make>(make)());
  } else {
    static_cast<void>(std::forward<Make>(make)());
  }
}

template <std::size_t First, class... Ts, std::size_t... Is>
constexpr auto slots_from(into<Ts...> out, std::index_sequence<Is...> /*offsets*/) {
  using part = into<std::tuple_element_t<First + Is, std::tuple<Ts...>>...>;
  return part{decltype(part::cells){hana::at_c<First + Is>(out.cells)...}};
}

/// The part of `out` that takes `Count` values, starting with number `First`.
template <std::size_t First, std::size_t Count, class Out>
constexpr auto part_of([[maybe_unused]] Out out) {
  if constexpr (wants_values<Out> && Count > 0) {
    return slots_from<First>(out, std::make_index_sequence<Count>{});
  } else {
    return dropping<Out>{};
  }
}

template <class... Ts>
struct one_object {
  using type = std::tuple<Ts...>;
};
template <class T>
struct one_object<T> {
  using type = T;
};
template <>
struct one_object<> {
  using type = void;
};

/// Room for a list of values, none of which need be default-constructible.
template <class List>
struct store;

template <class... Ts>
struct store<values<Ts...>> {
  static constexpr std::size_t size = sizeof...(Ts);
  using object = typename one_object<Ts...>::type;

  template <class F, class... Leading>
  static constexpr bool fits = std::is_invocable_v<const F&, Leading..., Ts&&...>;

  template <class F, class... Leading>
  using result = std::invoke_result_t<const F&, Leading..., Ts&&...>;

  hana::basic_tuple<std::optional<Ts>...> cells;

  constexpr auto out() {
    if constexpr (size == 0) {
      return ignoring{};
    } else {
      return hana::unpack(cells,
                          [](auto&... slot) { return into<Ts...>{decltype(into<Ts...>::cells){&slot...}}; });
    }
  }

  /// Calls `f` with the values, as rvalues.
  template <class F>
  constexpr decltype(auto) pass_to(F&& f) {
    return hana::unpack(cells, [&](auto&... slot) -> decltype(auto) { return f(std::move(*slot)...); });
  }
};

template <class List>
inline constexpr std::size_t size_of = store<List>::size;

/// The values as one object: `void`, the value, or a tuple.
template <class List>
using object_of = typename store<List>::object;

/// What one alternative adds to a choice's variant.
template <class Object>
struct variant_members {
  using type = values<std::conditional_t<std::is_void_v<Object>, std::monostate, Object>>;
};
template <class... Ts>
struct variant_members<std::variant<Ts...>> {
  using type = values<Ts...>;
};

struct append_if_new {
  template <class... Seen, class T>
  auto operator()(values<Seen...> /*seen*/, std::type_identity<T> /*next*/) const
      -> std::conditional_t<(std::is_same_v<Seen, T> || ...), values<Seen...>, values<Seen..., T>> {
    return {};
  }
};

struct add_distinct {
  template <class Seen, class List>
  auto operator()(Seen seen, std::type_identity<List> /*alternative*/) const {
    return hana::fold_left(typename variant_members<object_of<List>>::type{}, seen, append_if_new{});
  }
};

template <class... Ts>
values<std::variant<Ts...>> variant_from(values<Ts...> members);

template <bool Agree, class First, class... Rest>
struct merged_lists {
  using type = First;
};
template <class First, class... Rest>
struct merged_lists<false, First, Rest...> {
  using type = decltype(variant_from(hana::fold_left(values<First, Rest...>{}, values<>{}, add_distinct{})));
};

/// What a choice yields: the list on which all alternatives agree, or else one flat variant.
template <class First, class... Rest>
struct merged : merged_lists<(std::is_same_v<First, Rest> && ...), First, Rest...> {};

template <class T>
inline constexpr bool is_variant = false;
template <class... Ts>
inline constexpr bool is_variant<std::variant<Ts...>> = true;

/// Calls `use` with `value`, or with its active member if it is a variant.
template <class Use, class T>
constexpr decltype(auto) with_member(Use&& use, T&& value) {
  if constexpr (is_variant<std::remove_cvref_t<T>>) {
    return std::visit(std::forward<Use>(use), std::forward<T>(value));
  } else {
    return std::forward<Use>(use)(std::forward<T>(value));
  }
}

/// `std::invoke` without `<functional>`, which is slow to compile.
template <class F, class... Arguments>
constexpr decltype(auto) call(const F& f, Arguments&&... arguments) {
  if constexpr (std::is_member_pointer_v<F>) {
    return std::apply(f, std::forward_as_tuple(std::forward<Arguments>(arguments)...));
  } else {
    return f(std::forward<Arguments>(arguments)...);
  }
}

}  // namespace augur::detail
