#pragma once

// Gives a goal its states. This is the left-corner transform: a goal parses a seed, and then grows it by
// steps, until it has a match of its own rule and chooses to stop. A *stage* says which rule the match so far
// is of.
//
//   e = e '*' e | e '+' e | n       goal0 = n      goal1 = n ('*' goal0)*      e = n ('*' goal0 | '+' goal1)*
//
// A step that may be empty could lead round a ring for ever. So it is offered twice: as one that must
// consume, and as one that leads to a stage of its own, from which the rules on the way there are barred. If
// a rule has been come to by a sure way, later ways to it could only lose, so without tests a ring has no
// more stages than the square of its size.
//
// What stands before a corner is tested where the goal begins, and not where the step does. So the goal asks
// each such guard first, and has a copy of its stages for each set of answers.

#include <augur/detail/atn/cycle.hpp>
#include <augur/detail/builder.hpp>
#include <augur/detail/passes/fault.hpp>
#include <augur/detail/passes/operands.hpp>
#include <augur/detail/passes/shapes.hpp>

namespace augur::detail {

class goal_builder {
 public:
  /// `condition` is a node of that type.
  constexpr goal_builder(network& net, const left_cycle& cycle, cycle_goal goal, node_id condition)
      : net_(net), cycle_(cycle), goal_(goal), condition_(condition), offers_(cycle.members.size()) {}

  /// `own` is the shape of its rule.
  constexpr grammar_fault run(const match_shape& own) && {
    constexpr std::size_t most_guards = 12;
    const rule_id rule = net_.machines[goal_.machine].written;
    list_offers();
    if (guards_.size() > most_guards) {
      return {
          "its left recursion has more than 12 left operands with a test before them; move the tests behind "
          "the operands",
          rule};
    }
    stop_ = net_.add({op::stop, none}, goal_.machine);
    state_id entry = ask_guards(0);
    if (cycle_.sets_empty_apart) {
      net_.machines[goal_.machine].empty_match = net_.corners.add({goal_.machine});
      entry = add_choice({predicted(entry), predicted(empty_match(own))});
    } else if (is_planned_) {
      entry = add_choice({predicted(entry)});
    }
    machine& made = net_.machines[goal_.machine];
    made.stop = stop_;
    made.entry = entry;

    made.is_planned = is_planned_;
    if (is_too_large()) return {cycle_too_large, rule};
    return {};
  }

 private:
  enum class stage_id : std::uint32_t {};

  /// A seed if it has no step.
  struct offer {
    member_id makes;
    const cycle_alternative* alternative;
    const cycle_step* step;
  };

  struct move {
    offer taken;
    bool must_consume;
    stage_id to;
  };

  struct stage {
    member_id member = none;
    bool is_ranked = false;  // the match has been one of the goal's rule, so precedence holds
    lean_vector<move> moves{};
    lean_vector<stage_id> comes_from{};
    bool is_live = false;
    state_id state = none;
  };

  [[nodiscard]] constexpr std::uint32_t loosest() const { return net_.machines[goal_.machine].level; }

  [[nodiscard]] constexpr bool is_too_large() const {
    return net_.states.size() + stages_.size() > max_unrolled_states;
  }

  /// In the order in which a search from the goal's rule meets their alternatives. A step that only renames
  /// the match comes last, so that an inner rule grows before it is left.
  constexpr void list_offers() {
    struct visit {
      member_id member;
      std::size_t alternative;
    };
    lean_vector<offer> steps;
    lean_vector<offer> renamings;
    id_vector<member_id, char> is_met(cycle_.members.size());
    for (lean_vector<visit> pending{{goal_.member, 0}}; !pending.empty();) {
      const auto [member, index] = pending.back();
      pending.pop_back();
      const lean_vector<cycle_alternative>& alternatives = cycle_.members[member].alternatives;
      if (index == alternatives.size() || (index == 0 && std::exchange(is_met[member], 1) != 0)) continue;
      const cycle_alternative& each = alternatives[index];
      const bool only_calls = only_call(net_.tree, net_.machines[each.machine].body) != none;
      if (each.seed != none) seeds_.push_back({member, &each, nullptr});
      for (const cycle_step& step : each.steps) {
        (only_calls ? renamings : steps).push_back({member, &each, &step});
        if (step.guard != none && !guards_.contains(step.guard)) guards_.push_back(step.guard);
        is_planned_ = is_planned_ || net_.corners[step.corner].has_effect;
      }
      pending.push_back({member, index + 1});
      for (std::size_t i = each.steps.size(); i-- > 0;) pending.push_back({each.steps[i].operand, 0});
    }

    id_vector<member_id, lean_vector<member_id>> copies(cycle_.members.size());
    for (const member_id id : cycle_.members.ids()) {
      if (is_met[id] != 0 && !cycle_.members[id].hosts.empty())
        copies[cycle_.members[id].original].push_back(id);
    }
    for (lean_vector<offer>* const listed : {&seeds_, &steps, &renamings}) put_copied_last(*listed, copies);
    steps.append(renamings.begin(), renamings.end());
    for (const offer& each : steps) {
      offers_[each.step->operand].push_back(each);
      for (const member_id copy : copies[each.step->operand]) offers_[copy].push_back(each);
    }
  }

  /// A copy's match grows as its rule's does. So the rule is needed only for what precedence would lose.
  static constexpr void put_copied_last(lean_vector<offer>& listed,
                                        const id_vector<member_id, lean_vector<member_id>>& copies) {
    lean_vector<offer> last;
    for (const offer& each : listed) {
      if (!copies[each.makes].empty()) last.push_back(each);
    }
    listed.erase_if([&](const offer& each) { return !copies[each.makes].empty(); });
    listed.append(last.begin(), last.end());
  }

  constexpr state_id add_choice(const lean_vector<state_id>& targets) {
    const state_id choice = net_.add_choice(choice_role::plain, targets.size(), goal_.machine);
    for (std::size_t i = 0; i < targets.size(); ++i) net_.set_target(choice, i, targets[i]);
    return choice;
  }

  /// A target that no table settles on.
  constexpr state_id predicted(state_id target) {
    return net_.add(atn_state::of_fresh(target, none), goal_.machine);
  }

  constexpr state_id ask(query_id asked, bool wanted, state_id next) {
    return net_.add(atn_state::of_ask(asked, wanted ? 1 : 0, next), goal_.machine, condition_);
  }

  constexpr state_id empty_match(const match_shape& own) {
    if (!own.may_be_empty) return add_choice({});
    if (own.finishes) return stop_;
    const query asked{.kind = query_kind::empty_way,
                      .reads_state = own.has_predicate && own.has_empty_effect,
                      .corner = net_.machines[goal_.machine].empty_match};
    return ask(net_.queries.add(asked), true, stop_);
  }

  constexpr state_id ask_guards(std::size_t known) {
    if (known == guards_.size() || is_too_large()) return add_stages();
    const state_id open = ask(guards_[known], true, ask_guards(known + 1));
    closed_.push_back(guards_[known]);
    const state_id closed = ask(guards_[known], false, ask_guards(known + 1));
    closed_.pop_back();
    return add_choice({open, closed});
  }

  constexpr state_id add_stages() {
    stages_ = {};
    roots_.clear();
    roots_.resize(2 * cycle_.members.size(), none);
    const stage_id first = stages_.add({});
    for (const offer& seed : seeds_) add_move(first, {seed, false, root(seed.makes, false)});
    while (!unexpanded_.empty()) {
      const stage_id next = unexpanded_.back();
      unexpanded_.pop_back();
      surely_reached_.clear();
      expand(next, true);
    }
    mark_live();
    stages_[first].is_live = true;
    for (const stage_id id : stages_.ids()) open_stage(stages_[id]);
    for (const stage& each : stages_) connect(each);
    return stages_[first].state;
  }

  [[nodiscard]] constexpr bool is_own(member_id member) const {
    return cycle_.members[member].rule == cycle_.members[goal_.member].rule;
  }

  [[nodiscard]] constexpr std::size_t key_of(member_id member, bool was_ranked) const {
    const bool is_ranked = was_ranked || is_own(member) || loosest() == none;
    return std::size_t{2} * index_of(member) + (is_ranked ? 1 : 0);
  }

  constexpr stage_id add_stage(std::size_t key) {
    return stages_.add({id_at<member_id>(key / 2), key % 2 == 1});
  }

  /// The stage from which nothing is barred.
  constexpr stage_id root(member_id member, bool was_ranked) {
    const std::size_t key = key_of(member, was_ranked);
    if (roots_[key] == none) unexpanded_.push_back(roots_[key] = add_stage(key));
    return roots_[key];
  }

  constexpr void add_move(stage_id from, const move& made) {
    stages_[from].moves.push_back(made);
    stages_[made.to].comes_from.push_back(from);
  }

  constexpr void expand(stage_id id, bool is_sure) {
    const member_id member = stages_[id].member;
    const bool is_ranked = stages_[id].is_ranked;
    barred_.push_back(cycle_.members[member].rule);
    for (const offer& each : offers_[member]) {
      const cycle_step& step = *each.step;
      const bool is_too_loose =
          is_ranked && is_own(each.makes) && net_.machines[each.alternative->machine].level > loosest();
      if (is_too_loose || closed_.contains(step.guard)) continue;
      if (!step.is_on_ring || step.may_consume)
        add_move(id, {each, step.is_on_ring, root(each.makes, is_ranked)});
      const std::size_t key = key_of(each.makes, is_ranked);
      if (!step.is_on_ring || is_too_large() || barred_.contains(cycle_.members[each.makes].rule)
          || surely_reached_.contains(key))
        continue;
      if (is_sure && step.is_surely_empty) surely_reached_.push_back(key);
      const stage_id further = add_stage(key);
      add_move(id, {each, false, further});
      expand(further, is_sure && step.is_surely_empty);
    }
    barred_.pop_back();
  }

  /// Prediction would follow a step that cannot lead back to the goal's rule to its very end.
  constexpr void mark_live() {
    lean_vector<stage_id> pending;
    for (const stage_id id : stages_.ids()) {
      if (stages_[id].member == goal_.member) pending.push_back(id);
    }
    while (!pending.empty()) {
      stage& next = stages_[pending.back()];
      pending.pop_back();
      if (!std::exchange(next.is_live, true)) pending.append(next.comes_from.begin(), next.comes_from.end());
    }
  }

  constexpr state_id add_call(const move& made) {
    const auto [makes, alternative, step] = made.taken;
    state_id entry = step != nullptr ? step->entry : alternative->seed;
    if (made.must_consume)
      entry = net_.add(atn_state::of_fresh(entry, net_.machines[alternative->machine].stop),
                       alternative->machine);
    atn_state call = atn_state::of_call(alternative->machine, none);
    call.set_own_entry(entry);
    call.set_corner(step != nullptr ? step->corner : none);
    return net_.add(call, goal_.machine);
  }

  constexpr void open_stage(stage& each) {
    each.moves.erase_if([this](const move& made) { return !stages_[made.to].is_live; });
    if (!each.is_live) return;
    lean_vector<state_id> targets;
    targets.reserve(each.moves.size() + 1);
    for (const move& made : each.moves) targets.push_back(add_call(made));
    const bool may_stop = each.member == goal_.member;
    if (may_stop) targets.push_back(stop_);
    if (targets.size() == 1 && !net_.is_fresh(targets.front())) {
      each.state = targets.front();
      return;
    }
    each.state =
        net_.add_choice(may_stop ? choice_role::list : choice_role::plain, targets.size(), goal_.machine);
    for (std::size_t i = 0; i < targets.size(); ++i) net_.set_target(each.state, i, targets[i]);
  }

  constexpr void connect(const stage& each) {
    for (std::uint32_t i = 0; each.is_live && i < each.moves.size(); ++i) {
      const state_id call = net_.states[each.state].is(op::choice) ? net_.target(each.state, i) : each.state;
      net_.states[call].next = stages_[each.moves[i].to].state;
    }
  }

  network& net_;
  const left_cycle& cycle_;
  cycle_goal goal_;
  node_id condition_;
  lean_vector<offer> seeds_;
  id_vector<member_id, lean_vector<offer>> offers_;  // by their operand
  lean_vector<query_id> guards_;
  bool is_planned_ = false;
  state_id stop_ = none;

  // For one set of answers.
  lean_vector<query_id> closed_;
  id_vector<stage_id, stage> stages_;
  lean_vector<stage_id> roots_;
  lean_vector<stage_id> unexpanded_;

  // For one root.
  lean_vector<rule_id> barred_;
  lean_vector<std::size_t> surely_reached_;
};

}  // namespace augur::detail
