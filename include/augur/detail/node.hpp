#pragma once

// A node of the grammar tree: one construct of the grammar.

#include <augur/detail/ids.hpp>

namespace augur::detail {

enum class node_type : std::uint8_t {
  // Leaves.
  byte,
  byte_set,
  character,
  end_of_input,
  anything,   // whatever follows, the parse is complete
  call,       // of a rule
  condition,  // stands, in an analysis, for any test that the ATN adds
  layout,     // a lexicon's layout
  word,       // a keyword or identifier of a lexicon
  scanner,
  when,
  where,     // a filter
  action,    // the user's state changes here
  variable,  // one use of one

  // These match their operands, in order.
  sequence,
  group,        // a sequence that does not count as beginning or ending with a rule
  alternative,  // of a rule or `any_parser`, with typed code of its own
  part,         // of a permutation or an operator table, which calls it from several places
  literal,      // its operand is the spelling
  lexeme,       // a literal and the layout after it
  label,
  function,  // the operand of `map`, `try_map`, `fold` or `act`, and then for `act` an action
  filtered,  // filters, and then the token or word that they judge
  binding,   // what sees the value that was bound just before it, and then an `unbind`

  // These choose.
  choice,
  option,
  repeat,       // `many` or `many1`
  separated,    // an item and a separator
  counted,      // `count` or `at_least`
  permutation,  // of parts
  operators,    // parts: the atom, and then the levels, tightest first
  recovery,     // its operand, and perhaps the token to skip to

  // These ask about their one operand.
  token,
  lookahead,
  except,  // a filter; its operand ends in `end_of_input`
};

enum class part_role : std::uint8_t { required, optional, prefix, postfix, left, right, non_associative };

/// An operator table has two decisions, before and after an operand, for each set of non-associative levels
/// that may not come next. This is the set after an operator, where `tighter` such levels bind tighter.
constexpr std::uint32_t barred_after(std::uint32_t barred, part_role role, std::uint32_t tighter) {
  return (barred >> tighter | (role == part_role::non_associative ? 1U : 0U)) << tighter;
}

enum class variable_use : std::uint8_t {
  // These bind a value, until an `unbind`.
  let_constant,
  let_function,
  capture,     // stands last among its token's filters
  count,       // binds a counter of rounds, which has no name
  count_down,  // replaces that
  unbind,

  // These test.
  check,
  may_count,  // the text is long enough for so many rounds
  has_round,
  has_no_round,

  // These consume, though perhaps nothing.
  again,
  take,

  // These are filters. Errors tell the margins from any other `where`.
  fits,  // the variable can hold the token's value
  where,
  same_margin,  // which the input's end has, whatever the block's is
  deeper_margin,
};

constexpr bool binds(variable_use use) { return use < variable_use::unbind; }
constexpr bool takes_text(variable_use use) {
  return use == variable_use::again || use == variable_use::take;
}

/// What the user wrote to get a lookahead.
enum class lookahead_origin : std::uint8_t { itself, many_till, lexicon };

/// A lexicon numbers its words. The listed ones come after these.
inline constexpr std::uint32_t no_word = 0;
inline constexpr std::uint32_t other_word = 1;

/// Each type with data has a function that makes it, and accessors that assert the type.
class node {
  using enum node_type;

 public:
  static constexpr std::uint32_t unbounded = none;

  node_type type;
  site_id site = none;  // the first that the typed code reads here, if it reads any

  constexpr explicit node(node_type without_data) : type(without_data) {}

  // Clang cannot evaluate a member template as a constant if a member above its definition uses it.
  template <class... Types>
  [[nodiscard]] constexpr bool is(Types... types) const {
    return ((type == types) || ...);
  }

 private:
  template <class... Types>
  [[nodiscard]] constexpr const node& as(Types... types) const {
    AUGUR_ASSERT(is(types...));
    return *this;
  }

 public:
  static constexpr node of_byte(std::uint8_t value) { return {byte, value}; }
  [[nodiscard]] constexpr std::uint8_t value() const { return static_cast<std::uint8_t>(as(byte).first_); }

  static constexpr node of_set(set_id members, bool is_bytes) {
    return {is_bytes ? byte_set : character, 0, index_of(members)};
  }
  /// For a scanner or a word, what it can start with.
  [[nodiscard]] constexpr set_id set() const {
    return set_id{as(byte_set, character, scanner, word).second_};
  }
  /// Whether the set or call is a whole round of a loop, with no function on it.
  [[nodiscard]] constexpr bool is_plain_round() const { return is(byte_set, character, call) && other_flag_; }
  constexpr void mark_plain_round() { other_flag_ = is(byte_set, character, call); }

  static constexpr node of_call(rule_id callee) { return {call, index_of(callee)}; }
  [[nodiscard]] constexpr rule_id callee() const { return rule_id{as(call).first_}; }

  /// Whether the call is written `tighter(e)`.
  [[nodiscard]] constexpr bool is_tighter() const { return as(call).flag_; }
  constexpr void mark_tighter() { flag_ = is(call); }

  static constexpr node of_layout(lexicon_id owner) { return {layout, index_of(owner)}; }
  static constexpr node of_word(lexicon_id owner, set_id first, std::uint32_t number) {
    return {word, index_of(owner), index_of(first), number};
  }
  [[nodiscard]] constexpr lexicon_id lexicon() const { return lexicon_id{as(layout, word).first_}; }
  /// `other_word` for an identifier.
  [[nodiscard]] constexpr std::uint32_t word_number() const { return as(word).third_; }

  static constexpr node of_scanner(host_id code, bool reads_state, set_id first, bool is_bytes) {
    return {scanner, index_of(code), index_of(first), 0, reads_state, is_bytes};
  }
  static constexpr node of_when(host_id code) { return {when, index_of(code), 0, 0, true}; }
  static constexpr node of_where(host_id code, bool reads_state) {
    return {where, index_of(code), 0, 0, reads_state};
  }
  static constexpr node of_token(host_id shape) { return {token, index_of(shape)}; }
  /// The user's function; for a token, its inlined shape or `none`.
  [[nodiscard]] constexpr host_id host() const { return host_id{as(scanner, when, where, token).first_}; }
  [[nodiscard]] constexpr bool reads_state() const { return is(scanner, when, where) && flag_; }
  /// Whether `set` holds bytes, and not code points.
  [[nodiscard]] constexpr bool is_of_bytes() const { return is(byte_set) || (is(scanner) && other_flag_); }

  /// Whether a token, word or layout is that of a `capture`, and so does not see the value that it gives.
  [[nodiscard]] constexpr bool is_captured() const { return is(token, word, layout) && flag_; }
  constexpr void mark_captured() {
    if (is(token, word, layout)) flag_ = true;
  }

  /// Of a `map` or `act` in a grammar with a state: its code, and what tells it from others. Else `none`.
  [[nodiscard]] constexpr host_id function_host() const {
    return as(function).flag_ ? host_id{first_} : none;
  }
  [[nodiscard]] constexpr constant_id identity() const { return constant_id{as(function).second_}; }
  constexpr void identify(host_id code, constant_id identity) {
    first_ = index_of(code);
    second_ = index_of(identity);
    flag_ = true;
  }

  static constexpr node of_variable(variable_id used, variable_use how, host_id code = none,
                                    constant_id value = none) {
    node made{variable, index_of(used), index_of(code), index_of(value)};
    made.use_ = how;
    return made;
  }
  static constexpr node of_binding(variable_id bound, variable_use binder) {
    node made{binding, index_of(bound)};
    made.use_ = binder;
    return made;
  }
  [[nodiscard]] constexpr variable_id variable_used() const {
    return variable_id{as(variable, binding).first_};
  }
  [[nodiscard]] constexpr variable_use use() const { return as(variable, binding).use_; }
  [[nodiscard]] constexpr host_id variable_host() const { return host_id{as(variable).second_}; }
  [[nodiscard]] constexpr constant_id constant() const { return constant_id{as(variable).third_}; }
  [[nodiscard]] constexpr bool takes_variable_text() const { return is(variable) && takes_text(use_); }

  static constexpr node of_alternative(alternative_id code, bool groups_right, bool shares_level) {
    return {alternative, index_of(code), 0, 0, groups_right, shares_level};
  }
  [[nodiscard]] constexpr alternative_id code() const { return alternative_id{as(alternative).first_}; }
  [[nodiscard]] constexpr bool groups_right() const { return as(alternative).flag_; }
  /// With the alternative before it.
  [[nodiscard]] constexpr bool shares_level() const { return as(alternative).other_flag_; }

  static constexpr node of_part(part_role role) { return {part, static_cast<std::uint32_t>(role)}; }
  [[nodiscard]] constexpr part_role role() const { return static_cast<part_role>(as(part).first_); }

  static constexpr node of_literal(text_id text, bool ignores_case) {
    return {literal, index_of(text), 0, 0, ignores_case};
  }
  static constexpr node of_label(text_id name, bool is_newline) {
    return {label, index_of(name), 0, 0, is_newline};
  }
  /// A label whose text is no name, but leads the message.
  static constexpr node of_explanation(text_id text) { return {label, index_of(text), 0, 0, false, true}; }
  [[nodiscard]] constexpr bool is_explanation() const { return type == label && other_flag_; }
  [[nodiscard]] constexpr text_id text() const { return text_id{as(literal, label).first_}; }
  [[nodiscard]] constexpr bool ignores_case() const { return as(literal).flag_; }
  /// Whether this is the library's `newline`, whatever else has that name.
  [[nodiscard]] constexpr bool is_newline() const { return as(label).flag_; }

  static constexpr node of_lexeme(lexeme_id spelling) { return {lexeme, index_of(spelling)}; }
  [[nodiscard]] constexpr lexeme_id spelling() const { return lexeme_id{as(lexeme).first_}; }

  static constexpr node of_repeat(bool at_least_one) { return {repeat, at_least_one ? 1U : 0U, unbounded}; }
  /// The loop of `times`, all of whose rounds are required.
  static constexpr node of_times() { return {repeat, 0, unbounded, 0, true}; }
  [[nodiscard]] constexpr bool is_times() const { return is(repeat) && flag_; }
  static constexpr node of_separated(bool at_least_one, bool may_trail) {
    return {separated, at_least_one ? 1U : 0U, unbounded, 0, may_trail};
  }
  static constexpr node of_counted(std::uint32_t least, std::uint32_t most, std::uint32_t stride) {
    return {counted, least, most, stride};
  }
  [[nodiscard]] constexpr std::uint32_t least() const { return as(repeat, separated, counted).first_; }
  [[nodiscard]] constexpr std::uint32_t most() const { return as(repeat, separated, counted).second_; }
  [[nodiscard]] constexpr bool may_trail() const { return as(separated).flag_; }
  /// How many sites each round has.
  [[nodiscard]] constexpr std::uint32_t stride() const { return as(counted).third_; }

  /// Whether an option or loop prefers to stop.
  [[nodiscard]] constexpr bool is_lazy() const {
    return is(option, repeat, separated, counted) && other_flag_;
  }
  constexpr void mark_lazy() {
    if (is(option, repeat, separated, counted)) other_flag_ = true;
  }

  static constexpr node of_recovery(bool skips_token) { return {recovery, 0, 0, 0, skips_token}; }
  [[nodiscard]] constexpr bool skips_token() const { return as(recovery).flag_; }

  static constexpr node of_lookahead(bool must_match, lookahead_origin origin) {
    return {lookahead, static_cast<std::uint32_t>(origin), 0, 0, must_match};
  }
  [[nodiscard]] constexpr bool must_match() const { return as(lookahead).flag_; }
  [[nodiscard]] constexpr lookahead_origin origin() const {
    return static_cast<lookahead_origin>(as(lookahead).first_);
  }

  /// Whether the typed code does more here than match, even where no value is wanted: it may call a function,
  /// or reject the text.
  [[nodiscard]] constexpr bool has_effect() const { return has_effect_ || is(function, action, recovery); }
  constexpr void mark_effect() { has_effect_ = true; }

  /// Whether both are the same construct, whatever their operands and sites.
  [[nodiscard]] constexpr bool is_like(const node& other) const {
    return type == other.type && first_ == other.first_ && second_ == other.second_ && third_ == other.third_
           && flag_ == other.flag_ && other_flag_ == other.other_flag_ && use_ == other.use_;
  }

 private:
  constexpr node(node_type made, std::uint32_t first, std::uint32_t second = 0, std::uint32_t third = 0,
                 bool flag = false, bool other_flag = false)
      : type(made), first_(first), second_(second), third_(third), flag_(flag), other_flag_(other_flag) {}

  std::uint32_t first_ = 0;
  std::uint32_t second_ = 0;
  std::uint32_t third_ = 0;
  bool flag_ = false;
  bool other_flag_ = false;
  bool has_effect_ = false;
  variable_use use_ = variable_use::unbind;
};

}  // namespace augur::detail
