// Warns of a lookahead in `except` that is meant to see past the token. There the input is the token's text.

#include "inspect/reach.hpp"
#include "inspect/warnings.hpp"

namespace augur::detail {
namespace {

/// The bytes that a piece of grammar can consume, by any way through it. It may have too many.
symbol_set bytes_within(const program& grammar, rule_id rule, node_id root) {
  using enum node_type;
  const grammar_tree& tree = grammar.source.written;
  symbol_set bytes;
  const auto add = [&](const range_set& set) {
    bytes |= single_bytes(set.is_ascii() ? set : set.with({last_ascii + 1, last_byte}), last_byte);
  };
  walk_through_calls(tree, rule, root, [&](rule_id /*owner*/, node_id id) {
    const node& each = tree[id];
    if (each.is(byte)) bytes.set(each.value());
    if (each.is(byte_set, character, word)) add(tree.sets[each.set()]);
    if (each.is(word)) add(grammar.source.lexicons[each.lexicon()].words.rest());
    if (each.is(scanner) || each.takes_variable_text()) add({0, last_byte});
    return !each.is(lookahead, except);
  });
  return bytes;
}

/// Whether a piece of grammar has a match that is made of `allowed` bytes alone.
struct spelling_algebra {
  struct value {
    bool fits = false;

    friend bool operator==(value, value) = default;
  };

  const grammar_tree& tree;
  const set_bytes& sets;
  symbol_set allowed;

  static value nothing() { return {false}; }
  static value empty() { return {true}; }
  static value star(value /*round*/) { return {true}; }
  static value then(value a, value b) { return {a.fits && b.fits}; }
  static value either(value a, value b) { return {a.fits || b.fits}; }

  [[nodiscard]] value of(node_id id, value inside) const {
    using enum node_type;
    const node& each = tree[id];
    if (each.is(byte)) return {allowed[each.value()]};
    if (each.is(byte_set, character, word, scanner))
      return {intersect(allowed, sets.leads(each.set(), each.is_of_bytes()))};
    return each.is(lookahead, except) ? empty() : inside;
  }
};

class confinement_checker {
 public:
  confinement_checker(const inspection& subject, warning_list& made)
      : grammar_(subject.grammar),
        net_(grammar_.net),
        tree_(grammar_.source.written),
        written_(subject.written),
        made_(made),
        states_(net_.machines.size()) {
    for (const atn_state& state : net_.states) {
      if (state.is(op::call, op::ask)) states_[state.machine].push_back(&state);
    }
  }

  void check(rule_id rule, node_id filter, node_id token) {
    const std::vector<use> uses = lookaheads_in(filter);
    if (uses.empty()) return;
    const symbol_set inside = bytes_within(grammar_, rule, token);
    const values_by_node<spelling_algebra> spellings =
        solve(tree_, calls_, spelling_algebra{tree_, sets_, inside});
    for (const use& each : uses) {
      const bool looks_past =
          each.is_last ? !is_word_boundary(each.id, inside) : !spellings[tree_.inside(each.id)].fits;
      if (!looks_past) continue;
      made_.add(warning_kind::confined_lookahead, rule,
                cited(written_.piece_of(each.id)) + " in " + cited(written_.piece_of(filter))
                    + " sees only the token's text, and not what comes after it",
                "put a not_followed_by(...) before the token, in place of except");
    }
  }

 private:
  struct use {
    node_id id;
    bool is_last;  // nothing can be consumed after it, so all that it can see is the end
  };

  /// Those that the author wrote, in `filter` and in the rules and tokens that it runs.
  [[nodiscard]] std::vector<use> lookaheads_in(node_id filter) const {
    std::vector<std::pair<machine_id, bool>> machines;  // with whether each is last
    std::set<std::pair<machine_id, bool>> seen;
    for (const machine_id id : net_.machines.ids()) {
      if (net_.machines[id].body == tree_.inside(filter)) machines.emplace_back(id, true);
    }
    std::vector<use> found;
    for (std::size_t done = 0; done < machines.size(); ++done) {
      for (const atn_state* const state : states_[machines[done].first]) {
        const bool is_last = machines[done].second && !grammar_.next[state->next].first.any();
        const node& origin = net_.tree[state->origin];
        if (origin.is(node_type::lookahead) && origin.origin() == lookahead_origin::itself)
          found.push_back({state->origin, is_last});
        const machine_id inner = state->is(op::call)           ? state->callee()
                                 : origin.is(node_type::token) ? net_.query_of(*state).machine
                                                               : none;
        if (inner != none && seen.emplace(inner, is_last).second) machines.emplace_back(inner, is_last);
      }
    }
    return found;
  }

  /// A keyword often ends by refusing a character that would have been part of the token, which does no harm.
  [[nodiscard]] bool is_word_boundary(node_id lookahead, const symbol_set& inside) const {
    const node& refused = tree_[tree_.inside(lookahead)];
    return !tree_[lookahead].must_match() && refused.is(node_type::byte_set, node_type::character)
           && !intersect(sets_.leads(refused.set(), refused.is_of_bytes()), ~inside);
  }

  const program& grammar_;
  const network& net_;
  const grammar_tree& tree_;
  const notation& written_;
  warning_list& made_;
  const call_graph calls_{tree_};
  const set_bytes sets_{tree_};
  id_vector<machine_id, std::vector<const atn_state*>> states_;  // that call or ask
};

}  // namespace

void find_confined_lookaheads(const inspection& subject, warning_list& made) {
  const grammar_tree& tree = subject.grammar.source.written;
  confinement_checker checker{subject, made};
  for (const rule_id rule : tree.rules.ids()) {
    walk_down(tree, tree.rules[rule].body, [&](node_id id) {
      if (!tree[id].is(node_type::filtered)) return true;
      for (const node_id filter : tree.operands(id)) {
        if (tree[filter].is(node_type::except)) checker.check(rule, filter, tree.operands(id).back());
      }
      return true;
    });
  }
}

}  // namespace augur::detail
