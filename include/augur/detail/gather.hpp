#pragma once

// What a loop does with its items. A gatherer starts an accumulator, and adds each item's values to it.

#include <augur/detail/protocol.hpp>

#include <string_view>
#include <vector>

namespace augur::detail {

template <class C>
concept byte_string = sizeof(typename C::value_type) == 1 && requires { typename C::traits_type; };

/// Too narrow for a code point, which must be encoded and not cut.
template <class C, std::size_t Bytes>
concept sequence_of_units =
    sizeof(typename C::value_type) == Bytes
    && std::is_integral_v<typename C::value_type> && !std::is_same_v<typename C::value_type, bool>
    && requires(C& units, typename C::value_type unit) { units.push_back(unit); };

template <class... Parts>
inline constexpr bool is_one_character = false;
template <>
inline constexpr bool is_one_character<char32_t> = true;

template <class C>
constexpr void append_utf16(C& units, char32_t value) {
  using unit = typename C::value_type;
  if (value > 0xFFFF) units.push_back(static_cast<unit>(0xD7C0 + (value >> 10U)));
  units.push_back(static_cast<unit>(value > 0xFFFF ? 0xDC00 | (value & 0x3FFU) : value));
}

template <class T>
inline constexpr bool is_optional = false;
template <class T>
inline constexpr bool is_optional<std::optional<T>> = true;

template <class C, class... Parts>
constexpr void add_to_container(C& container, Parts&&... parts) {
  if constexpr (byte_string<C> && sizeof...(Parts) != 1) {
    (add_to_container(container, std::forward<Parts>(parts)), ...);
  } else if constexpr (byte_string<C> && (is_variant<Parts> && ...)) {
    std::visit([&](auto&& member) { add_to_container(container, std::forward<decltype(member)>(member)); },
               std::forward<Parts>(parts)...);
  } else if constexpr (byte_string<C> && (is_optional<Parts> && ...)) {
    ((parts ? add_to_container(container, *std::forward<Parts>(parts)) : void()), ...);
  } else if constexpr (byte_string<C> && (std::is_same_v<Parts, std::monostate> && ...)) {
    return;
  } else if constexpr (sequence_of_units<C, 1> && is_one_character<Parts...>) {
    append_utf8(container, parts...);
  } else if constexpr (sequence_of_units<C, 2> && is_one_character<Parts...>) {
    append_utf16(container, parts...);
  } else if constexpr (byte_string<C> && (std::is_integral_v<Parts> && ...)) {
    container.push_back(static_cast<typename C::value_type>(parts)...);
  } else if constexpr (byte_string<C>) {
    container.append(parts...);
  } else if constexpr (!std::is_constructible_v<typename C::value_type, Parts...>) {
    container.insert(container.end(), typename C::value_type{std::forward<Parts>(parts)...});
  } else if constexpr (requires { container.emplace_back(std::forward<Parts>(parts)...); }) {
    container.emplace_back(std::forward<Parts>(parts)...);
  } else if constexpr (requires { container.emplace(std::forward<Parts>(parts)...); }) {
    container.emplace(std::forward<Parts>(parts)...);
  } else {
    container.push_back(typename C::value_type{std::forward<Parts>(parts)...});
  }
}

/// `Container` is void for the default, a vector.
template <class Container>
struct collecting {
  static constexpr bool runs_functions = false;

  template <class Items>
  using accumulator = std::conditional_t<std::is_void_v<Container>, std::vector<object_of<Items>>, Container>;
  template <class Items>
  using yields = std::conditional_t<std::is_void_v<Container> && size_of<Items> == 0, values<>,
                                    values<accumulator<Items>>>;

  template <class C>
  constexpr void start(std::optional<C>& all) const {
    all.emplace();
  }

  template <class C, class... Parts>
  constexpr void add(std::optional<C>& all, Parts&&... parts) const {
    add_to_container(*all, std::forward<Parts>(parts)...);
  }
};

template <class Init, class F>
struct folding {
  static constexpr bool runs_functions = true;

  template <class Items>
  using accumulator = Init;
  template <class Items>
  using yields = values<Init>;

  Init init;
  F function;

  constexpr void start(std::optional<Init>& all) const { all.emplace(init); }

  template <class... Parts>
  constexpr void add(std::optional<Init>& all, Parts&&... parts) const {
    if constexpr (std::is_invocable_v<const F&, Init, Parts...>) {
      all.emplace(Init(detail::call(function, std::move(*all), std::forward<Parts>(parts)...)));
    } else {
      static_assert(std::is_invocable_v<const F&, Init, std::tuple<Parts...>>,
                    "augur: the function of .fold does not fit; it is called as f(accumulator, value)");
      all.emplace(
          Init(detail::call(function, std::move(*all), std::tuple<Parts...>{std::forward<Parts>(parts)...})));
    }
  }
};

struct discarding {
  static constexpr bool runs_functions = false;
  template <class Items>
  using yields = values<>;
};

// A loop's shape feeds its rounds to a sink: `item` runs one, and `stretch` takes many one-character rounds.

template <class Mode>
struct dropping_sink {
  using mode = Mode;

  template <class P, class State, class Form>
  constexpr const char* item(const P& p, context& c, sites<State, Form> here, const char* at) const {
    return p.run(c, here, at, Mode{});
  }

  template <class Items>
  constexpr void stretch(const char* /*begin*/, const char* /*end*/) const {}
};

template <class Gatherer, class Accumulator>
struct gathering_sink {
  using mode = ignoring;
  const Gatherer& gatherer;
  std::optional<Accumulator>& all;

  template <class P, class State, class Form>
  constexpr const char* item(const P& p, context& c, sites<State, Form> here, const char* at) const {
    return run_then(p, c, here, at,
                    [this](auto&&... parts) { gatherer.add(all, std::forward<decltype(parts)>(parts)...); });
  }

  template <class Items>
  constexpr void stretch(const char* begin, const char* end) const {
    if constexpr (byte_string<Accumulator> && !Gatherer::runs_functions) {
      using unit = typename Accumulator::value_type;
      for (; std::is_constant_evaluated() && begin != end; ++begin) all->push_back(static_cast<unit>(*begin));
      if (!std::is_constant_evaluated())
        all->append(reinterpret_cast<const unit*>(begin), static_cast<std::size_t>(end - begin));
    } else if constexpr (std::is_same_v<object_of<Items>, std::uint8_t>) {
      for (; begin != end; ++begin) gatherer.add(all, byte_at(begin));
    } else {
      while (begin != end) {
        const decoded next = decode(begin, end);
        gatherer.add(all, char32_t{next.value});
        begin += next.length;
      }
    }
  }
};

}  // namespace augur::detail
