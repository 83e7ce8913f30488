#pragma once

// Integers stored as bytes. Each is a token.

#include <augur/repeat.hpp>
#include <augur/token.hpp>

#include <bit>

namespace augur {
namespace detail {

template <class T, std::endian Order>
struct fixed_width : filterable<fixed_width<T, Order>> {
  using bytes_type = decltype(token(count(sizeof(T), any_byte)));
  static constexpr parser_traits traits = bytes_type::traits;
  using state = void;
  template <class State>
  using yields = values<T>;

  bytes_type bytes = token(count(sizeof(T), any_byte));

  static constexpr std::optional<T> read(std::string_view text) {
    std::make_unsigned_t<std::common_type_t<T, unsigned>> bits = 0;
    for (std::size_t i = 0; i < sizeof(T); ++i) {
      bits = bits << 8U | byte_at(&text[Order == std::endian::big ? i : sizeof(T) - 1 - i]);
    }
    return static_cast<T>(bits);
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    bytes.lower(b);
  }

  template <class State, class Form>
  constexpr const char* match(context& c, sites<State, Form> /*here*/, const char* at) const {
    return has_bytes(c, at, sizeof(T)) ? at + sizeof(T) : c.fail(at);
  }

  template <class State, class Form, class Out>
  constexpr const char* deliver(context& /*c*/, sites<State, Form> /*here*/, const char* begin,
                                const char* end, Out out) const {
    detail::yield(out, *read({begin, sizeof(T)}));
    return end;
  }
};

}  // namespace detail

/// `sizeof(T)` bytes, the most significant first. Yields a `T`.
template <std::integral T>
inline constexpr detail::fixed_width<T, std::endian::big> big_endian{};

/// `sizeof(T)` bytes, the least significant first. Yields a `T`.
template <std::integral T>
inline constexpr detail::fixed_width<T, std::endian::little> little_endian{};

}  // namespace augur
