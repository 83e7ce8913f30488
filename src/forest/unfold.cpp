// Makes the variants of each machine, and their points, as the start expression reaches them.

#include "forest/precedence.hpp"
#include "forest/unfolding.hpp"

#include <augur/detail/hash.hpp>

#include <algorithm>
#include <map>
#include <unordered_map>

namespace augur::detail {
namespace {

class unfolder {
 public:
  unfolder(unfolding& made, unfolding_kind kind)
      : made_(made),
        net_(made.grammar.net),
        notes_actions_(
            made.grammar.shape.reads_state
            && std::ranges::any_of(net_.states, [](const atn_state& each) { return each.is(op::action); })) {
    if (kind == unfolding_kind::for_inspector) made.has_action_points = std::exchange(notes_actions_, false);
    if (kind != unfolding_kind::all) ranks_.emplace(net_);
  }

  void run() && {
    variant_of({{network::start}});
    for (std::size_t done = 0; done < made_.points.size() && !made_.is_too_large(); ++done)
      connect(id_at<point_id>(done));
  }

 private:
  /// What the way to a state has been.
  struct history {
    bool at_edge = false;  // an alternative of a cycle has consumed nothing yet
    bool has_acted = false;

    friend auto operator<=>(history, history) = default;
  };

  struct call_context {
    limited_machine called;
    history before{};
    bool ends_acted = false;

    friend auto operator<=>(const call_context&, const call_context&) = default;
  };

  variant_id variant_of(const call_context& wanted) {
    const auto [known, is_new] = variants_.try_emplace(wanted, id_at<variant_id>(made_.variants.size()));
    const variant_id id = known->second;
    if (!is_new) return id;
    const machine& source = net_.machines[wanted.called.machine];
    const bool is_named = source.is_rule() && id != unfolding::start;
    made_.variants.add({wanted.called.machine, is_named ? source.written : none, source.may_be_empty,
                        source.free_variables});
    contexts_.add(&known->first);
    made_.variants[id].stop = add({point_kind::stop, true, id}, {});
    made_.variants[id].entry =
        source.kind == machine_kind::goal
            ? add({point_kind::alternatives, false, id}, {ranks_.has_value(), wanted.before.has_acted})
            : point_at(id, source.entry, wanted.before);
    return id;
  }

  point_id add(const point& added, history way) {
    histories_.add(way);
    return made_.points.add(added);
  }

  [[nodiscard]] bool is_guessed(const atn_state& state, history way) const {
    return way.has_acted && state.is(op::ask) && net_.query_of(state).reads_state;
  }

  [[nodiscard]] bool is_passed_over(const atn_state& state, history way) const {
    return state.kind > op::left_operand || (state.is(op::action) && !made_.has_action_points)
           || (is_guessed(state, way) && net_.query_of(state).is_predicate());
  }

  [[nodiscard]] point_kind kind_of(const atn_state& state, history way) const {
    if (state.is(op::choice)) return point_kind::choice;
    if (state.is(op::action)) return point_kind::action;
    if (state.is(op::call, op::left_operand))
      return notes_actions_ && !way.has_acted ? point_kind::fork : point_kind::call;
    return is_guessed(state, way) ? point_kind::unknown : point_kind::test;
  }

  point_id point_at(variant_id owner, state_id place, history way) {
    while (is_passed_over(net_.states[place], way)) {
      const atn_state& passed = net_.states[place];
      way.has_acted = way.has_acted || (notes_actions_ && passed.is(op::action));
      place = passed.is(op::fresh) ? passed.twin() : passed.next;
    }
    const atn_state& state = net_.states[place];
    if (state.is(op::stop)) {
      const bool fits = owner == unfolding::start || way.has_acted == contexts_[owner]->ends_acted;
      return fits ? made_.variants[owner].stop : none;
    }
    // So many variants would have too many points, which leaves the top bits free.
    const std::uint32_t context = index_of(owner) << 2U | (way.at_edge ? 2U : 0U) | (way.has_acted ? 1U : 0U);
    const auto [known, is_new] = points_.try_emplace(pack(context, place));
    if (is_new) known->second = add({kind_of(state, way), false, owner, place}, way);
    return known->second;
  }

  /// The arc of a call or test.
  arc step_from(point_id id, history after, bool may_be_empty, bool may_consume) {
    const point from = made_.points[id];
    const state_id next = net_.states[from.source].next;
    may_consume = may_consume && !(ranks_ && ranks_->must_be_empty(contexts_[from.owner]->called));
    return {id, may_be_empty ? point_at(from.owner, next, after) : none,
            may_consume ? point_at(from.owner, net_.aged(next), {false, after.has_acted}) : none};
  }

  arc test_from(point_id id) {
    const atn_state& test = net_.states[made_.points[id].source];
    if (net_.asks(test, query_kind::token))
      return step_from(id, histories_[id], net_.machines[net_.query_of(test).machine].may_be_empty, true);
    return step_from(id, histories_[id], !net_.always_consumes(test),
                     net_.always_consumes(test) || net_.takes_variable_text(test));
  }

  arc call_from(point_id id, bool ends_acted) {
    const atn_state& call = net_.states[made_.points[id].source];
    const machine& callee = net_.machines[call.callee()];
    const history way = histories_[id];
    const std::optional<limited_machine> called =
        ranks_ ? ranks_->callee(call, contexts_[made_.points[id].owner]->called.limits, way.at_edge)
               : limited_machine{callee.is_rule() ? machine_of(callee.written) : call.callee()};
    if (!called) return {id, none, none};
    const variant_id variant =
        variant_of({*called, {way.at_edge && !callee.is_rule(), way.has_acted}, ends_acted});
    made_.points[id].callee = variant;
    return step_from(id, {way.at_edge, ends_acted}, callee.may_be_empty, true);
  }

  void set_arcs(point_id from, std::span<const arc> all) {
    made_.points[from].first_arc = id_at<arc_id>(made_.arcs.size());
    made_.points[from].arc_count = static_cast<std::uint32_t>(all.size());
    for (const arc& each : all) made_.arcs.add(each);
  }

  point_id add_forked_call(point_id fork, bool ends_acted) {
    point call = made_.points[fork];
    call.kind = point_kind::call;
    const point_id id = add(call, histories_[fork]);
    set_arcs(id, std::array{call_from(id, ends_acted)});
    return id;
  }

  void connect(point_id id) {
    const point from = made_.points[id];
    const history way = histories_[id];
    std::vector<arc> all;
    if (from.kind == point_kind::stop || from.first_arc != none) return;
    if (from.kind == point_kind::call) {
      all.push_back(call_from(id, way.has_acted));
    } else if (from.kind == point_kind::test || from.kind == point_kind::action) {
      all.push_back(test_from(id));
    } else if (from.kind == point_kind::fork) {
      all = {{id, add_forked_call(id, false), none}, {id, add_forked_call(id, true), none}};
    } else if (from.kind == point_kind::choice) {
      for (const state_id target : net_.targets(net_.states[from.source]))
        all.push_back({id, point_at(from.owner, target, way), none});
    } else if (from.kind == point_kind::alternatives) {
      const machine& goal = made_.machine_at(id);
      for (std::size_t i = 0; i < net_.tree.operands(goal.body).size(); ++i) {
        const auto alternative = id_at<machine_id>(index_of(goal.first_alternative) + i);
        all.push_back({id, point_at(from.owner, net_.entry_of(alternative), way), none});
      }
    }
    set_arcs(id, all);
  }

  unfolding& made_;
  const network& net_;
  bool notes_actions_;
  std::optional<precedence_rules> ranks_;
  std::map<call_context, variant_id> variants_;
  id_vector<variant_id, const call_context*> contexts_;
  std::unordered_map<std::uint64_t, point_id> points_;
  id_vector<point_id, history> histories_;
};

}  // namespace

void unfold(unfolding& made, unfolding_kind kind) { unfolder{made, kind}.run(); }

}  // namespace augur::detail
