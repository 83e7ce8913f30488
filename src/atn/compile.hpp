#pragma once

// Compiles a grammar tree to the ATN, back to front: each node is given the state that follows it, and
// returns its own entry. So no joining states are needed, and a call in tail position is plain to see. Every
// state comes after the one that follows it, except that a loop's choice comes before its rounds.

#include "atn/network.hpp"
#include "passes/fault.hpp"

#include <augur/detail/builder.hpp>

#include <bit>

namespace augur::detail {

class atn_compiler {
 public:
  /// `net` has only its tree, whose rule `ending` is the end of input and then anything.
  constexpr explicit atn_compiler(network& net) : net_(net), tree_(net.tree), guards_(tree_.size(), none) {}

  constexpr grammar_fault run(rule_id ending) && {
    net_.sites.resize(tree_.site_count);
    net_.character_query = net_.queries.add({.kind = query_kind::character});
    for (const tree_rule& rule : tree_.rules)
      net_.machines.add({rule.kind, rule.written, rule.name, rule.body});
    for (const lexicon_id id : tree_.lexicons.ids()) add_lexicon(id, tree_.lexicons[id]);

    for (const rule_id id : tree_.rules.ids()) {
      // A quotation's nodes have their sites where the parser itself runs them.
      const bool is_quotation = tree_.rules[id].kind == machine_kind::token;
      fill(machine_of(id), {.plans_sites = !is_quotation});
      if (is_quotation) net_.quotations.push_back(net_.queries.add({.machine = machine_of(id)}));
      if (net_.states.size() > max_unrolled_states && has_unrolled_)
        return {too_many_rounds, tree_.rules[id].written};
      has_unrolled_ = false;
    }
    net_.before_end = net_.entry_of(machine_of(ending));
    net_.viable = net_.states[net_.before_end].next;
    net_.parked = net_.machines[machine_of(ending)].stop;
    return {};
  }

 private:
  /// Where a node is being compiled. One in a counted loop is compiled for each round, with its sites
  /// shifted.
  struct scope {
    machine_id machine = none;
    std::size_t shift = 0;
    bool plans_sites = true;
  };

  constexpr void add_lexicon(lexicon_id id, const tree_lexicon& lexicon) {
    const query_id word =
        net_.queries.add({.kind = query_kind::word, .lexicon = id, .first = lexicon.word_start});
    const query_id layout = net_.queries.add(
        {.machine = machine_of(lexicon.layout), .host = lexicon.shape, .sites = lexicon.shape_sites});
    net_.lexicons.add({word, layout});
  }

  constexpr void fill(machine_id id, scope in) {
    in.machine = id;
    const state_id stop = add({op::stop, none}, none, in);
    const state_id entry = compile(net_.machines[id].body, stop, in);
    net_.machines[id].stop = stop;
    net_.machines[id].entry = entry;
  }

  /// For the one operand of node `id`.
  constexpr machine_id add_machine(machine_kind kind, node_id id, scope in) {
    const machine_id made =
        net_.machines.add({kind, net_.machines[in.machine].written, none, tree_.inside(id)});
    fill(made, in);
    return made;
  }

  constexpr state_id add(atn_state made, node_id origin, scope in) {
    made.origin = origin;
    made.machine = in.machine;
    return net_.states.add(made);
  }

  /// Says what the typed code finds at site number `offset` of node `id`, if it has sites.
  constexpr state_id plan(node_id id, state_id state, scope in, std::size_t offset = 0) {
    if (in.plans_sites && tree_[id].site != none)
      net_.sites[tree_[id].site + (in.shift + offset)] = {id, state};
    return state;
  }

  constexpr state_id add_planned(const atn_state& made, node_id id, scope in) {
    return plan(id, add(made, id, in), in);
  }

  /// Its targets are set later, as a loop's must be.
  constexpr state_id open_choice(choice_role role, std::size_t count, node_id id, scope in,
                                 std::size_t offset = 0) {
    const std::size_t first = net_.all_targets.size();
    net_.all_targets.resize(first + count, none);
    return plan(id, add(atn_state::of_choice(role, first, count), id, in), in, offset);
  }

  constexpr void set_target(state_id choice, std::size_t alternative, state_id target) {
    net_.all_targets[net_.states[choice].first_target() + alternative] = target;
  }

  constexpr state_id add_choice(const std::vector<state_id>& targets, node_id id, scope in,
                                std::size_t offset = 0) {
    const state_id choice = open_choice(choice_role::plain, targets.size(), id, in, offset);
    for (std::size_t i = 0; i < targets.size(); ++i) set_target(choice, i, targets[i]);
    return choice;
  }

  constexpr state_id compile(node_id id, state_id next, scope in) {
    using enum node_type;
    switch (const node& each = tree_[id]; each.type) {
      case byte: return add(atn_state::of_byte(each.value(), next), id, in);
      case byte_set:
      case character:
        return add_planned(atn_state::of_set(each.set(), each.is_of_bytes(), each.is_plain_round(), next), id,
                           in);
      case end_of_input: return add({op::end_of_input, next}, id, in);
      case anything: return add({op::viable, none}, id, in);
      case action: return add({op::action, next}, id, in);
      case call: return add_planned(atn_state::of_call(machine_of(each.callee()), next), id, in);
      case left_operand: return add_planned({op::left_operand, next}, id, in);
      case layout:
      case word:
      case scanner:
      case when:
      case where:
      case token:
      case lookahead:
      case except: return ask(id, query_for(id, none, in), next, in);
      case filtered: return compile_filtered(id, next, in);
      case lexeme: plan(id, none, in); [[fallthrough]];
      case sequence:
      case group:
      case alternative:
      case part:
      case function: return compile_all(id, next, in);
      case literal:
      case label:
      case recovery: return compile_span(id, next, in);
      case choice: return compile_choice(id, next, in);
      case option: return add_choice({compile_all(id, next, in), next}, id, in);
      case repeat:
        return each.least() == 0 ? compile_star(id, next, in) : net_.target(compile_star(id, next, in), 0);
      case tail_loop: return compile_star(id, next, in);
      case separated: return compile_separated(id, next, in);
      case counted: return compile_counted(id, next, in);
      case permutation: return compile_permutation(id, next, in);
      case operators: return compile_operators(id, next, in);
    }
    return next;
  }

  constexpr state_id compile_all(node_id id, state_id next, scope in) {
    const node_list operands = tree_.operands(id);
    for (std::size_t i = operands.size(); i-- > 0;) next = compile(operands[i], next, in);
    return next;
  }

  /// A query is numbered after those inside it.
  constexpr query_id query_for(node_id id, query_id subject, scope in) {
    using enum node_type;
    const node& each = tree_[id];
    if (each.is(layout)) return net_.lexicons[each.lexicon()].layout;
    if (each.is(word)) return net_.lexicons[each.lexicon()].word;
    if (guards_[id] != none) return guards_[id];

    query made{.reads_state = each.reads_state(), .first_is_bytes = each.is_of_bytes(), .subject = subject};
    if (each.is(token, scanner, when, where)) made.host = each.host();
    if (each.is(scanner)) made.first = each.set();
    if (each.is(token) && each.site != none) made.sites = each.site + (in.shift + 1);
    if (each.is(token, lookahead, except))
      made.machine = add_machine(each.is(token) ? machine_kind::token : machine_kind::lookahead, id, in);
    made.kind = each.is(token)       ? query_kind::token
                : each.is(lookahead) ? query_kind::lookahead
                : each.is(except)    ? query_kind::except
                : each.is(where)     ? query_kind::where
                : each.is(when)      ? query_kind::when
                                     : query_kind::scanner;
    const query_id added = net_.queries.add(made);
    if (each.is(lookahead) && each.origin() == lookahead_origin::lexicon) guards_[id] = added;
    return added;
  }

  constexpr state_id ask(node_id id, query_id asked, state_id next, scope in) {
    const node& each = tree_[id];
    const bool must_fail = each.is(node_type::lookahead) && !each.must_match();
    const std::uint32_t wanted = each.is(node_type::word) ? each.word_number() : must_fail ? 0 : 1;
    return add_planned(atn_state::of_ask(asked, wanted, next), id, in);
  }

  /// Filters are asked before their token, in the written order.
  constexpr state_id compile_filtered(node_id id, state_id next, scope in) {
    const node_list operands = tree_.operands(id);
    next = compile(operands.back(), next, in);
    const query_id subject = net_.states[next].asked();
    for (std::size_t i = operands.size() - 1; i-- > 0;)
      next = ask(operands[i], query_for(operands[i], subject, in), next, in);
    return next;
  }

  constexpr state_id compile_span(node_id id, state_id next, scope in) {
    const node& each = tree_[id];
    if (each.is(node_type::literal)) {
      const state_id spelling = compile_all(id, next, in);
      return tree_.text(each.text()).empty()
                 ? spelling
                 : add(atn_state::of_span(op::terminal, each.text(), spelling, next), id, in);
    }
    const node_list operands = tree_.operands(id);
    const state_id end = add({op::close, next}, none, in);
    const state_id inside = compile(operands.front(), end, in);
    if (each.is(node_type::label))
      return add(atn_state::of_span(op::label, each.text(), inside, end), id, in);

    // No edge leads to the token to skip to. Only recovery asks it.
    const query_id sync = operands.size() > 1 ? query_for(operands.back(), none, in) : none;
    const state_id opener = add_planned(atn_state::of_span(op::recovery, none, inside, end), id, in);
    net_.recoveries.push_back({opener, sync, each.skips_token()});
    return opener;
  }

  constexpr state_id compile_choice(node_id id, state_id next, scope in) {
    const node_list operands = tree_.operands(id);
    if (operands.size() == 1 && tree_[operands.front()].is(node_type::alternative)) {
      plan(id, none, in);
      return compile(operands.front(), next, in);
    }
    std::vector<state_id> targets;
    for (const node_id each : operands) targets.push_back(compile(each, next, in));
    return add_choice(targets, id, in);
  }

  /// Each operand is a way to go round.
  constexpr state_id compile_star(node_id id, state_id next, scope in) {
    const node_list rounds = tree_.operands(id);
    const state_id head = open_choice(choice_role::star, rounds.size() + 1, id, in);
    for (std::size_t i = 0; i < rounds.size(); ++i) set_target(head, i, compile(rounds[i], head, in));
    set_target(head, rounds.size(), next);
    return head;
  }

  /// Its first site is the choice before an item, and its second that before a separator.
  constexpr state_id compile_separated(node_id id, state_id next, scope in) {
    const node& list = tree_[id];
    const state_id more = open_choice(list.may_trail() ? choice_role::list : choice_role::star, 2, id, in, 1);
    const state_id required = compile(tree_.operands(id)[0], more, in);
    const state_id optional =
        list.may_trail() || list.least() == 0 ? add_choice({required, next}, id, in) : none;
    set_target(more, 0, compile(tree_.operands(id)[1], list.may_trail() ? optional : required, in));
    set_target(more, 1, next);
    return list.least() == 0 ? optional : required;
  }

  constexpr state_id compile_counted(node_id id, state_id next, scope in) {
    const node& loop = tree_[id];
    const auto in_round = [&](std::size_t round) {
      return scope{in.machine, in.shift + round * loop.stride(), in.plans_sites};
    };
    const bool has_most = loop.most() != node::unbounded;
    state_id entry = has_most ? next : compile_star(id, next, in_round(loop.least()));
    has_unrolled_ = true;
    for (std::size_t round = has_most ? loop.most() : loop.least();
         round-- > 0 && net_.states.size() <= max_unrolled_states;) {
      entry = compile_all(id, entry, in_round(round));
      if (round >= loop.least()) entry = add_choice({entry, next}, id, in_round(round));
    }
    return entry;
  }

  constexpr std::vector<machine_id> add_parts(node_id id, scope in) {
    std::vector<machine_id> parts;
    for (const node_id each : tree_.operands(id)) parts.push_back(add_machine(machine_kind::part, each, in));
    return parts;
  }

  /// One decision for each subset of the elements, which stands for those already seen: 2^n, and not n!.
  constexpr state_id compile_permutation(node_id id, state_id next, scope in) {
    const node_list elements = tree_.operands(id);
    const std::vector<machine_id> parts = add_parts(id, in);
    std::vector<state_id> decisions(std::size_t{1} << elements.size(), none);
    std::vector<state_id> targets;
    for (std::size_t seen = decisions.size(); seen-- > 0; targets.clear()) {
      bool may_end = true;
      for (std::size_t i = 0; i < elements.size(); ++i) {
        if ((seen >> i & 1U) != 0) continue;
        targets.push_back(
            add(atn_state::of_call(parts[i], decisions[seen | std::size_t{1} << i]), elements[i], in));
        may_end = may_end && tree_[elements[i]].role() == part_role::optional;
      }
      if (may_end) targets.push_back(next);
      decisions[seen] = add_choice(targets, id, in, seen);
    }
    return decisions.front();
  }

  /// For each set of barred levels, a decision among the prefix operators and the atom, and then one among
  /// the other operators and the exit. A barred level keeps its number, but leads to a choice of nothing.
  constexpr state_id compile_operators(node_id id, state_id next, scope in) {
    const node_list operands = tree_.operands(id);
    const std::vector<machine_id> parts = add_parts(id, in);
    std::size_t prefixes = 0;
    std::uint32_t sets = 1;
    for (const node_id each : operands) {
      prefixes += tree_[each].role() == part_role::prefix ? 1U : 0U;
      sets *= tree_[each].role() == part_role::non_associative ? 2U : 1U;
    }

    const state_id dead = sets > 1 ? add(atn_state::of_choice(choice_role::plain, 0, 0), none, in) : none;
    std::vector<state_id> before;
    std::vector<state_id> after;
    for (std::size_t barred = 0; barred < sets; ++barred) {
      after.push_back(open_choice(sets == 1 ? choice_role::star : choice_role::list,
                                  operands.size() - prefixes, id, in, 2 * barred + 1));
      before.push_back(open_choice(choice_role::plain, prefixes + 1, id, in, 2 * barred));
    }

    for (std::uint32_t barred = 0; barred < sets; ++barred) {
      std::uint32_t tighter = 0;
      std::size_t prefix = 0;
      for (std::size_t i = 1; i < operands.size(); ++i) {
        const part_role role = tree_[operands[i]].role();
        const state_id back =
            (role == part_role::postfix ? after : before)[barred_after(barred, role, tighter)];
        const bool is_barred = role == part_role::non_associative && (barred >> tighter++ & 1U) != 0;
        const state_id taken = is_barred ? dead : add(atn_state::of_call(parts[i], back), operands[i], in);
        if (role == part_role::prefix) {
          set_target(before[barred], prefix++, taken);
        } else {
          set_target(after[barred], i - 1 - prefix, taken);
        }
      }
      set_target(before[barred], prefixes, add(atn_state::of_call(parts[0], after[barred]), operands[0], in));
      set_target(after[barred], operands.size() - 1 - prefixes, next);
    }
    return before.front();
  }

  network& net_;
  const grammar_tree& tree_;
  id_vector<node_id, query_id> guards_;  // all uses of a lexeme share its lookahead
  bool has_unrolled_ = false;            // in the current rule
};

}  // namespace augur::detail
