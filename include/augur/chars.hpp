#pragma once

// Sets of characters and of bytes.

#include <augur/literals.hpp>

#include <cstdint>
#include <vector>

namespace augur {
namespace detail {

// A set's members are a small expression of their own, evaluated when the ATN is assembled.

struct span_members {
  char32_t first;
  char32_t last;

  constexpr range_set evaluate(builder& b) const { return b.characters_between(first, last); }
};

template <class Text>
struct listed_members {
  Text listed;

  constexpr range_set evaluate(builder& b) const { return b.characters_of(listed.view()); }
};

/// What `test` is given for a character. Where its parameter is too narrow for a code point, that is the
/// character's first code unit; cut to size, it would be some other character. Braces detect such a
/// parameter, as they forbid narrowing, and leave a generic function alone, as nothing is deduced from them.
template <class F>
constexpr char32_t argument_for(char32_t value) {
  if constexpr (
      !requires(const F& test) { test({0}); } || requires(const F& test, char32_t c) { test({c}); }
      || requires(const F& test, std::int32_t c) { test({c}); }) {
    return value;
  } else if constexpr (requires(const F& test, char16_t c) { test({c}); }) {
    return value <= 0xFFFF ? value : 0xD7C0 + (value >> 10U);
  } else {
    return lead_byte(value);
  }
}

template <class F>
struct satisfying_members {
  F test;

  /// No compiler would make a million calls, so there the set is a guess beyond ASCII.
  constexpr range_set evaluate(builder& b) const {
    range_set members;
    b.has_guessed_set = std::is_constant_evaluated();
    for (char32_t value = 0; value <= (b.has_guessed_set ? last_ascii : last_code_point); ++value) {
      if (is_scalar_value(value) && test(argument_for<F>(value))) members.append({value, value});
    }
    return members;
  }
};

struct ranged_members {
  std::vector<span_members> spans;

  constexpr range_set evaluate(builder& b) const {
    return spans.empty() ? range_set{} : unite(b, 0, spans.size());
  }

  /// By halves, so that many ranges in any order take little time.
  constexpr range_set unite(builder& b, std::size_t first, std::size_t count) const {
    if (count == 1) return spans[first].evaluate(b);
    return unite(b, first, count / 2).with(unite(b, first + count / 2, count - count / 2));
  }
};

template <class A, class B>
struct united_members {
  A left;
  B right;
  constexpr range_set evaluate(builder& b) const { return left.evaluate(b).with(right.evaluate(b)); }
};

template <class A, class B>
struct remaining_members {
  A left;
  B right;
  constexpr range_set evaluate(builder& b) const { return left.evaluate(b).without(right.evaluate(b)); }
};

/// Characters where bytes are wanted.
template <class Members>
struct ascii_members {
  Members characters;

  constexpr range_set evaluate(builder& b) const {
    range_set members = characters.evaluate(b);
    if (!members.is_ascii()) b.refuse("a byte set is combined with characters beyond ASCII; use byte_");
    return members;
  }
};

/// Tables may take a set for larger than it is, but not for smaller.
template <class Members>
constexpr set_id add_members(builder& b, const Members& members) {
  if (!std::is_constant_evaluated()) return b.add_set(members.evaluate(b));
  const bool has_guessed_before = std::exchange(b.has_guessed_set, false);
  range_set found = members.evaluate(b);
  if (b.has_guessed_set) found = found.with({last_ascii + 1, last_code_point});
  b.has_guessed_set = b.has_guessed_set || has_guessed_before;
  return b.add_set(std::move(found));
}

template <class Unit>
inline constexpr bool is_byte = std::is_same_v<Unit, std::uint8_t>;

/// `Unit` is `char32_t` or `std::uint8_t`.
template <class Unit, class Members>
struct set_parser : leaf<set_parser<Unit, Members>, Unit> {
  static constexpr parser_traits traits{.sites = 1, .is_plain_set = true};
  using unit = Unit;
  Members members;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->add(node::of_set(add_members(*b, members), is_byte<Unit>), 1);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    const std::size_t symbol = c.symbol(at);
    if (here->takes(symbol)) [[likely]] {
      detail::yield(out, static_cast<Unit>(symbol));
      return at + 1;
    }
    if constexpr (is_byte<Unit>) {
      at = match_byte_at_end(c, *here, at);
      if (at != nullptr) detail::yield(out, byte_at(at - 1));
      return at;
    } else {
      char32_t value = 0;
      at = match_character(c, *here, at, value);
      detail::yield(out, value);
      return at;
    }
  }
};

template <class Members>
using character_set = set_parser<char32_t, Members>;

template <class P>
inline constexpr bool is_set = false;
template <class Unit, class Members>
inline constexpr bool is_set<set_parser<Unit, Members>> = true;

template <class P>
concept set = is_set<std::remove_cvref_t<P>>;

template <class P>
using unit_of = typename std::remove_cvref_t<P>::unit;

template <class A, class B>
concept set_operands = (set<A> && character<B>) || (character<A> && set<B>)
                       || (set<A> && set<B> && std::same_as<unit_of<A>, unit_of<B>>);

template <class A, class B>
using shared_unit = unit_of<std::conditional_t<set<A>, A, B>>;

/// The members of `x`, a set or a bare character, as a set of `Unit`.
template <class Unit, class X>
constexpr auto members_as(X&& x) {
  if constexpr (character<X> && is_byte<Unit> && sizeof(X) == 1) {
    return span_members{static_cast<std::uint8_t>(x), static_cast<std::uint8_t>(x)};
  } else if constexpr (character<X> && is_byte<Unit>) {
    return ascii_members<span_members>{{x, x}};
  } else if constexpr (character<X>) {
    const char32_t value = sizeof(X) == 1 && static_cast<std::uint8_t>(x) > last_ascii
                               ? last_code_point + 1
                               : static_cast<char32_t>(x);
    return span_members{value, value};
  } else if constexpr (std::same_as<unit_of<X>, Unit>) {
    return std::forward<X>(x).members;
  } else {
    return ascii_members<decltype(x.members)>{std::forward<X>(x).members};
  }
}

template <class Unit, template <class, class> class Operation, class A, class B>
constexpr auto combine_sets(A&& a, B&& b) {
  using members = Operation<decltype(members_as<Unit>(std::forward<A>(a))),
                            decltype(members_as<Unit>(std::forward<B>(b)))>;
  return set_parser<Unit, members>{
      {}, {members_as<Unit>(std::forward<A>(a)), members_as<Unit>(std::forward<B>(b))}};
}

/// The members of the first set that are not in the second.
template <operand A, operand B>
  requires parser_expression<A> || parser_expression<B>
constexpr auto operator-(A&& a, B&& b) {
  constexpr bool are_sets = set_operands<A, B> || (set<A> && set<B>);
  if constexpr (are_sets) {
    return combine_sets<shared_unit<A, B>, remaining_members>(std::forward<A>(a), std::forward<B>(b));
  } else {
    static_assert(
        are_sets,
        "augur: `-` subtracts sets of characters or bytes; for longer text use token(p).except(q) or "
        "many_till(p, end)");
    return as_parser(std::forward<A>(a));
  }
}

/// All that are not in the set.
template <class Unit, class Members>
constexpr set_parser<Unit, remaining_members<span_members, Members>> operator~(
    set_parser<Unit, Members> set) {
  return {{}, {{0, is_byte<Unit> ? last_byte : last_code_point}, std::move(set.members)}};
}

}  // namespace detail

/// One character from `first` to `last`. Yields it as `char32_t`, as all character sets do.
constexpr detail::character_set<detail::span_members> char_range(char32_t first, char32_t last) {
  return {{}, {first, last}};
}

/// That character. Unlike `lit`, it yields it.
constexpr detail::character_set<detail::span_members> char_(char32_t value) {
  return char_range(value, value);
}

/// One of the characters of a UTF-8 string.
template <detail::text_like Text>
constexpr detail::character_set<detail::listed_members<detail::text_for<Text>>> one_of(Text&& characters) {
  return {{}, {detail::own_text(std::forward<Text>(characters))}};
}

/// One character that is not in a UTF-8 string.
template <detail::text_like Text>
constexpr detail::set auto none_of(Text&& characters) {
  return ~one_of(std::forward<Text>(characters));
}

/// One character in any of a range of `{first, last}` code points, which may overlap and be in any order.
template <class Range = std::initializer_list<std::pair<char32_t, char32_t>>>
  requires requires(Range& range) { std::begin(range) != std::end(range); }
constexpr detail::character_set<detail::ranged_members> char_set(Range&& range) {
  detail::ranged_members members;
  for (const auto& [first, last] : range)
    members.spans.push_back({static_cast<char32_t>(first), static_cast<char32_t>(last)});
  return {{}, std::move(members)};
}

/// One character for which `test` holds. It is asked about every code point when the parser is made; if it
/// takes a `char`, about each one's first byte.
template <std::predicate<char32_t> F>
constexpr detail::character_set<detail::satisfying_members<F>> satisfy(F test) {
  return {{}, {std::move(test)}};
}

/// One byte from `first` to `last`. Yields it as `std::uint8_t`, as all byte sets do.
constexpr detail::set_parser<std::uint8_t, detail::span_members> byte_range(std::uint8_t first,
                                                                            std::uint8_t last) {
  return {{}, {first, last}};
}

/// That byte.
constexpr detail::set_parser<std::uint8_t, detail::span_members> byte_(std::uint8_t value) {
  return byte_range(value, value);
}

namespace detail {

/// ASCII ranges, as pairs of first and last, so that all the named classes have one type.
struct paired_members {
  const char* pairs;

  constexpr range_set evaluate(builder& /*b*/) const {
    range_set members;
    for (const char* pair = pairs; *pair != 0; pair += 2) members.append({byte_at(pair), byte_at(pair + 1)});
    return members;
  }
};

using ascii_class = character_set<paired_members>;

}  // namespace detail

/// One well-formed UTF-8 character.
inline constexpr auto any_char = char_range(0, detail::last_code_point);
/// One byte.
inline constexpr auto any_byte = byte_range(0, 0xFF);
/// `[0-9]`
inline constexpr detail::ascii_class digit{{}, {"09"}};
/// `[0-9A-Fa-f]`
inline constexpr detail::ascii_class hex_digit{{}, {"09AFaf"}};
/// `[0-7]`
inline constexpr detail::ascii_class oct_digit{{}, {"07"}};
/// `[A-Za-z]`
inline constexpr detail::ascii_class letter{{}, {"AZaz"}};
/// `[0-9A-Za-z]`
inline constexpr detail::ascii_class alnum{{}, {"09AZaz"}};
/// `[a-z]`
inline constexpr detail::ascii_class lower{{}, {"az"}};
/// `[A-Z]`
inline constexpr detail::ascii_class upper{{}, {"AZ"}};
/// A space, tab, line feed, vertical tab, form feed or carriage return.
inline constexpr detail::ascii_class space{{}, {"\t\r  "}};

}  // namespace augur
