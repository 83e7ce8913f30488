#pragma once

// The grammar as its author wrote it, read back from the ATN.

#include "atn/program.hpp"

#include <augur/findings.hpp>

#include <unordered_map>

namespace augur::detail {

struct piece {
  enum class form : std::uint8_t {
    sequence,
    choice,
    repeat,  // its one part, from `least` to `most` times
    group,   // its parts under the heading `text`: a token, a lookahead, a permutation
    literal,
    characters,
    reference,  // to definition number `least`
    special,    // what only code can match
  };

  static constexpr std::size_t unbounded = ~std::size_t{0};

  form what = form::sequence;
  std::string text{};  // printable
  std::vector<piece> parts{};
  std::size_t least = 0;
  std::size_t most = 0;
  state_id state = none;  // of a loop's head, or of a literal
};

/// A rule; or a long labelled token, which reads better on its own.
struct definition {
  struct alternative {
    piece body;
    const lowered_alternative* lowered = nullptr;
    bool is_tail = false;
  };

  rule_place place;
  std::vector<alternative> alternatives{};
};

class outline {
 public:
  /// Several states may make one decision: the rounds of a `count`, the levels of a left-recursive rule.
  struct member {
    std::uint32_t decision;
    std::vector<std::uint32_t> alternatives;  // the decision's number for each target
  };

  explicit outline(const program& grammar);

  /// Null for a choice that the author did not write, or that is inside a token.
  [[nodiscard]] const member* member_at(state_id id) const {
    const auto found = members.find(id);
    return found == members.end() ? nullptr : &found->second;
  }

  std::vector<definition> definitions;  // the rules come first, in the assembly's order
  std::vector<decision> decisions;
  std::vector<std::vector<state_id>> states;  // by decision
  std::vector<std::uint32_t> rules;           // by decision
  std::unordered_map<state_id, member> members;
  std::vector<std::uint32_t> rule_of;  // by machine
};

rule_place place_of(const rule_definition& rule);

}  // namespace augur::detail
