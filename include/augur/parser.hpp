#pragma once

#include <augur/detail/alternatives.hpp>
#include <augur/detail/input.hpp>
#include <augur/options.hpp>

#include <memory>
#include <optional>
#include <string_view>

namespace augur {
namespace detail {

class engine;
class tree_recorder;

struct request {
  const input& given;
  void* state = nullptr;
  bool is_prefix = false;
  bool repairs = false;
  tree_recorder* tree = nullptr;
};

AUGUR_API std::shared_ptr<engine> make_engine(rule_body start, const options& limits, const tuning& paths,
                                              static_names* statics = nullptr);
AUGUR_API outcome try_make_engine(rule_body start, const options& limits, std::shared_ptr<engine>& made);
AUGUR_API outcome run_engine(engine& assembled, const request& asked, void* out);
AUGUR_API bool match_whole(engine& assembled, std::string_view text, void* state, void* out);
AUGUR_API statistics statistics_of(const engine& assembled);
AUGUR_API void clear_cache_of(engine& assembled);

template <class T>
using match_result = std::conditional_t<std::is_void_v<T>, bool, std::optional<T>>;

template <class State, class... Given>
void* address_of_state(Given&... state) {
  constexpr bool fits =
      sizeof...(Given) == (std::is_void_v<State> ? 0 : 1) && (std::is_same_v<Given, State> && ...);
  static_assert(fits,
                "augur: parser<T, State> parses with parse(text, state), where state is a State that is "
                "not const; parser<T> parses with parse(text)");
  void* address = nullptr;
  if constexpr (fits) ((address = std::addressof(state)), ...);
  return address;
}

struct parser_access;

}  // namespace detail

/// An assembled and checked grammar. Cheap to copy, and safe to share between threads; copies share one
/// cache.
template <class T = void, class State = void>
class parser {
 public:
  /// Throws `grammar_error` if the grammar is faulty.
  template <detail::operand P>
  explicit parser(P&& start, const options& limits = {})
      : engine_(detail::make_engine(
            detail::make_rule_body<T, State>(detail::as_parser(std::forward<P>(start))), limits, {})) {}

  /// A move copies, so that no parser is ever empty.
  parser(const parser&) = default;
  parser& operator=(const parser&) = default;
  ~parser() = default;

  /// The whole of `text`, a string, a `source` or a range of bytes, must match. Views in the value point into
  /// it.
  template <class... Given>
  AUGUR_ALWAYS_INLINE result<T> parse(const detail::input_for<T>& text, Given&&... state) const {
    return detail::result_access::marked<T>(text.views_end_with_result, [&] {
      return run({.given = text, .state = detail::address_of_state<State>(state...), .repairs = repairs_});
    });
  }

  /// As if the grammar ended in "any bytes"; `result::consumed` says how far it got.
  template <class... Given>
  AUGUR_ALWAYS_INLINE result<T> parse_prefix(const detail::input_for<T>& text, Given&&... state) const {
    return detail::result_access::marked<T>(text.views_end_with_result, [&] {
      return run({.given = text,
                  .state = detail::address_of_state<State>(state...),
                  .is_prefix = true,
                  .repairs = repairs_});
    });
  }

  /// As `parse`, with no diagnostics and none of their cost: the value as a `std::optional`, or a `bool` if
  /// there is none. It stops at the first error, and neither recovers nor repairs.
  template <class... Given>
  [[nodiscard]] AUGUR_ALWAYS_INLINE detail::match_result<T> match(const detail::unkept_input<T>& text,
                                                                  Given&&... state) const {
    if constexpr (std::is_void_v<T>) {
      return detail::match_whole(*engine_, text.text, detail::address_of_state<State>(state...), nullptr);
    } else {
      std::optional<T> value;
      if (!detail::match_whole(*engine_, text.text, detail::address_of_state<State>(state...), &value))
        value.reset();
      return value;
    }
  }

  /// A copy that goes on after a syntax error, by inserting and deleting tokens in a private copy of the
  /// text.
  [[nodiscard]] parser repairing() const {
    parser copy = *this;
    copy.repairs_ = true;
    return copy;
  }

  /// What this parser and its copies have done so far.
  [[nodiscard]] statistics stats() const { return detail::statistics_of(*engine_); }

  /// Empties the lookahead cache. Safe while other threads parse.
  void clear_cache() const { detail::clear_cache_of(*engine_); }

 private:
  friend struct detail::parser_access;

  explicit parser(std::shared_ptr<detail::engine> assembled) : engine_(std::move(assembled)) {}

  result<T> run(const detail::request& asked) const {
    return detail::result_access::make<T>(
        [&](void* out) { return detail::run_engine(*engine_, asked, out); });
  }

  std::shared_ptr<detail::engine> engine_;
  bool repairs_ = false;
};

template <detail::operand P>
parser(P&&, const options& = {})
    -> parser<detail::value_of<detail::parser_for<P>, typename detail::parser_for<P>::state>,
              typename detail::parser_for<P>::state>;

namespace detail {

/// The way into a parser for the opt-in headers.
struct parser_access {
  template <class T, class State>
  static const std::shared_ptr<engine>& engine_of(const parser<T, State>& p) {
    return p.engine_;
  }

  template <class T, class State>
  static bool repairs(const parser<T, State>& p) {
    return p.repairs_;
  }

  template <class T, class State, class... Given>
  static request request_of(const parser<T, State>& p, const input& text, Given&... state) {
    return {.given = text, .state = address_of_state<State>(state...), .repairs = p.repairs_};
  }

  template <class T, class State>
  static parser<T, State> from_engine(std::shared_ptr<engine> assembled) {
    return parser<T, State>{std::move(assembled)};
  }

  /// For tests, which compare each fast path with its plain twin.
  template <class T, class State, operand P>
  static parser<T, State> tuned(P&& start, const options& limits, const tuning& paths) {
    return parser<T, State>{
        make_engine(make_rule_body<T, State>(as_parser(std::forward<P>(start))), limits, paths)};
  }

  template <class T, class State, class P>
  static result<parser<T, State>> try_make(std::type_identity<parser<T, State>> /*made*/, P start,
                                           const options& limits) {
    return result_access::make<parser<T, State>>([&](std::optional<parser<T, State>>* out) {
      std::shared_ptr<engine> made;
      outcome ended = try_make_engine(make_rule_body<T, State>(std::move(start)), limits, made);
      if (made != nullptr) out->emplace(parser<T, State>{std::move(made)});
      return ended;
    });
  }
};

}  // namespace detail

/// `parser{start, limits}`, with a faulty grammar as an error in the result, for builds without exceptions.
template <detail::operand P>
auto try_assemble(P&& start, const options& limits = {}) -> result<decltype(parser{std::forward<P>(start)})> {
  return detail::parser_access::try_make(std::type_identity<decltype(parser{std::forward<P>(start)})>{},
                                         detail::as_parser(std::forward<P>(start)), limits);
}

}  // namespace augur
