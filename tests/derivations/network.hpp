// A grammar unfolded into a graph for each alternative, so that one walk serves every combinator.
// Calls stay as they are written: nothing here removes recursion.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "syntax.hpp"

namespace derivations {

inline constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

enum class action : std::uint8_t {
  finish,
  branch,  // to any of `next`, the first for choice
  read,    // the leaf `source`
  call,    // of the machine `target`
  guard,   // a token or lookahead, whose body is the machine `target`
  // Round an optional round of a loop with no upper bound. A trailing separator leaves it unfinished.
  begin_round,
  end_round,
  leave_round,
  // These only make values.
  open,
  close,            // and apply `source`
  end_element,      // number `target` of a permutation
  before_operator,  // of level `target`
  after_operator,
};

/// What an operand may take.
struct precedence {
  std::size_t level = 0;  // of its alternative, from 0 for the tightest
  bool is_right = false;
  bool is_tighter = false;
  bool is_through_name = false;
};

/// Of the states for one written call, that of an earlier round has a higher number.
struct state {
  action kind = action::finish;
  std::vector<std::size_t> next{};
  const node* source = nullptr;
  std::size_t target = 0;
  std::size_t owner = 0;     // the machine
  std::uint64_t inside = 0;  // a bit for each kind of node round it
  std::optional<precedence> limit{};
  bool is_on_ring = false;
};

struct alternative {
  std::size_t start = 0;
  std::size_t level = 0;
  bool shares_level = false;
  bool only_calls = false;
  const node* first_call = nullptr;  // that it plainly begins with
  const node* last_call = nullptr;
  std::vector<std::size_t> corners{};  // the calls that can be, as they are written and then by round
};

/// A rule, a private copy of one, or the body of a guard.
struct machine {
  std::size_t rule = none;
  std::size_t cycle = none;
  bool is_copy = false;
  std::vector<std::size_t> alternatives{};
  bool corners_must_consume = false;
  std::vector<std::size_t> ranks{};  // of all alternatives, where this is the rule that was called
};

/// It points into the grammar. The first machine is the start.
struct network {
  const grammar_spec* grammar = nullptr;
  std::vector<state> states{};
  std::vector<alternative> alternatives{};
  std::vector<machine> machines{};
  std::size_t deepest_rounds = 0;
  /// A machine begins only with those of its own group, and of earlier ones.
  std::vector<std::vector<std::size_t>> groups{};
};

/// `cycles` gives each rule's cycle, or `none`. What the other fields need is left to `analyse`.
network unfold(const grammar_spec& grammar, const std::vector<std::size_t>& cycles);

inline std::uint64_t bit_of(op kind) { return std::uint64_t{1} << static_cast<unsigned>(kind); }

bool has(const network& net, op kind);

/// How many open rounds have consumed nothing, after a state that reads nothing. Empty if it ends one so.
std::optional<std::size_t> empty_rounds_after(const state& s, std::size_t empty_rounds);

}  // namespace derivations
