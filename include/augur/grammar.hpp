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
template <class T>
class variable;

/// Owns rules, lexicons and variables. `State` is the user's parse state. Copies share what they own.
template <class State = void>
class grammar {
 private:
  template <class, class>
  friend class rule;
  friend class lexicon<State>;
  template <class>
  friend class variable;

  std::shared_ptr<detail::grammar_store> store_ = detail::make_grammar_store();
};

namespace detail {

template <class T, class RuleState>
struct rule_call : expression<rule_call<T, RuleState>> {
  static constexpr parser_traits traits{.sites = 1,
                                        .needs_grammar = true,
                                        .calls_rule_with_state = !std::is_void_v<RuleState>,
                                        .is_plain_call = true};
  using state = RuleState;
  template <class State>
  using yields = returned<T>;

  reference<rule_definition> called;

  explicit rule_call(const rule<T, RuleState>& handle) : called(handle.reference_) {}

  template <class State>
  void lower(lowering<State> b) const {
    static_assert(std::is_void_v<RuleState> || std::is_same_v<RuleState, State>,
                  "augur: one expression uses rules with different states; declare them with the same State");
    lower_call(*b, called);
  }

  template <class State, class Form, class Out>
  constexpr const char* run([[maybe_unused]] context& c, [[maybe_unused]] sites<State, Form> here,
                            [[maybe_unused]] const char* at, [[maybe_unused]] Out out) const {
    if constexpr (is_matching<Out>) {
      return nullptr;
    } else {
      return call_rule(c, *here, at, erased_slot(out));
    }
  }
};

template <class P>
concept rule_handle = requires { typename std::remove_cvref_t<P>::call_type; };

/// The right side of a rule's `=`. An operator cannot have a default argument, but this conversion can.
template <class T, class State>
struct located_body {
  template <operand P>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): this class is no operand
  located_body(P&& p, std::source_location here = std::source_location::current()) : where(here) {
    static_assert(!rule_handle<P>, "augur: `=` takes an expression; between two rules, write a.define(b)");
    if constexpr (!rule_handle<P>) body = make_rule_body<T, State>(as_parser(std::forward<P>(p)));
  }

  rule_body body;
  std::source_location where;
};

}  // namespace detail

/// A handle to a named, possibly recursive rule that yields `T`. It keeps its grammar alive.
template <class T = void, class State = void>
class rule : public detail::expression<rule<T, State>, detail::rule_call<T, State>> {
 public:
  using call_type = detail::rule_call<T, State>;  ///< What an expression keeps of a rule.

  /// Declares a rule of `owner`. Errors and trees call it `name`.
  template <class GrammarState>
  rule(const grammar<GrammarState>& owner, std::string_view name,
       std::source_location where = std::source_location::current())
      : store_(owner.store_), reference_(detail::declare_rule(*store_, name, where)) {
    static_assert(std::is_void_v<State> || std::is_same_v<State, GrammarState>,
                  "augur: the rule's state is not its grammar's; declare grammar<State>");
  }

  /// A copy is the same rule. A move copies, so that no handle is ever empty.
  rule(const rule&) = default;
  ~rule() = default;

  /// Does not compile: it could mean either to define this rule or to make it a handle to the other.
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment)
  rule& operator=(const rule& /*other*/) {
    static_assert(!detail::rule_handle<rule>,
                  "augur: `=` takes an expression; between two rules, write a.define(b)");
    return *this;
  }

  /// Defines the rule, once, as an expression, a character or a string.
  rule& operator=(detail::located_body<T, State> definition) {
    detail::define_rule(*reference_.definition, std::move(definition.body), definition.where);
    return *this;
  }

  /// The same as `=`, and the body may be another rule.
  template <detail::operand P>
  void define(P&& body, std::source_location where = std::source_location::current()) const {
    detail::define_rule(*reference_.definition,
                        detail::make_rule_body<T, State>(detail::as_parser(std::forward<P>(body))), where);
  }

 private:
  friend call_type;

  std::shared_ptr<detail::grammar_store> store_;
  detail::reference<detail::rule_definition> reference_;
};

}  // namespace augur
