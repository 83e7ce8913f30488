#pragma once

// Makes the choices of a parse in constant evaluation, as `course` does at run time, but with no DFA: all
// that the next byte does not settle goes to the general parser.
//
// Its script reaches beyond the next byte that is consumed, and so covers every choice that is made among
// twins.

#include <augur/detail/static/constant_session.hpp>

namespace augur::detail {

/// A template for the same reason as the queries of its session.
template <class Account = constant_account>
class constant_course {
 public:
  constexpr explicit constant_course(constant_session& s) : s_(s), net_(s.grammar.net) {}

  /// The way to a corner, which comes before all else. The next is last.
  lean_vector<forced_choice> forced;

  /// The alternative to take, under the calls from `top` on; or `none`.
  constexpr std::uint32_t choose(state_id decision, const char* at, const frame* top) {
    if (!forced.empty()) return take_forced(decision).value_or(none);
    const bool is_scripted = !script_.choices.empty() && (script_.end == nullptr || at < script_.end);
    if (const std::uint32_t taken = is_scripted ? script_.take(next_choice_, decision, at) : none;
        taken != none)
      return taken;
    const auto [count, last] = viable_targets(decision, at);
    if (count == 0) return none;
    if (count == 1 && (is_scripted || !net_.is_fresh(net_.target(decision, last)))) return last;
    script_ = *write_script<Account>(s_, {decision, scan_mode::whole, at, top, true});
    next_choice_ = 1;
    return script_.choices.empty() ? none : script_.choices.front().taken;
  }

  /// Those that were forced before it have been settled by their tables.
  constexpr std::optional<std::uint32_t> take_forced(state_id place) {
    while (!forced.empty()) {
      const forced_choice next = forced.back();
      forced.pop_back();
      if (next.place == place) return next.taken;
    }
    return std::nullopt;
  }

  /// The furthest that any derivation of the text from `begin` comes, as an error gives it.
  constexpr const char* furthest_failure(const char* begin) {
    s_.furthest = begin;
    s_.is_inside_literal.resize(net_.states.size());
    for (const atn_state& literal : net_.states) {
      if (!literal.is(op::terminal)) continue;
      for (state_id part = literal.next; net_.states[part].next != literal.end();
           part = net_.states[part].next)
        s_.is_inside_literal[part] = 1;
    }
    const rebinding outermost{s_, unbound};
    match_machine<Account>(s_, {.machine = network::start}, begin);
    return s_.furthest;
  }

 private:
  struct viability {
    std::uint32_t count = 0;
    std::uint32_t last = none;
  };

  [[nodiscard]] constexpr viability viable_targets(state_id decision, const char* at) const {
    const atn_state& state = net_.states[decision];
    viability found;
    for (std::uint32_t i = 0; i < state.target_count(); ++i) {
      const state_id target = s_.grammar.shape[net_.target(decision, i)].forward;
      if (s_.grammar.may_go_on(target, s_.symbol(at), scan_mode::whole)) found = {found.count + 1, i};
    }
    return found;
  }

  constant_session& s_;
  const network& net_;
  typename Account::script script_;
  std::size_t next_choice_ = 0;
};

}  // namespace augur::detail
