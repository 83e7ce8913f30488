#pragma once

// Numbers written as text. Each is a token.

#include <augur/repeat.hpp>
#include <augur/token.hpp>

#include <limits>

namespace augur {
namespace detail {

/// `text` is well formed. They return false on overflow.
AUGUR_API bool read_real(std::string_view text, float& value);
AUGUR_API bool read_real(std::string_view text, double& value);
AUGUR_API bool read_real(std::string_view text, long double& value);

template <unsigned Base>
constexpr bool is_digit_of(char each) {
  return (each >= '0' && each < static_cast<int>('0' + (Base < 10 ? Base : 10)))
         || (Base == 16 && (each | ' ') >= 'a' && (each | ' ') <= 'f');
}

template <std::integral T, unsigned Base>
struct integer_sum {
  using magnitude = std::make_unsigned_t<std::common_type_t<T, unsigned>>;

  /// So few cannot overflow the sum.
  static constexpr std::size_t few_digits =
      Base <= 10 ? std::numeric_limits<magnitude>::digits10 : 2 * sizeof(magnitude);

  bool is_negative = false;
  magnitude sum = 0;

  static constexpr magnitude value_of(char digit) {
    return static_cast<magnitude>(Base <= 10 || digit <= '9' ? digit - '0' : (digit | ' ') - 'a' + 10);
  }

  [[nodiscard]] constexpr magnitude limit() const {
    return is_negative ? magnitude{0} - static_cast<magnitude>((std::numeric_limits<T>::min)())
                       : static_cast<magnitude>((std::numeric_limits<T>::max)());
  }

  constexpr void add(char digit) { sum = sum * Base + value_of(digit); }
  [[nodiscard]] constexpr T value() const { return static_cast<T>(is_negative ? magnitude{0} - sum : sum); }
};

template <std::integral T, unsigned Base, bool MayHaveSign = true>
constexpr bool read_integer(std::string_view text, T& value) {
  integer_sum<T, Base> read{MayHaveSign && text.front() == '-'};
  if (read.is_negative || (MayHaveSign && text.front() == '+')) text.remove_prefix(1);
  for (const char each : text) {
    if (read.value_of(each) > read.limit() || read.sum > (read.limit() - read.value_of(each)) / Base)
      return false;
    read.add(each);
  }
  value = read.value();
  return true;
}

template <class T, unsigned Base, class Shape>
struct number : filterable<number<T, Base, Shape>> {
  static constexpr parser_traits traits = token_parser<Shape>::traits;
  using state = void;
  template <class State>
  using yields = values<T>;

  token_parser<Shape> digits;
  const char* name;

  static constexpr std::optional<T> read(std::string_view text) {
    T value{};
    if constexpr (std::floating_point<T>) {
      if (!read_real(text, value)) return std::nullopt;
    } else {
      if (!read_integer<T, Base, is_sequence<Shape>>(text, value)) return std::nullopt;
    }
    return value;
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open_label(name);
    digits.lower(b);
    b->close();
    b->last().mark_effect();
  }

  /// A short integer with no filter is matched and summed in one pass.
  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (std::integral<T> && !is_matching<Out>) {
      const char* const first = after_sign(c, at);
      integer_sum<T, Base> read{first != at && *at == '-'};
      const char* end = first;
      for (; end != c.end && is_digit_of<Base>(*end); ++end) read.add(*end);
      if (static_cast<std::size_t>(end - first) - 1 < read.few_digits && read.sum <= read.limit()
          && (end != c.end || !c.may_grow)) [[likely]] {
        detail::yield(out, read.value());
        return end;
      }
      return run_in_steps(c, here, at, out);
    } else {
      return filterable<number>::run(c, here, at, out);
    }
  }

  template <class State, class Form, class Out>
  AUGUR_NOINLINE constexpr const char* run_in_steps(context& c, sites<State, Form> here, const char* at,
                                                    Out out) const {
    return filterable<number>::run(c, here, at, out);
  }

  /// A shape that is a sequence has a sign.
  static constexpr const char* after_sign(const context& c, const char* at) {
    return at + (is_sequence<Shape> && at != c.end && (*at == '-' || *at == '+') ? 1 : 0);
  }

  /// An integer is so simple that constants serve better than its shape's tables.
  template <class State, class Form>
  constexpr const char* match(context& c, sites<State, Form> here, const char* at) const {
    if constexpr (std::integral<T>) {
      const char* const first = after_sign(c, at);
      const char* end = first;
      while (end != c.end && is_digit_of<Base>(*end)) ++end;
      return end != first && (end != c.end || !c.may_grow) ? end : match_by_automaton(c, *here, at);
    } else {
      return digits.match(c, here, at);
    }
  }

  template <class State, class Form, class Out>
  constexpr const char* deliver(context& c, sites<State, Form> /*here*/, const char* begin, const char* end,
                                Out out) const {
    if constexpr (!is_matching<Out>) {
      const std::optional<T> value = read({begin, static_cast<std::size_t>(end - begin)});
      if (!value) return Form::reject_number(c, begin, end);
      detail::yield(out, *value);
    }
    return end;
  }
};

template <class T, unsigned Base, class Shape>
constexpr number<T, Base, Shape> make_number(const char* name, Shape shape) {
  return {{}, token(shape), name};
}

// Templates, so that only a program that uses a number pays for compiling it.
template <class T, class Digit>
constexpr auto digit_run(Digit each) {
  return loop<repeated<Digit, true>, discarding>{{}, {each}, {}};
}

template <class T>
constexpr auto signed_shape(T magnitude) {
  return maybe(one_of("+-")) >> magnitude;
}

template <class T>
constexpr auto real_shape() {
  const auto digits = digit_run<T>(digit);
  return digits >> maybe('.' >> digits) >> maybe(one_of("eE") >> signed_shape(digits));
}

}  // namespace detail

/// `[0-9]+`, as a `T`. A number that does not fit is a `rejected` error.
template <std::integral T>
inline constexpr auto natural = detail::make_number<T, 10>("number", detail::digit_run<T>(digit));

/// `[+-]?[0-9]+`, as a `T`.
template <std::integral T>
inline constexpr auto integer =
    detail::make_number<T, 10>("integer", detail::signed_shape(detail::digit_run<T>(digit)));

// These three take no prefix.
template <std::integral T>
inline constexpr auto hexadecimal =
    detail::make_number<T, 16>("hexadecimal number", detail::digit_run<T>(hex_digit));

/// `[0-7]+`, with no prefix, as a `T`.
template <std::integral T>
inline constexpr auto octal = detail::make_number<T, 8>("octal number", detail::digit_run<T>(oct_digit));

/// `[01]+`, with no prefix, as a `T`.
template <std::integral T>
inline constexpr auto binary_number =
    detail::make_number<T, 2>("binary number", detail::digit_run<T>(char_range('0', '1')));

/// `[0-9]+(.[0-9]+)?([eE][+-]?[0-9]+)?`, as a `T`, whatever the locale.
template <std::floating_point T>
inline constexpr auto unsigned_real = detail::make_number<T, 10>("number", detail::real_shape<T>());

/// `unsigned_real` after `[+-]?`.
template <std::floating_point T>
inline constexpr auto real =
    detail::make_number<T, 10>("number", detail::signed_shape(detail::real_shape<T>()));

}  // namespace augur
