#pragma once

// `p.scope(enter, leave)`: two actions that always come in a pair.

#include <augur/transform.hpp>

namespace augur::detail {

template <class P, class Enter, class Leave>
struct scoped : wrapper<scoped<P, Enter, Leave>, P> {
  static constexpr parser_traits traits = [] {
    parser_traits inherited = wrapper<scoped, P>::traits;
    inherited.needs_state = true;
    return inherited;
  }();
  template <class State>
  using yields = values_of<P, State>;

  P operand;
  Enter enter;
  Leave leave;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open(node{node_type::function});
    b->add(node{node_type::sequence});
    close_action(*b);
    b->open(node{node_type::function});
    operand.lower(b);
    close_action(*b);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (is_matching<Out> || std::is_void_v<State>) {
      return operand.run(c, here, at, out);
    } else if constexpr (std::is_invocable_v<const Enter&, State&>
                         && std::is_invocable_v<const Leave&, State&>) {
      State& user_state = *static_cast<State*>(c.state);
      static_cast<void>(detail::call(enter, user_state));
      at = run_inside(c, here, at, out, user_state);
      static_cast<void>(detail::call(leave, user_state));
      // An error is explained by the actions that came before it.
      if (at != nullptr) count_action(c, at);
      return at;
    } else {
      static_assert(sizeof(State) == 0, "augur: both functions of .scope are called as f(State&)");
      return nullptr;
    }
  }

 private:
  template <class State, class Form, class Out>
  constexpr const char* run_inside(context& c, sites<State, Form> here, const char* at, Out out,
                                   [[maybe_unused]] State& user_state) const {
#ifdef __cpp_exceptions
    try {
#endif
      count_action(c, at);
      return operand.run(c, here, at, out);
#ifdef __cpp_exceptions
    } catch (...) {
      static_cast<void>(detail::call(leave, user_state));
      throw;
    }
#endif
  }

  static constexpr void close_action(builder& b) {
    b.end_operand();
    b.add(node{node_type::action});
    b.close();
  }

  static void count_action(context& c, const char* at) {
    ++c.actions;
    if (c.has_walker_ahead) after_action(c, at);
  }
};

}  // namespace augur::detail
