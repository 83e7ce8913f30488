#pragma once

// Grammars that the compiler assembles and checks, and parsing in constant evaluation.

#include <augur/augur.hpp>
#include <augur/detail/static/compile_errors.hpp>
#include <augur/detail/static/compiled_form.hpp>
#include <augur/detail/static/evaluated_form.hpp>
#include <augur/detail/static/lexicon.hpp>

namespace augur {

/// A `variable` for a `static_grammar`. Declare it `constexpr`, outside any function or `static` in one: the
/// parsers that it makes refer to it.
template <class T>
class static_variable : public detail::variable_uses<T> {
 public:
  /// It holds `initial` wherever nothing binds it.
  constexpr explicit static_variable(std::string_view name, T initial = T{})
      : detail::variable_uses<T>({&definition_, detail::static_storage}),
        definition_{name, detail::erased_value(initial), std::is_signed_v<T>} {}
  static_variable(const static_variable&) = delete;
  static_variable& operator=(const static_variable&) = delete;
  ~static_variable() = default;

  // Not public, but g++ checks access again where a function template's constant is used.
  detail::variable_definition definition_;
};

/// The parser of a `static_grammar`, which is checked where this is first named. It holds nothing, and is
/// safe to share between threads.
template <const auto& Grammar, options Limits = options{}>
class static_parser {
  using start_rule = typename detail::grammar_type<Grammar>::start_rule;
  using T = typename start_rule::value_type;
  using State = typename start_rule::state;

  static constexpr bool is_sound = detail::draft_for<Grammar, detail::scan_mode::whole>.fault.size == 0;
  using check = detail::checked_grammar<detail::draft_for<Grammar, detail::scan_mode::whole>>;

 public:
  /// The `parser` that it converts to.
  using parser_type = parser<T, State>;

  /// As `parser::parse`.
  template <class... Given>
  AUGUR_ALWAYS_INLINE result<T> parse(const detail::input_for<T>& text, Given&&... state) const {
    return detail::result_access::marked<T>(text.views_end_with_result, [&] {
      return run<detail::scan_mode::whole>(text, detail::address_of_state<State>(state...));
    });
  }

  /// As `parser::parse_prefix`.
  template <class... Given>
  AUGUR_ALWAYS_INLINE result<T> parse_prefix(const detail::input_for<T>& text, Given&&... state) const {
    return detail::result_access::marked<T>(text.views_end_with_result, [&] {
      return run<detail::scan_mode::prefix>(text, detail::address_of_state<State>(state...));
    });
  }

  /// As `parser::match`.
  template <class... Given>
  [[nodiscard]] AUGUR_ALWAYS_INLINE detail::match_result<T> match(const detail::unkept_input<T>& text,
                                                                  Given&&... state) const {
    void* const user_state = detail::address_of_state<State>(state...);
    if constexpr (std::is_void_v<T>) {
      return match_into(text.text, user_state, detail::ignoring{});
    } else {
      std::optional<T> value;
      if (!match_into(text.text, user_state, detail::into_slot(value))) value.reset();
      return value;
    }
  }

  /// The value of the whole of `text`. Any error is a compile error that shows its line and column.
  [[nodiscard]] consteval T parse_constant(std::string_view text) const {
    static_assert(std::is_void_v<State>, "augur: parse_constant takes no grammar that has a state");
    using namespace parse_constant_failed;
    if constexpr (is_sound && std::is_void_v<State>) {
      using form = detail::evaluated_form<Grammar>;
      typename form::parse c{detail::with_address(text)};
      detail::store<detail::returned<T>> found;
      const char* const wide = form::plan.has_guessed_sets ? detail::first_wide(c.begin, c.end) : c.end;
      const char* place = &of_the_text;
      if (wide != c.end) {
        place = detail::place_in(satisfy_takes_only_ascii_in_line, {c.begin, c.end}, wide);
      } else if (form::run(c, found.out()) == nullptr) {
        place = detail::place_in(c.is_rejected ? rejected_text_in_line : syntax_error_in_line,
                                 {c.begin, c.end}, c.failed_at);
      }
      if (place < &of_the_text) detail::mistake_in_grammar("the text does not parse");
      return found.pass_to([](auto&&... value) { return T(std::forward<decltype(value)>(value)...); });
    } else if constexpr (std::is_default_constructible_v<T>) {
      return T{};  // so that the error that was given is the only one
    }
  }

  /// For trees, forests, streams, repair and the inspector. All that this gives share one cache.
  // NOLINTNEXTLINE(google-explicit-constructor): it is the same parser
  template <std::same_as<parser_type> Parser>
  operator Parser() const {
    return detail::parser_access::from_engine<T, State>(whole_engine());
  }

 private:
  static const std::shared_ptr<detail::engine>& whole_engine() {
    return detail::static_engine<Grammar, Limits, detail::engine_use::runs_rules>();
  }

  template <detail::scan_mode Mode>
  static result<T> run(const detail::input& text, void* state) {
    return detail::result_access::fill<T>([&]([[maybe_unused]] auto slot,
                                              [[maybe_unused]] detail::outcome& status) {
      if constexpr (!is_sound) {
        return;
      } else if constexpr (detail::plan_for<Grammar, detail::scan_mode::whole>.needs_engine) {
        status =
            run_engine(*whole_engine(),
                       {.given = text, .state = state, .is_prefix = Mode == detail::scan_mode::prefix}, slot);
      } else {
        using form = detail::compiled_form<Grammar, Limits, Mode>;
        detail::static_run c{form::source, detail::with_address(text.text), state};
        const char* const end = form::run(c, detail::out_for(slot));
        if (end == nullptr) [[unlikely]] {
          return c.explain(text, status);
        }
        status.consumed = static_cast<std::size_t>(end - c.begin);
        if constexpr (!std::is_void_v<T>) status.source = text.owner;
      }
    });
  }

  template <class Out>
  static bool match_into([[maybe_unused]] std::string_view text, [[maybe_unused]] void* state,
                         [[maybe_unused]] Out out) {
    if constexpr (!is_sound) {
      return false;
    } else if constexpr (detail::plan_for<Grammar, detail::scan_mode::whole>.needs_engine) {
      return match_whole(*whole_engine(), text, state, detail::erased_slot(out));
    } else {
      using form = detail::compiled_form<Grammar, Limits, detail::scan_mode::whole>;
      detail::static_run c{form::source, detail::with_address(text), state};
      c.is_quiet = true;
      return form::run(c, out) != nullptr;
    }
  }
};

template <const auto& Grammar, options Limits>
parser(static_parser<Grammar, Limits>)
    -> parser<typename detail::grammar_type<Grammar>::start_rule::value_type,
              typename detail::grammar_type<Grammar>::start_rule::state>;

}  // namespace augur
