#pragma once

// The augmented transition network (ATN), as plain data that can be built in constant evaluation.
//
// It is a set of machines, one for each rule, token and lookahead. A machine is a graph of states with one
// entry and one stop, and each state does one thing.

#include <augur/detail/range_set.hpp>

#include <cstdint>
#include <string_view>
#include <vector>

namespace augur::detail {

using state_id = std::uint32_t;
using machine_id = std::uint32_t;
using query_id = std::uint32_t;
using set_id = std::uint32_t;
using text_id = std::uint32_t;
using site_id = std::uint32_t;

inline constexpr std::uint32_t none = 0xFFFFFFFF;

struct context;
struct site;

enum class op : std::uint8_t {
  stop,          // the machine's end
  byte,          // consumes the byte `operand`
  byte_set,      // consumes a byte of set `operand`
  character,     // consumes a code point of set `operand`
  end_of_input,  // zero width
  choice,        // a decision among `extra` targets, the first of them at index `operand`
  call,          // runs machine `operand` from state `extra`
  ask,           // passes if query `operand` gives what `extra` expects
  action,        // the user's state changes here
  viable,        // whatever follows, the parse is complete
  label,         // names what lies between here and state `extra` with text `operand`
  end_label,
  terminal,  // text `operand`, spelt by the states from here to `extra`, fails as a whole
};

/// The combinator that a state stands for, where its edges alone do not tell.
enum class role : std::uint8_t {
  plain,
  recovery,         // a label with no name, around the operand of `recover`
  trailing_list,    // the choice of a separator that may end its list
  after_separator,  // the choice of an item in such a list
  counted_round,    // the choice of an optional round of `count`
  permutation,      // the choice of the next element
};

struct atn_state {
  op kind = op::stop;
  bool is_star = false;         // a choice between a round that comes back here, and the exit
  bool is_plain_round = false;  // a set that is a loop's whole round, with no function on it
  role part = role::plain;
  state_id next = none;
  std::uint32_t operand = none;
  std::uint32_t extra = none;
  machine_id machine = none;
};

enum class machine_kind : std::uint8_t { rule, part, token, layout, lookahead };

struct machine {
  machine_kind kind = machine_kind::part;
  state_id entry = none;
  state_id stop = none;
  machine_id rule = none;  // the rule that this is, or is written in
  text_id name = none;
};

/// A query is a question about one position that has one answer, whoever asks and whatever follows.
enum class query_kind : std::uint8_t {
  token,      // how far does `machine` reach?
  lookahead,  // does `machine` match?
  except,     // does `machine` fail to match the whole text of query `subject`?
  where,      // does the user's function accept the text of query `subject`?
  when,       // does the user's function accept the state?
  scanner,    // how far does the user's function reach?
  word,       // which word of lexicon `subject` is this?
  character,  // which class of code points beyond ASCII is this?
};

/// The user's function behind a predicate or scanner. Returns a length, or 1 for true; 0 is failure.
using host_function = std::size_t (*)(const void* function, const void* state, std::string_view text);

/// A scanner's failure that more input could change.
inline constexpr std::size_t no_length = ~std::size_t{0};

/// A token's shape as inlined code. Returns its end, or null if that takes more than one byte of lookahead.
using shape_function = const char* (*)(const void* parser, context&, const site*, const char* at);

struct query {
  query_kind kind = query_kind::token;
  bool reads_state = false;
  bool is_pure_type = false;  // the host's type alone tells it from other hosts
  machine_id machine = none;
  std::uint32_t subject = none;
  set_id first = none;  // where a scanner is tried
  bool first_is_bytes = false;
  host_function host = nullptr;
  shape_function shape = nullptr;
  const void* object = nullptr;  // the argument of `host` or `shape`
  site_id sites = none;          // those of `shape`
};

/// What a typed combinator needs from the engine at one place. Linking turns it into a `site`.
struct site_plan {
  enum class kind : std::uint8_t { unused, decision, set, call, query, block, lexeme, seed, recovery };
  kind what = kind::unused;
  std::uint32_t operand = none;
};

/// One use of `recover`.
struct recovery_point {
  state_id opener;
  query_id sync;  // where to skip to, or `none` for whatever can follow
  bool skips_sync;
};

struct network {
  std::vector<atn_state> states;
  std::vector<state_id> targets;
  std::vector<machine> machines;
  std::vector<query> queries;
  std::vector<range_set> sets;
  std::vector<std::vector<char>> texts;
  std::vector<site_plan> sites;
  std::vector<recovery_point> recoveries;

  [[nodiscard]] constexpr std::string_view text(text_id id) const {
    return {texts[id].data(), texts[id].size()};
  }

  [[nodiscard]] constexpr state_id target(state_id choice, std::uint32_t alternative) const {
    return targets[states[choice].operand + alternative];
  }
};

}  // namespace augur::detail
