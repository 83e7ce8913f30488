#pragma once

// Whether a piece of grammar can match the empty text, and what else follows from its shape alone, whatever
// the characters are.

#include <augur/detail/passes/evaluate.hpp>

namespace augur::detail {

struct match_shape {
  // There is a way through it that...
  bool ends = false;              // does not recurse for ever
  bool may_be_empty = false;      // consumes nothing, if its lookaheads and predicates allow
  bool is_deletable = false;      // consumes nothing whatever the input, perhaps running actions
  bool finishes = false;          // does so with no action that prediction must note
  bool avoids_actions = false;    // has no such action
  bool has_empty_effect = false;  // consumes nothing, and yet calls a function or predicate of the user's

  // Somewhere in it...
  bool has_call = false;        // a rule or part is called, outside tokens and lookaheads
  bool has_query = false;       // a token, lookahead or `except` is asked, at any depth of calls
  bool has_predicate = false;   // there is one, or a scanner that reads the state, at any depth at all
  bool opens_recovery = false;  // a `recover` is entered before anything is consumed
  bool has_action = false;      // that runs, so not in a token or lookahead

  friend constexpr bool operator==(match_shape, match_shape) = default;

  /// Behind one action, more make no difference.
  [[nodiscard]] constexpr bool returns_at_once(bool has_acted) const {
    return has_acted ? is_deletable : finishes;
  }
};

struct shape_algebra {
  using value = match_shape;

  const grammar_tree& tree;
  bool notes_actions = false;  // they matter to prediction only in a grammar with predicates

  static constexpr value nothing() { return {}; }
  static constexpr value empty() { return {true, true, true, true, true}; }
  static constexpr value star(value a) { return either(a, empty()); }

  static constexpr value then(value a, value b) {
    return {a.ends && b.ends,
            a.may_be_empty && b.may_be_empty,
            a.is_deletable && b.is_deletable,
            a.finishes && b.finishes,
            a.avoids_actions && b.avoids_actions,
            a.may_be_empty && b.may_be_empty && (a.has_empty_effect || b.has_empty_effect),
            a.has_call || b.has_call,
            a.has_query || b.has_query,
            a.has_predicate || b.has_predicate,
            a.opens_recovery || (a.may_be_empty && b.opens_recovery),
            a.has_action || b.has_action};
  }

  static constexpr value either(value a, value b) {
    return {a.ends || b.ends,
            a.may_be_empty || b.may_be_empty,
            a.is_deletable || b.is_deletable,
            a.finishes || b.finishes,
            a.avoids_actions || b.avoids_actions,
            a.has_empty_effect || b.has_empty_effect,
            a.has_call || b.has_call,
            a.has_query || b.has_query,
            a.has_predicate || b.has_predicate,
            a.opens_recovery || b.opens_recovery,
            a.has_action || b.has_action};
  }

  [[nodiscard]] constexpr value of(node_id id, value inside) const {
    using enum node_type;
    value test{.ends = true, .may_be_empty = true, .avoids_actions = true};
    switch (const node& each = tree[id]; each.type) {
      case byte:
      case byte_set:
      case character:
      case anything:
      case word:
      case scanner: return {.ends = true, .avoids_actions = true, .has_predicate = each.reads_state()};
      case condition:
      case variable:
      case end_of_input: return test;
      case when:
      case where: test.has_predicate = test.has_empty_effect = true; return test;
      case token:
      case layout:
        test.ends = inside.ends;
        test.may_be_empty = inside.may_be_empty;
        [[fallthrough]];
      case lookahead:
      case except:
        test.has_query = true;
        test.has_predicate = inside.has_predicate;
        return test;
      case action:
        inside.finishes = inside.avoids_actions = !notes_actions;
        inside.has_action = true;
        break;
      case function: inside.has_empty_effect = inside.may_be_empty; break;
      case call:
      case part: inside.has_call = true; break;
      case recovery: inside.opens_recovery = true; break;
      case choice:
        inside.ends = inside.ends || tree.operands(id).empty();
        break;  // it fails, which is an end
      default: break;
    }
    return inside;
  }
};

}  // namespace augur::detail
