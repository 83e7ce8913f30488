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
  action,        // the user's state changes here
  viable,        // whatever follows, the parse is complete

  // These mean nothing to prediction.
  left_operand,  // where a left-recursive alternative takes the operand before it
  terminal,      // the states from here to its end spell a literal, which fails as a whole
  label,         // names what lies between here and its end
  recovery,      // what lies between here and its end is the operand of `recover`
  close,         // the end of a label or recovery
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

  static constexpr atn_state of_set(set_id members, bool is_bytes, bool is_plain_round, state_id after) {
    return {is_bytes ? byte_set : character, after, index_of(members), is_plain_round ? 1U : 0U};
  }
  [[nodiscard]] constexpr set_id set() const { return set_id{as(byte_set, character).first_}; }
  /// Whether this is a set that is a loop's whole round, with no function on it.
  [[nodiscard]] constexpr bool is_plain_round() const { return is(byte_set, character) && second_ != 0; }

  /// Its targets are a stretch of the network's.
  static constexpr atn_state of_choice(choice_role role, std::size_t first_target, std::size_t count) {
    atn_state made{choice, none, static_cast<std::uint32_t>(first_target), static_cast<std::uint32_t>(count)};
    made.role_ = role;
    return made;
  }
  [[nodiscard]] constexpr std::uint32_t first_target() const { return as(choice).first_; }
  [[nodiscard]] constexpr std::uint32_t target_count() const { return as(choice).second_; }
  [[nodiscard]] constexpr bool is_star() const { return role_ == choice_role::star; }
  [[nodiscard]] constexpr bool is_loop() const { return role_ != choice_role::plain; }

  static constexpr atn_state of_call(machine_id callee, state_id after) {
    return {call, after, index_of(callee)};
  }
  [[nodiscard]] constexpr machine_id callee() const { return machine_id{as(call).first_}; }

  /// `wanted` is 1 or 0 for a lookahead, and a word's number for a word.
  static constexpr atn_state of_ask(query_id asked, std::uint32_t wanted, state_id after) {
    return {ask, after, index_of(asked), wanted};
  }
  [[nodiscard]] constexpr query_id asked() const { return query_id{as(ask).first_}; }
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
  choice_role role_ = choice_role::plain;
};

}  // namespace augur::detail
