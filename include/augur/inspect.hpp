#pragma once

// Tools for a grammar's author. A parse that does not use them pays nothing for them.

#include <augur/findings.hpp>
#include <augur/parser.hpp>

#include <functional>

namespace augur {

namespace detail {

class inspection;

using state_maker = std::function<std::shared_ptr<void>()>;

}  // namespace detail

/// Looks into one parser, whose cache it shares. Use each inspector from one thread at a time.
class AUGUR_API inspector {
 public:
  /// Each input is parsed with a fresh `State{}`.
  template <class T, class State>
  explicit inspector(const parser<T, State>& p)
      : inspector(detail::parser_access::engine_of(p), []() -> std::shared_ptr<void> {
          if constexpr (std::is_void_v<State>) {
            return nullptr;
          } else {
            static_assert(std::is_default_constructible_v<State>,
                          "augur: give the inspector a state to start from: inspector{p, state}");
            return std::make_shared<State>();
          }
        }) {}

  /// Each input is parsed with a fresh copy of `initial`.
  template <class T, std::copy_constructible State>
  inspector(const parser<T, State>& p, State initial)
      : inspector(detail::parser_access::engine_of(p),
                  [initial = std::move(initial)] { return std::make_shared<State>(initial); }) {}

  /// Takes over what `other` has observed. `other` may then only be assigned to or destroyed.
  inspector(inspector&& other) noexcept;
  /// The same, in place of what this one has observed.
  inspector& operator=(inspector&& other) noexcept;
  ~inspector();

  // Without input.

  /// Nullable, FIRST, FOLLOW and SELECT, for the start expression and each rule that it reaches.
  [[nodiscard]] std::vector<rule_sets> sets() const;

  /// The static LL(*) analysis. `budget` is the most DFA edges that one decision may take.
  [[nodiscard]] std::vector<decision_analysis> analyse(std::size_t budget = 20'000) const;

  /// Fills the parser's cache by the same walk, up to half of `cache_bytes`.
  void warm_cache(std::size_t budget = 500) const;

  /// The likely mistakes in the grammar, each with its cure. To find ambiguities it parses made-up sentences.
  [[nodiscard]] std::vector<grammar_warning> warnings() const;

  /// A sentence that parses, of about `tokens` tokens at most. Empty if many tries gave none.
  [[nodiscard]] std::optional<std::string> generate(std::uint64_t seed, std::size_t tokens = 50) const;

  // With input. These parse the whole text and run the user's functions, but drop the value.

  /// Adds a text to the profile and the coverage.
  result<> observe(const detail::input& text);

  /// The decisions that were made, the costliest first.
  [[nodiscard]] std::vector<decision_profile> profile() const;

  /// The coverage: each alternative that no observed text has taken.
  [[nodiscard]] std::vector<untaken_alternative> untaken() const;

  /// The first `most` ambiguities. Those that a left-recursive rule's precedence settles are left out.
  [[nodiscard]] result<std::vector<ambiguity>> ambiguities(const detail::input& text,
                                                           std::size_t most = 100) const;

  /// Writes a line for each rule entered and each choice made.
  result<> trace(const detail::input& text, std::ostream& out) const;

  // Pictures and text.

  /// The grammar as written, less its layout and functions.
  [[nodiscard]] std::string ebnf() const;

  /// Graphviz DOT of the ATN of the first rule with this name, if there is one.
  [[nodiscard]] std::optional<std::string> rule_dot(std::string_view name) const;

  /// Graphviz DOT of a decision's lookahead DFA so far, if there is one with this number.
  [[nodiscard]] std::optional<std::string> lookahead_dot(std::size_t decision_number) const;

  /// One self-contained page: a railroad diagram for each rule, with the warnings and the profile so far.
  [[nodiscard]] std::string html(std::string_view title) const;

 private:
  inspector(std::shared_ptr<detail::engine> assembled, detail::state_maker make_state);

  std::unique_ptr<detail::inspection> inside_;
};

}  // namespace augur
