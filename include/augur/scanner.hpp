#pragma once

// The user's own code as a parser: scanners, and predicates on the state.

#include <augur/chars.hpp>
#include <augur/token.hpp>

namespace augur {
namespace detail {

template <class First, class F>
struct scanner_parser : leaf<scanner_parser<First, F>, std::string_view> {
  static constexpr bool reads_state = !std::is_invocable_v<const F&, std::string_view>;
  static constexpr parser_traits traits{.sites = 1, .needs_state = reads_state, .has_predicate = reads_state};

  First first;
  boxed<F> function;

  template <class State>
  static constexpr std::size_t scan(const any_function* erased, const void* user_state,
                                    std::string_view rest) {
    const std::optional<std::size_t> length = call_host<State, reads_state, F>(erased, user_state, rest);
    return length.value_or(no_length);
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    const host_id code = b->add_host({.callable = std::addressof(function),
                                      .function = &scan<std::conditional_t<reads_state, State, void>>,
                                      .compared_bytes = compared_bytes_of<F>});
    b->add(node::of_scanner(code, reads_state, add_members(*b, first.members), is_byte<unit_of<First>>), 1);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    const char* const end = match_query(c, *here, at);
    if (end != nullptr) detail::yield(out, at, static_cast<std::size_t>(end - at));
    return end;
  }
};

template <class F>
struct state_predicate : leaf<state_predicate<F>> {
  static constexpr parser_traits traits{.sites = 1, .needs_state = true, .has_predicate = true};

  boxed<F> predicate;

  template <class State>
  static std::size_t test(const any_function* function, const void* user_state, std::string_view /*text*/) {
    return call_host<State, true, F>(function, user_state) ? 1 : 0;
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    const host_id code = b->add_host({.callable = std::addressof(predicate),
                                      .function = &test<State>,
                                      .compared_bytes = compared_bytes_of<F>});
    b->add(node::of_when(code), 1);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out /*out*/) const {
    return answer_of(c, *here, at) == 1 ? at : c.fail(at);
  }
};

}  // namespace detail

/// Tried where the next character is in `first`. `f([const State&,] std::string_view rest)` is pure and
/// returns the length of its match as a `std::optional<std::size_t>`. Yields the text.
template <detail::set First, class F>
constexpr detail::scanner_parser<First, F> scanner(First first, F f) {
  return {{}, std::move(first), {{}, std::move(f)}};
}

/// The same, where the next character is `first`.
template <detail::character First, class F>
constexpr detail::parser_expression auto scanner(First first, F f) {
  return scanner(char_(static_cast<char32_t>(first)), std::move(f));
}

/// Passes, consuming nothing, if `f(const State&)`.
template <class F>
constexpr detail::state_predicate<F> when(F f) {
  return {{}, {{}, std::move(f)}};
}

}  // namespace augur
