#pragma once

// Grammars and their rules.

#include <augur/detail/alternatives.hpp>

#include <memory>
#include <source_location>
#include <string_view>

namespace augur {

template <class T, class State>
class rule;
template <class State>
class lexicon;

/// Owns rules and lexicons. `State` is the user's parse state. Copies share what they own.
template <class State = void>
class grammar {
 private:
  template <class, class>
  friend class rule;
  friend class lexicon<State>;

  std::shared_ptr<detail::grammar_store> store_ = detail::make_grammar_store();
};

namespace detail {

template <class T, class RuleState>
struct rule_call : expression<rule_call<T, RuleState>> {
  static constexpr parser_traits traits{.sites = 1,
                                        .needs_grammar = true,
                                        .calls_rule_with_state = !std::is_void_v<RuleState>,
                                        .leading_call = 0,
                                        .trailing_call = 0};
  using state = RuleState;
  template <class State>
  using yields = returned<T>;

  reference<rule_definition> called;

  explicit rule_call(const rule<T, RuleState>& handle) : called(handle.reference_) {}

  template <class State>
  state_id lower(builder& b, site_index<State> here, state_id next) const {
    static_assert(std::is_void_v<RuleState> || std::is_same_v<RuleState, State>,
                  "augur: one expression uses rules with different states; declare them with the same State");
    return lower_call(b, called, here.id, next);
  }

  template <class State, class Out>
  const char* run([[maybe_unused]] context& c, [[maybe_unused]] sites<State> here,
                  [[maybe_unused]] const char* at, [[maybe_unused]] Out out) const {
    if constexpr (is_matching<Out>) {
      return nullptr;
    } else if constexpr (wants_values<Out>) {
      return call_rule(c, *here, at, &slot_of(out));
    } else {
      return call_rule(c, *here, at, nullptr);
    }
  }
};

template <class P>
concept rule_handle = requires { typename std::remove_cvref_t<P>::call_type; };

}  // namespace detail

/// A handle to a named, possibly recursive rule that yields `T`. It keeps its grammar alive.
template <class T = void, class State = void>
class rule : public detail::expression<rule<T, State>, detail::rule_call<T, State>> {
 public:
  using call_type = detail::rule_call<T, State>;

  template <class GrammarState>
  rule(const grammar<GrammarState>& owner, std::string_view name,
       std::source_location where = std::source_location::current())
      : store_(owner.store_), reference_(detail::declare_rule(*store_, name, where)) {
    static_assert(std::is_void_v<State> || std::is_same_v<State, GrammarState>,
                  "augur: the rule's state is not its grammar's; declare grammar<State>");
  }

  // A move copies, so that no handle is ever empty.
  rule(const rule&) = default;
  ~rule() = default;

  // It could mean either to define this rule or to make it a handle to the other.
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment)
  rule& operator=(const rule& /*other*/) { return refuse_assignment<rule>(); }

  template <detail::operand P>
  rule& operator=(P&& body) {
    if constexpr (detail::rule_handle<P>) {
      return refuse_assignment<P>();
    } else {
      // Not through `define`, which would add a step to every error message.
      detail::define_rule(*reference_.definition,
                          detail::make_rule_body<T, State>(detail::as_parser(std::forward<P>(body))));
      return *this;
    }
  }

  /// Defines the rule, once.
  template <detail::operand P>
  void define(P&& body) const {
    detail::define_rule(*reference_.definition,
                        detail::make_rule_body<T, State>(detail::as_parser(std::forward<P>(body))));
  }

 private:
  friend call_type;

  template <class Other>
  rule& refuse_assignment() {
    constexpr bool is_rule = detail::rule_handle<Other>;
    static_assert(!is_rule, "augur: `=` takes an expression; between two rules, write a.define(b)");
    return *this;
  }

  std::shared_ptr<detail::grammar_store> store_;
  detail::reference<detail::rule_definition> reference_;
};

}  // namespace augur
