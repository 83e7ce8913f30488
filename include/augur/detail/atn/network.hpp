#pragma once

// The augmented transition network (ATN), as plain data that can be built in constant evaluation.
//
// It is a set of machines: first one for each rule of the tree, with the same number, and then one for each
// token, lookahead and part, and for the alternatives and precedence levels of left-recursive rules.
// A machine is a graph of states with one entry and one stop.

#include <augur/detail/atn/state.hpp>
#include <augur/detail/grammar_tree.hpp>
#include <augur/detail/passes/free_variables.hpp>

#include <algorithm>
#include <span>

namespace augur::detail {

struct machine {
  machine_kind kind = machine_kind::part;
  rule_id written = none;  // the user's rule or layout that this is, or is in
  text_id name = none;     // of a named rule, and of its goals and alternatives
  node_id body = none;
  state_id entry = none;
  state_id stop = none;
  std::size_t shift = 0;  // of its sites from those that its nodes name

  /// Of an alternative, from 1 for the tightest. Of a goal, the loosest that it takes, or `none` for all.
  std::uint32_t level = none;
  bool may_be_empty = false;
  variable_set free_variables = 0;

  // Of a goal.
  bool sets_empty_apart = false;  // its cycle does
  std::uint32_t cycle = none;
  machine_id first_alternative = none;  // its rule's are consecutive
  corner_id empty_match = none;  // if its first choice is between a match that consumes and the empty one
  bool is_planned = false;       // a step may have to begin before its operand does

  /// Whether a call of it is one that the user wrote.
  [[nodiscard]] constexpr bool is_rule() const {
    return kind == machine_kind::rule || kind == machine_kind::goal;
  }

  /// Whether its decisions seek the longest match, or any match, and not a complete parse.
  [[nodiscard]] constexpr bool is_inner() const { return kind >= machine_kind::token; }
};

constexpr machine_id machine_of(rule_id rule) { return id_at<machine_id>(index_of(rule)); }

/// A call that can take the match so far as its own, since all before it in its alternative can be empty.
struct corner {
  machine_id alternative = none;  // or a goal, and no calls, for that goal's empty match
  lean_vector<state_id> calls{};  // of the parts that it is in, and then itself
  bool is_plain = false;          // nothing stands before it, so it is a `left_operand`
  bool has_effect = false;        // a function or predicate may stand before it
};

/// A query is a question about one position, and perhaps the variables there, that has one answer whoever
/// asks and whatever follows.
enum class query_kind : std::uint8_t {
  token,      // how far does `machine` reach?
  lookahead,  // does `machine` match?
  except,     // does `machine` fail to match the whole text of query `subject`?
  where,      // does `host` accept the text of query `subject`?
  when,       // does `host` accept the state?
  scanner,    // how far does `host` reach, if the text starts in `first`?
  word,       // which word of `lexicon` is this?
  character,  // which class of code points beyond ASCII is this?
  empty_way,  // can all before `corner` match the empty text?
  variable,   // what does this `use` of `variable` come to?
};

/// The answers of tokens and scanners. Lookaheads, filters and predicates answer 0 or 1.
inline constexpr std::uint32_t no_match = 0;
inline constexpr std::uint32_t empty_match = 1;
inline constexpr std::uint32_t some_match = 2;

/// A field that its kind does not name is `none`.
struct query {
  query_kind kind = query_kind::token;
  bool reads_state = false;
  bool first_is_bytes = false;
  machine_id machine = none;
  query_id subject = none;
  lexicon_id lexicon = none;
  set_id first = none;
  host_id host = none;   // for a token, its inlined shape, if it has one
  site_id sites = none;  // those of that shape
  corner_id corner = none;
  variable_id variable = none;
  constant_id constant = none;
  variable_use use = variable_use::unbind;
  bool rounds_may_be_empty = false;  // of `may_count`
  bool reads_variables = false;

  /// Whether its answers are `no_match`, `empty_match` and `some_match`.
  [[nodiscard]] constexpr bool is_match() const {
    return kind == query_kind::token || kind == query_kind::scanner || takes_text(use);
  }

  /// Whether prediction stands still here until the user's function has been consulted.
  [[nodiscard]] constexpr bool is_predicate() const {
    return kind == query_kind::when || kind == query_kind::where
           || (kind == query_kind::empty_way && reads_state);
  }
};

/// All of a lexicon's lexemes share these.
struct lexicon_queries {
  query_id word;
  query_id layout;
};

/// What the typed code finds at a site: a node, and the state that was compiled from it there, if one was.
struct site_plan {
  node_id origin = none;
  state_id state = none;
};

/// One use of `recover`.
struct recovery_point {
  state_id opener;
  query_id sync;  // where to skip to, or `none` for whatever can follow
  bool skips_sync;
};

/// An alternative that runs a beginning for others too. They part at the `fork`, which has the decision's
/// numbers.
struct shared_lead {
  state_id decision;
  std::uint32_t alternative;
  state_id fork;
};

/// A `map` or `act` in a shared beginning.
struct shared_function {
  state_id entry;
  state_id next;
  host_id code;
  site_id sites;
};

struct network {
  grammar_tree tree;  // after all passes
  id_vector<state_id, atn_state> states;
  lean_vector<state_id> all_targets;
  id_vector<machine_id, machine> machines;
  id_vector<query_id, query> queries;
  id_vector<lexicon_id, lexicon_queries> lexicons;
  id_vector<site_id, site_plan> sites;
  lean_vector<recovery_point> recoveries;  // in the order of their openers
  lean_vector<shared_lead> leads;          // in the order of their decisions
  lean_vector<shared_function> shared_functions;
  lean_vector<query_id> quotations;
  lean_vector<query_id> comments;
  id_vector<corner_id, corner> corners;
  lean_vector<rule_id> empty_rings;  // a rule of each ring of steps that can consume nothing
  query_id character_query = none;

  // A machine of special places: where the start rule returns to, and where prediction parks.
  state_id before_end = none;
  state_id viable = none;
  state_id parked = none;

  static constexpr machine_id start = machine_of(grammar_tree::start);

  [[nodiscard]] constexpr std::span<const state_id> targets(const atn_state& choice) const {
    return std::span{all_targets}.subspan(choice.first_target(), choice.target_count());
  }

  [[nodiscard]] constexpr state_id target(state_id choice, std::uint32_t alternative) const {
    AUGUR_ASSERT(alternative < states[choice].target_count());
    return all_targets[states[choice].first_target() + alternative];
  }

  [[nodiscard]] constexpr state_id entry_of(machine_id id) const { return machines[id].entry; }
  [[nodiscard]] constexpr state_id entry_of(const atn_state& call) const {
    return call.own_entry() != none ? call.own_entry() : entry_of(call.callee());
  }

  /// `none` unless the alternative leads a shared beginning.
  [[nodiscard]] constexpr state_id fork_after(state_id decision, std::uint32_t alternative) const {
    const shared_lead* each = std::partition_point(
        leads.begin(), leads.end(), [&](const shared_lead& lead) { return lead.decision < decision; });
    for (; each != leads.end() && each->decision == decision; ++each) {
      if (each->alternative == alternative) return each->fork;
    }
    return none;
  }

  /// The state that `id` stands for once something has been consumed: itself, unless it is a twin.
  [[nodiscard]] constexpr state_id aged(state_id id) const {
    return states[id].twin_of != none ? states[id].twin_of : id;
  }

  /// That of the rule which the machine is written in, or `none`.
  [[nodiscard]] constexpr std::uint32_t cycle_of(machine_id id) const {
    return machines[machine_of(machines[id].written)].cycle;
  }

  /// Whether a choice's `target` leads prediction into twins.
  [[nodiscard]] constexpr bool is_fresh(state_id target) const {
    const atn_state& state = states[target];
    return state.is(op::fresh) || (state.is(op::call) && states[entry_of(state)].is(op::fresh));
  }

  constexpr state_id add(atn_state made, machine_id owner, node_id origin = none) {
    made.origin = origin;
    made.machine = owner;
    return states.add(made);
  }

  /// Its targets are set later, as a loop's must be.
  constexpr state_id add_choice(choice_role role, std::size_t count, machine_id owner,
                                node_id origin = none) {
    const std::size_t first = all_targets.size();
    all_targets.resize(first + count, none);
    return add(atn_state::of_choice(role, first, count), owner, origin);
  }

  constexpr void set_target(state_id choice, std::size_t alternative, state_id target) {
    AUGUR_ASSERT(alternative < states[choice].target_count());
    all_targets[states[choice].first_target() + alternative] = target;
  }

  [[nodiscard]] constexpr const machine& machine_at(state_id id) const {
    return machines[states[id].machine];
  }
  [[nodiscard]] constexpr std::string_view text_of(const atn_state& state) const {
    return tree.text(state.text());
  }
  [[nodiscard]] constexpr const range_set& set_of(const atn_state& state) const {
    return tree.sets[state.set()];
  }
  [[nodiscard]] constexpr const query& query_of(const atn_state& ask) const { return queries[ask.asked()]; }

  [[nodiscard]] constexpr bool asks(const atn_state& state, query_kind kind) const {
    return state.is(op::ask) && query_of(state).kind == kind;
  }

  /// Whether it is a `followed_by`.
  [[nodiscard]] constexpr bool is_guard(const atn_state& state) const {
    return asks(state, query_kind::lookahead) && state.wanted() == 1;
  }

  [[nodiscard]] constexpr bool is_layout(const query& asked) const {
    return asked.kind == query_kind::token && machines[asked.machine].kind == machine_kind::layout;
  }

  [[nodiscard]] constexpr bool asks_layout(const atn_state& state) const {
    return state.is(op::ask) && is_layout(query_of(state));
  }

  [[nodiscard]] constexpr bool always_consumes(const atn_state& state) const {
    return state.is(op::byte, op::byte_set, op::character) || asks(state, query_kind::scanner)
           || asks(state, query_kind::word);
  }

  [[nodiscard]] constexpr bool asks(const atn_state& state, variable_use use) const {
    return state.is(op::ask) && query_of(state).use == use;
  }
  [[nodiscard]] constexpr bool takes_variable_text(const atn_state& state) const {
    return state.is(op::ask) && takes_text(query_of(state).use);
  }

  /// Where the parse goes on after the label or recovery that `opener` opens.
  [[nodiscard]] constexpr state_id after_close(state_id opener) const {
    return states[states[opener].end()].next;
  }
};

}  // namespace augur::detail
