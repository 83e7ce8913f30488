#pragma once

// Compiles a grammar tree to the ATN, back to front: each node is given the state that follows it, and
// returns its own entry. So no joining states are needed, and a call in tail position is plain to see. Every
// state comes after the one that follows it, except that a loop's choice comes before its rounds, and a fork
// before its targets.

#include <augur/detail/atn/network.hpp>
#include <augur/detail/builder.hpp>
#include <augur/detail/passes/fault.hpp>
#include <augur/detail/passes/shapes.hpp>
#include <augur/detail/passes/shared_beginnings.hpp>

#include <bit>

namespace augur::detail {

class atn_compiler {
 public:
  /// `net` has only its tree.
  constexpr atn_compiler(network& net, const values_by_node<shape_algebra>& shapes,
                         const shared_beginnings& shared)
      : net_(net),
        tree_(net.tree),
        shapes_(shapes),
        shared_(shared),
        forks_(shared.groups.size(), none),
        guards_(tree_.size(), none) {
    net_.sites.resize(tree_.site_count);
    net_.character_query = net_.queries.add({.kind = query_kind::character});
    for (const tree_rule& rule : tree_.rules)
      net_.machines.add({rule.kind, rule.written, rule.name, rule.body});
    for (const lexicon_id id : tree_.lexicons.ids()) add_lexicon(id, tree_.lexicons[id]);
  }

  /// Gives a machine that has only its body its states.
  constexpr grammar_fault compile(machine_id id) {
    // The nodes of a quotation or comment have their sites where the parser itself runs them.
    const bool is_added = net_.machines[id].kind == machine_kind::token;
    fill(id, {.shift = net_.machines[id].shift, .plans_sites = !is_added});
    if (is_added)
      (net_.machines[id].written == grammar_tree::start ? net_.quotations : net_.comments)
          .push_back(net_.queries.add({.machine = id}));
    const bool is_too_large = std::exchange(has_unrolled_, false) && net_.states.size() > max_unrolled_states;
    if (is_too_large) return {too_many_rounds, net_.machines[id].written};
    return {};
  }

 private:
  /// Where a node is being compiled. One in a counted loop is compiled for each round, with its sites
  /// shifted.
  struct scope {
    machine_id machine = none;
    std::size_t shift = 0;
    bool plans_sites = true;
    bool is_awaited = false;
    bool is_replayed = false;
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
    in.is_replayed = false;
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

  constexpr state_id add(const atn_state& made, node_id origin, scope in) {
    const state_id id = net_.add(made, in.machine, origin);
    net_.states[id].is_replayed = in.is_replayed;
    return id;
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

  constexpr state_id open_choice(choice_role role, std::size_t count, node_id id, scope in,
                                 std::size_t offset = 0) {
    const state_id choice = net_.add_choice(role, count, in.machine, id);
    net_.states[choice].is_replayed = in.is_replayed;
    if (tree_[id].is_lazy()) net_.states[choice].mark_lazy();
    if (role != choice_role::plain) net_.states[choice].set_loop(choice);
    return plan(id, choice, in, offset);
  }

  [[nodiscard]] constexpr bool may_be_empty(node_id id) const { return shapes_[id].may_be_empty; }

  /// The way into an optional round of the loop with this `head`, which must consume before it comes back.
  constexpr state_id add_round(state_id entry, bool is_nullable, state_id head, scope in) {
    return is_nullable ? add(atn_state::of_fresh(entry, net_.states[head].loop()), none, in) : entry;
  }

  constexpr state_id add_choice(const lean_vector<state_id>& targets, node_id id, scope in,
                                std::size_t offset = 0) {
    const state_id choice = open_choice(choice_role::plain, targets.size(), id, in, offset);
    for (std::size_t i = 0; i < targets.size(); ++i) net_.set_target(choice, i, targets[i]);
    return choice;
  }

  /// Each member of a group has states for its own elements, which its sites need. Only the leader's are come
  /// to.
  constexpr state_id compile(node_id id, state_id next, scope in) {
    const auto [group, alternative, is_last] =
        forks_.empty() ? shared_beginnings::element{} : shared_.elements[id];
    if (group == none || forks_[group] == none) return compile_node(id, next, in);
    if (is_last) net_.set_target(forks_[group], alternative, next);
    in.is_replayed = true;
    return compile_node(
        id, is_last && alternative == shared_.groups[group].members.front() ? forks_[group] : next, in);
  }

  constexpr state_id compile_function(node_id id, state_id next, scope in) {
    const bool is_shared = in.is_replayed && tree_[id].function_host() != none;

    in.is_replayed = in.is_replayed && !is_shared;
    const state_id entry = compile_all(id, may_be_empty(id) ? add({op::function, next}, none, in) : next, in);
    if (is_shared) {
      plan(id, none, in);
      net_.shared_functions.push_back({entry, next, tree_[id].function_host(), tree_[id].site + in.shift});
    }
    return entry;
  }

  constexpr state_id compile_node(node_id id, state_id next, scope in) {
    using enum node_type;
    in.is_awaited = in.is_awaited || tree_[id].has_effect();
    switch (const node& each = tree_[id]; each.type) {
      case byte: return add(atn_state::of_byte(each.value(), next), id, in);
      case byte_set:
      case character: return add_planned(atn_state::of_set(each.set(), each.is_of_bytes(), next), id, in);
      case end_of_input: return add({op::end_of_input, next}, id, in);
      case anything: return add({op::viable, none}, id, in);
      case action: return add({op::action, next}, id, in);
      case call:
        return add_planned(atn_state::of_call(machine_of(each.callee()), next, in.is_awaited), id, in);
      case condition: break;
      case layout:
      case word:
      case scanner:
      case when:
      case where:
      case token:
      case lookahead:
      case except: return ask(id, query_for(id, none, in), next, in);
      case variable: return compile_variable(id, none, next, in);
      case filtered: return compile_filtered(id, next, in);
      case lexeme: plan(id, none, in); [[fallthrough]];
      case sequence:
      case group:
      case alternative:
      case binding:
      case part: return compile_all(id, next, in);
      case function: return compile_function(id, next, in);
      case literal:
      case label:
      case recovery: return compile_span(id, next, in);
      case choice: return compile_choice(id, next, in);
      case option: return add_choice({compile_all(id, next, in), next}, id, in);
      case repeat: return compile_star(id, next, in, each.least() != 0);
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
    atn_state made = atn_state::of_ask(asked, wanted, next);
    if (each.is_captured()) made.mark_outside();
    return add_planned(made, id, in);
  }

  constexpr state_id compile_variable(node_id id, query_id subject, state_id next, scope in) {
    const node& each = tree_[id];
    if (each.use() == variable_use::unbind) return add({op::unbind, next}, id, in);
    const bool is_exit = each.use() == variable_use::has_no_round;
    query made{.kind = query_kind::variable,
               .subject = subject,
               .host = each.variable_host(),
               .variable = each.variable_used(),
               .constant = each.constant(),
               .use = is_exit ? variable_use::has_round : each.use()};
    if (each.use() == variable_use::may_count) {
      const node_id loop = net_.states[net_.states[next].next].origin;
      AUGUR_ASSERT(tree_[loop].is_times());
      made.rounds_may_be_empty = may_be_empty(tree_.inside(loop));
    }
    const query_id added = net_.queries.add(made);
    return add_planned(
        binds(each.use()) ? atn_state::of_bind(added, next) : atn_state::of_ask(added, is_exit ? 0 : 1, next),
        id, in);
  }

  /// Filters are asked before their token, in the written order.
  constexpr state_id compile_filtered(node_id id, state_id next, scope in) {
    const node_list operands = tree_.operands(id);
    next = compile(operands.back(), next, in);
    const query_id subject = net_.states[next].asked();
    for (std::size_t i = operands.size() - 1; i-- > 0;) {
      next = tree_[operands[i]].is(node_type::variable)
                 ? compile_variable(operands[i], subject, next, in)
                 : ask(operands[i], query_for(operands[i], subject, in), next, in);
    }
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
    const bool may_share = !forks_.empty() && in.plans_sites && !in.is_replayed;
    const lean_vector<group_id> groups = may_share ? open_forks(id, in) : lean_vector<group_id>{};
    lean_vector<state_id> targets;
    for (const node_id each : operands) targets.push_back(compile(each, next, in));
    const state_id decision = add_choice(targets, id, in);
    close_forks(groups, decision);
    return decision;
  }

  /// A fork has a target for each alternative of the choice, and those of the others lead nowhere.
  constexpr lean_vector<group_id> open_forks(node_id choice, scope in) {
    lean_vector<group_id> groups;
    for (std::size_t index = index_of(shared_.first_group[choice]); index < forks_.size(); ++index) {
      const auto group = id_at<group_id>(index);
      if (shared_.groups[group].choice != choice) break;
      const state_id dead = net_.add_choice(choice_role::plain, 0, in.machine);
      forks_[group] = net_.add_choice(choice_role::plain, tree_.operands(choice).size(), in.machine, choice);
      for (std::size_t i = 0; i < tree_.operands(choice).size(); ++i) net_.set_target(forks_[group], i, dead);
      groups.push_back(group);
    }
    return groups;
  }

  constexpr void close_forks(const lean_vector<group_id>& groups, state_id decision) {
    for (const group_id id : groups) {
      const shared_beginnings::group& group = shared_.groups[id];
      const state_id before = group.outer != none ? forks_[group.outer] : decision;
      const state_id dead = net_.add_choice(choice_role::plain, 0, net_.states[decision].machine);
      for (const std::uint32_t member : std::span{group.members}.subspan(1))
        net_.set_target(before, member, dead);
      net_.leads.push_back({before, group.members.front(), forks_[id]});
    }
    for (const group_id id : groups) forks_[id] = none;
  }

  constexpr state_id compile_star(node_id id, state_id next, scope in, bool first_is_due = false) {
    const node_id round = tree_.operands(id).front();
    const state_id head = open_choice(choice_role::star, 2, id, in);
    const state_id entry = compile(round, head, in);
    net_.set_target(head, 0, add_round(entry, may_be_empty(round) && !tree_[id].is_times(), head, in));
    net_.set_target(head, 1, next);
    return first_is_due ? entry : head;
  }

  /// Its first site is the choice before an item, and its second that before a separator.
  constexpr state_id compile_separated(node_id id, state_id next, scope in) {
    const node& list = tree_[id];
    const state_id more = open_choice(list.may_trail() ? choice_role::list : choice_role::star, 2, id, in, 1);
    const state_id required = compile(tree_.operands(id)[0], more, in);
    const state_id optional =
        list.may_trail() || list.least() == 0 ? add_choice({required, next}, id, in) : none;
    const state_id round = compile(tree_.operands(id)[1], list.may_trail() ? optional : required, in);
    const bool is_nullable = may_be_empty(tree_.operands(id)[0]) && may_be_empty(tree_.operands(id)[1]);
    net_.set_target(more, 0, add_round(round, is_nullable, more, in));
    net_.set_target(more, 1, next);
    return list.least() == 0 ? optional : required;
  }

  constexpr state_id compile_counted(node_id id, state_id next, scope in) {
    const node& loop = tree_[id];
    const auto in_round = [&](std::size_t round) {
      return scope{in.machine, in.shift + round * loop.stride(), in.plans_sites, in.is_awaited,
                   in.is_replayed};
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

  constexpr lean_vector<machine_id> add_parts(node_id id, scope in) {
    lean_vector<machine_id> parts;
    for (const node_id each : tree_.operands(id)) parts.push_back(add_machine(machine_kind::part, each, in));
    return parts;
  }

  /// One decision for each subset of the elements, which stands for those already seen: 2^n, and not n!.
  constexpr state_id compile_permutation(node_id id, state_id next, scope in) {
    const node_list elements = tree_.operands(id);
    const lean_vector<machine_id> parts = add_parts(id, in);
    lean_vector<state_id> decisions(std::size_t{1} << elements.size(), none);
    lean_vector<state_id> targets;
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
    const lean_vector<machine_id> parts = add_parts(id, in);
    std::size_t prefixes = 0;
    std::uint32_t sets = 1;
    for (const node_id each : operands) {
      prefixes += tree_[each].role() == part_role::prefix ? 1U : 0U;
      sets *= tree_[each].role() == part_role::non_associative ? 2U : 1U;
    }

    const state_id dead = sets > 1 ? add(atn_state::of_choice(choice_role::plain, 0, 0), none, in) : none;
    lean_vector<state_id> before;
    lean_vector<state_id> after;
    for (std::size_t barred = 0; barred < sets; ++barred) {
      after.push_back(open_choice(sets == 1 ? choice_role::star : choice_role::list,
                                  operands.size() - prefixes, id, in, 2 * barred + 1));
      before.push_back(open_choice(choice_role::plain, prefixes + 1, id, in, 2 * barred));
      net_.states[after.back()].set_loop(after.front());
      net_.states[before.back()].set_loop(before.front());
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
        const bool is_nullable =
            role != part_role::non_associative && may_be_empty(operands[i])
            && (role == part_role::prefix || role == part_role::postfix || may_be_empty(operands[0]));
        const state_id head = (role == part_role::prefix ? before : after)[barred];
        const std::size_t number = role == part_role::prefix ? prefix++ : i - 1 - prefix;
        net_.set_target(head, number, add_round(taken, is_nullable, head, in));
      }
      net_.set_target(before[barred], prefixes,
                      add(atn_state::of_call(parts[0], after[barred]), operands[0], in));
      net_.set_target(after[barred], operands.size() - 1 - prefixes, next);
    }
    return before.front();
  }

  network& net_;
  const grammar_tree& tree_;
  const values_by_node<shape_algebra>& shapes_;
  const shared_beginnings& shared_;
  id_vector<group_id, state_id> forks_;  // while their choice is being compiled
  id_vector<node_id, query_id> guards_;  // all uses of a lexeme share its lookahead
  bool has_unrolled_ = false;            // in the current machine
};

}  // namespace augur::detail
