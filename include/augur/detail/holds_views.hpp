#pragma once

// Whether a type can be seen to hold a `std::string_view`: in its template arguments, or in an aggregate's
// first few members. Any other class is taken to own its text.

#include <array>
#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace augur::detail {

/// `Depth` counts the aggregates that may still be opened, since they can be recursive.
template <class T, int Depth = 2>
constexpr bool holds_views();

template <class T, int Depth>
inline constexpr bool has_view_argument = false;
template <template <class...> class Holder, class... Ts, int Depth>
inline constexpr bool has_view_argument<Holder<Ts...>, Depth> = (holds_views<Ts, Depth>() || ...);
template <class T, std::size_t Size, int Depth>
inline constexpr bool has_view_argument<std::array<T, Size>, Depth> = holds_views<T, Depth>();

// Stand-ins for the initialisers of an aggregate's members.
template <std::size_t>
struct any_member {
  template <class T>
  operator T() const;
};

template <int Depth>
struct view_member {
  template <class T>
    requires(holds_views<T, Depth>())
  operator T() const;
};

struct no_member {};

template <class T, class Last, std::size_t... Before>
concept starts_with_members = requires { T{any_member<Before>{}..., Last{}}; };

template <class T, int Depth, std::size_t... Before>
constexpr bool has_view_member() {
  if constexpr (sizeof...(Before) == 8 || !starts_with_members<T, any_member<0>, Before...>) {
    return false;
  } else {
    return (starts_with_members<T, view_member<Depth>, Before...>
            && !starts_with_members<T, no_member, Before...>)
           || has_view_member<T, Depth, Before..., sizeof...(Before)>();
  }
}

template <class T, int Depth>
constexpr bool holds_views() {
  using plain = std::remove_cv_t<T>;
  if constexpr (std::is_same_v<plain, std::string_view> || has_view_argument<plain, Depth>) {
    return true;
  } else if constexpr (Depth > 0 && std::is_class_v<plain> && requires { sizeof(plain); }) {
    if constexpr (std::is_aggregate_v<plain>) return has_view_member<plain, Depth - 1>();
  }
  return false;
}

}  // namespace augur::detail
