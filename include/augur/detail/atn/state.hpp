#pragma once

// A state of the ATN, which does one thing.

#include <augur/detail/ids.hpp>

namespace augur::detail {

enum class op : std::uint8_t {
  stop,          // the machine's end
  byte,          // consumes one byte
  byte_set,      // consumes a byte of a set
  character,     // consumes a code point of a set
  end_of_input,  // zero width
  choice,        // a decision among its targets
  call,          // runs a machine
  ask,           // passes if a query gives the answer that it wants
  bind,          // gives a variable a value, which its query says how to make
  unbind,        // ends the last binding
  action,        // the user's state changes here
  viable,        // whatever follows, the parse is complete

  // These mean nothing to prediction.
  left_operand,  // where a left-recursive alternative takes the operand before it
  function,      // one of the user's may be called here, with nothing consumed
  terminal,      // the states from here to its end spell a literal, which fails as a whole
  label,         // names what lies between here and its end
  recovery,      // what lies between here and its end is the operand of `recover`
  close,         // the end of a label or recovery
  fresh,         // prediction goes on at a twin of the next state, until something is consumed
};

enum class choice_role : std::uint8_t {
  plain,
  star,  // between rounds that come back here, and the exit, which is last
  list,  // the same, but a round may also leave the loop, or come back to another of its choices
};

/// Each kind with data has a function that makes it, and accessors that assert the kind.
class atn_state {
  using enum op;

 public:
  op kind = stop;
  state_id next = none;
  machine_id machine = none;
  node_id origin = none;  // what it was compiled from; `none` for a stop or close
  state_id twin_of = none;
  bool is_replayed = false;  // in a shared beginning, where the typed code follows what the engine has done

  constexpr atn_state() = default;
  constexpr atn_state(op without_data, state_id after) : kind(without_data), next(after) {}

  // Clang cannot evaluate a member template as a constant if a member above its definition uses it.
  template <class... Kinds>
  [[nodiscard]] constexpr bool is(Kinds... kinds) const {
    return ((kind == kinds) || ...);
  }

 private:
  template <class... Kinds>
  [[nodiscard]] constexpr const atn_state& as(Kinds... kinds) const {
    AUGUR_ASSERT(is(kinds...));
    return *this;
  }

 public:
  static constexpr atn_state of_byte(std::uint8_t value, state_id after) { return {byte, after, value}; }
  [[nodiscard]] constexpr std::uint8_t value() const { return static_cast<std::uint8_t>(as(byte).first_); }

  static constexpr atn_state of_set(set_id members, bool is_bytes, state_id after) {
    return {is_bytes ? byte_set : character, after, index_of(members)};
  }
  [[nodiscard]] constexpr set_id set() const { return set_id{as(byte_set, character).first_}; }

  /// Its targets are a stretch of the network's.
  static constexpr atn_state of_choice(choice_role role, std::size_t first_target, std::size_t count) {
    atn_state made{choice, none, static_cast<std::uint32_t>(first_target), static_cast<std::uint32_t>(count)};
    made.role_ = role;
    return made;
  }
  [[nodiscard]] constexpr std::uint32_t first_target() const { return as(choice).first_; }
  [[nodiscard]] constexpr std::uint32_t target_count() const { return as(choice).second_; }
  constexpr void set_first_target(std::size_t first) { first_ = static_cast<std::uint32_t>(first); }

  /// A lazy choice has two targets, and prefers the second.
  [[nodiscard]] constexpr bool is_lazy() const { return as(choice).flag_; }
  constexpr void mark_lazy() { flag_ = true; }
  [[nodiscard]] constexpr std::uint32_t preferred(std::uint32_t rank) const {
    return is_lazy() ? 1 - rank : rank;
  }

  /// The choices between the rounds of one loop name one of them; otherwise this is `none`.
  [[nodiscard]] constexpr state_id loop() const { return is(choice) ? state_id{third_} : none; }
  constexpr void set_loop(state_id named) { third_ = index_of(named); }

  [[nodiscard]] constexpr bool is_star() const { return role_ == choice_role::star; }
  [[nodiscard]] constexpr bool is_loop() const { return role_ != choice_role::plain; }

  static constexpr atn_state of_call(machine_id callee, state_id after, bool is_awaited = false) {
    atn_state made{call, after, index_of(callee), none};
    made.flag_ = is_awaited;
    return made;
  }
  [[nodiscard]] constexpr machine_id callee() const { return machine_id{as(call, left_operand).first_}; }
  constexpr void set_callee(machine_id callee) { first_ = index_of(callee); }

  /// Whether a function or `recover` is round the call.
  [[nodiscard]] constexpr bool is_awaited() const { return as(call).flag_; }

  /// Where the call enters its callee, or `none` for the usual place.
  [[nodiscard]] constexpr state_id own_entry() const { return state_id{as(call).second_}; }
  constexpr void set_own_entry(state_id entry) { second_ = index_of(entry); }

  /// Of a goal's call of an alternative: the corner that takes the match so far, or `none` for a seed.
  [[nodiscard]] constexpr corner_id corner() const { return corner_id{as(call).third_}; }
  constexpr void set_corner(corner_id taken) { third_ = index_of(taken); }

  /// Until something is consumed, a parse may not come to `barrier`; nor, `at_edge`, call its rule's cycle.
  static constexpr atn_state of_fresh(state_id after, state_id barrier, bool at_edge = false) {
    atn_state made{fresh, after, none, index_of(barrier)};
    made.flag_ = at_edge;
    return made;
  }
  [[nodiscard]] constexpr state_id barrier() const { return state_id{as(fresh).second_}; }
  [[nodiscard]] constexpr bool is_at_edge() const { return as(fresh).flag_; }
  [[nodiscard]] constexpr state_id twin() const { return state_id{as(fresh).first_}; }
  constexpr void set_twin(state_id made) { first_ = index_of(made); }

  /// `wanted` is 1 or 0 for a lookahead, and a word's number for a word.
  static constexpr atn_state of_ask(query_id asked, std::uint32_t wanted, state_id after) {
    return {ask, after, index_of(asked), wanted};
  }
  static constexpr atn_state of_bind(query_id binder, state_id after) {
    return {bind, after, index_of(binder)};
  }
  [[nodiscard]] constexpr query_id asked() const { return query_id{as(ask, bind).first_}; }
  /// Whether it is asked outside the last binding, as the token of a `capture` is.
  [[nodiscard]] constexpr bool is_outside() const { return is(ask) && flag_; }
  constexpr void mark_outside() { flag_ = true; }
  [[nodiscard]] constexpr std::uint32_t wanted() const { return as(ask).second_; }

  /// A terminal, label or recovery. The last has no text.
  static constexpr atn_state of_span(op opener, text_id text, state_id inside, state_id end) {
    return {opener, inside, index_of(text), index_of(end)};
  }
  [[nodiscard]] constexpr text_id text() const { return text_id{as(terminal, label).first_}; }
  /// The state after a terminal; the close of a label or recovery.
  [[nodiscard]] constexpr state_id end() const { return state_id{as(terminal, label, recovery).second_}; }

 private:
  constexpr atn_state(op made, state_id after, std::uint32_t first, std::uint32_t second = 0)
      : kind(made), next(after), first_(first), second_(second) {}

  std::uint32_t first_ = 0;
  std::uint32_t second_ = 0;
  std::uint32_t third_ = none;
  choice_role role_ = choice_role::plain;
  bool flag_ = false;
};

}  // namespace augur::detail
