#include "run/goals.hpp"

#include "predict/queries.hpp"
#include "run/growth.hpp"

namespace augur::detail {
namespace {

/// Gives `run()`, during which the way to `wanted` is forced.
const char* with_empty_way(parse_session& s, corner_id wanted, const left_operand* operand, const char* at,
                           auto run) {
  growth_state& growth = s.growth;
  growth.scratch.clear();
  if (!find_empty_way(s, wanted, at, growth.scratch)) return s.hot.fail(at);
  const std::size_t outer = growth.forced.size();
  for (; !growth.scratch.empty(); growth.scratch.pop_back())
    growth.forced.push_back({growth.scratch.back(), operand});
  const char* const end = run();
  growth.forced.resize(std::min(outer, growth.forced.size()));
  return end;
}

/// `chosen` is what the first stage has decided.
template <class Values>
AUGUR_ALWAYS_INLINE inline const char* grow(const linked_goal& goal, std::uint32_t chosen, context& c,
                                            const char* at, void* out) {
  Values values;
  return deliver(goal.value, values, grow_from(goal.entry, chosen, c, at, at, values), out);
}

AUGUR_NOINLINE const char* grow_values(const linked_goal& goal, std::uint32_t chosen, context& c,
                                       const char* at, void* out) {
  return grow<value_pair>(goal, chosen, c, at, out);
}

/// Where a function stands before a corner, the outermost step's must run first. So the moves are known
/// beforehand. The last such step begins at once, and those before it are made when it comes to its corner.
class planned_growth {
 public:
  planned_growth(const linked_goal& goal, context& c, const char* at)
      : goal_(goal), c_(c), at_(at), base_(c.top) {}

  /// `next_choice(stage)` gives what each stage with a choice will decide.
  const char* run(auto next_choice, void* out) {
    for (const linked_stage* stage = goal_.entry;; stage = stage->moves[turns_.back().chosen].next) {
      turns_.push_back({stage, stage->decision.place() != none ? next_choice(*stage) : 0});
      if (turns_.back().chosen >= stage->move_count) break;
    }
    return run_until(turns_.size() - 1, goal_.value, out);
  }

 private:
  struct turn {
    const linked_stage* stage;
    std::uint32_t chosen;

    [[nodiscard]] const linked_move& move() const { return stage->moves[chosen]; }
  };

  struct later_operand : left_operand {
    planned_growth* owner;
    std::size_t turn;
  };

  /// Each stage still decides when the parse comes to it, which keeps prediction in step. The first has done
  /// so.
  const char* confirm(std::size_t index, const char* end) {
    if (end == nullptr || index == 0) return end;
    return decide_at(c_, turns_[index].stage->decision, end) == turns_[index].chosen ? end : c_.fail(end);
  }

  /// Makes the moves before turn `last`.
  const char* run_until(std::size_t last, const value_kind* kind, void* out) {
    value_pair values;
    const char* end = at_;
    std::size_t index = last;
    while (index > 0 && turns_[index - 1].move().whole.run == nullptr) --index;
    if (index > 0) {
      const linked_move& move = turns_[index - 1].move();
      const later_operand operand{{.parse = &parse_operand}, this, index - 1};
      end = run_led(move, move.whole, operand, c_, at_, values.next(move.value));
    }
    for (; index < last && (end = confirm(index, end)) != nullptr; ++index)
      end = make_move(turns_[index].move(), c_, at_, end, values);
    return deliver(kind, values, confirm(last, end), out);
  }

  static const char* parse_operand(const left_operand& erased, context& c, void* out) {
    const auto& operand = static_cast<const later_operand&>(erased);
    planned_growth& self = *operand.owner;
    const frame* const top = std::exchange(c.top, self.base_);
    const char* const end = self.run_until(operand.turn, self.turns_[operand.turn - 1].move().value, out);
    c.top = top;
    return end;
  }

  const linked_goal& goal_;
  context& c_;
  const char* at_;
  const frame* base_;
  std::vector<turn> turns_;
};

const char* run_forced(const linked_goal& goal, parse_session& s, const char* at, void* out);

AUGUR_NOINLINE const char* run_with_care(const linked_goal& goal, parse_session& s, const char* at,
                                         void* out) {
  std::vector<std::uint32_t> plan;
  std::uint32_t chosen = none;
  // A walker that is ahead waits for each action in its own order.
  if (goal.is_planned && !s.hot.has_walker_ahead) {
    chosen = s.choices.choose_with_plan(s, start_id{goal.entry->decision.start()}, at, s.hot.top, plan);
    if (chosen >= halted) s.choices.take_back();
    if (chosen == halted)
      s.spent.locate_overrun(at, s.grammar.net.states[goal.entry->decision.place()].machine);
    if (chosen == halted || (chosen == edge::dead && s.hooks == nullptr)) return s.hot.fail(at);
  }
  if (plan.empty()) chosen = decide_at(s.hot, goal.entry->decision, at);
  if (goal.empty_match != none && chosen == 1)
    return with_empty_way(s, goal.empty_match, nullptr, at, [&] { return run_forced(goal, s, at, out); });
  if (plan.empty()) return grow_values(goal, chosen, s.hot, at, out);
  return planned_growth{goal, s.hot, at}.run(
      [next = plan.begin()](const linked_stage& /*stage*/) mutable { return *next++; }, out);
}

const char* take_corner(const linked_goal& goal, const left_operand& operand, parse_session& s, void* out) {
  if (operand.parse != nullptr) return operand.parse(operand, s.hot, out);
  if (s.tree != nullptr) s.tree->move_before_operand(operand.tree_size);
  if (out != nullptr) goal.value->move(operand.value, out);
  return operand.end;
}

/// A call on the way to a corner, or that corner.
AUGUR_NOINLINE const char* run_forced(const linked_goal& goal, parse_session& s, const char* at, void* out) {
  std::vector<growth_state::forced_entry>& forced = s.growth.forced;
  while (!forced.empty() && forced.back().place != none) forced.pop_back();
  if (forced.empty()) return s.hot.fail(at);
  const growth_state::forced_entry call = forced.back();
  forced.pop_back();
  if (call.taken == forced_choice::at_corner) return take_corner(goal, *call.operand, s, out);
  if (call.taken != none) return run_code(goal.alternatives[call.taken], none, s.hot, at, out);

  const std::uint32_t chosen = decide_at(s.hot, goal.entry->decision, at);
  if (!goal.is_planned || chosen == none) return grow_values(goal, chosen, s.hot, at, out);
  auto next = forced.rbegin();
  const auto next_choice = [&](const linked_stage& stage) {
    if (&stage == goal.entry) return chosen;
    next = std::find_if(next, forced.rend(),
                        [&](const forced_choice& each) { return each.place == stage.decision.place(); });
    AUGUR_ASSERT(next != forced.rend());
    return (next++)->taken;
  };
  return planned_growth{goal, s.hot, at}.run(next_choice, out);
}

}  // namespace

AUGUR_NOINLINE const char* run_led(const linked_move& move, const linked_alternative& code,
                                   const left_operand& operand, context& c, const char* at, void* out) {
  return with_empty_way(session_of(c), move.corner, &operand, at,
                        [&] { return run_code(code, move.return_place, c, at, out); });
}

const char* run_goal(const void* goal, context& c, const site* /*unused*/, const char* at, void* out) {
  const auto& linked = *static_cast<const linked_goal*>(goal);
  if (!session_of(c).growth.forced.empty()) [[unlikely]] {
    return run_forced(linked, session_of(c), at, out);
  }
  if (linked.is_planned || linked.empty_match != none) [[unlikely]] {
    return run_with_care(linked, session_of(c), at, out);
  }
  const std::uint32_t chosen = decide_at(c, linked.entry->decision, at);
  return linked.has_values ? grow_values(linked, chosen, c, at, out)
                           : grow<no_values>(linked, chosen, c, at, out);
}

// Each call is given either `at_corner`, or the machines of its seed and steps and then `none`.
const char* run_led_goal(const void* goal, context& c, const site* /*unused*/, const char* at, void* out) {
  const auto& linked = *static_cast<const linked_goal*>(goal);
  growth_state& growth = session_of(c).growth;
  std::uint32_t next = growth.take(none);
  if (next == forced_choice::at_corner) return take_operand(linked.value, c, nullptr, at, out);
  const left_operand outer = growth.plain;  // an empty match may stand before that one's corner
  value_pair values;
  const char* end = at;
  for (; next != none; next = growth.take(none)) {
    end = make_move((*linked.led_moves)[machine_id{next}], c, at, end, values);
    if (end == nullptr) return nullptr;
  }
  growth.plain = outer;
  return deliver(linked.value, values, end, out);
}

const char* run_guard(const void* state, context& c, const site* /*unused*/, const char* at, void* /*out*/) {
  const auto& guard = *static_cast<const atn_state*>(state);
  session& s = session_of(c);
  return ask(s, s.queries[s.grammar.query_at(guard)], at).answer == guard.wanted() ? at : c.fail(at);
}

const char* take_operand(const void* value, context& c, const site* /*unused*/, const char* /*at*/,
                         void* out) {
  const left_operand& operand = session_of(c).growth.plain;
  if (out != nullptr) static_cast<const value_kind*>(value)->move(operand.value, out);
  return operand.end;
}

}  // namespace augur::detail
