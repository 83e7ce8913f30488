#pragma once

// Follows the paths that consume nothing from one state to its machine's stop, and notes the calls of a cycle
// that lie on them.

#include <augur/detail/atn/network.hpp>
#include <augur/detail/passes/left_cycles.hpp>

namespace augur::detail {

/// Each says that some path to a state is so.
struct empty_paths {
  bool exist = false;
  bool is_sure = false;     // it needs no test, and has no action that prediction must note
  bool has_effect = false;  // it calls a function or predicate of the user's
  bool has_predicate = false;
  bool avoids_cycle = false;  // it has no call of the cycle
  bool passes_cycle = false;

  friend constexpr bool operator==(empty_paths, empty_paths) = default;

  friend constexpr empty_paths operator|(empty_paths a, empty_paths b) {
    return {a.exist || b.exist,
            a.is_sure || b.is_sure,
            a.has_effect || b.has_effect,
            a.has_predicate || b.has_predicate,
            a.avoids_cycle || b.avoids_cycle,
            a.passes_cycle || b.passes_cycle};
  }
};

struct empty_reach {
  struct call {
    lean_vector<state_id> calls;  // of the parts that it is in, and then itself
    empty_paths before;
  };

  lean_vector<call> corners{};
  empty_paths to_stop{};
  bool may_consume = false;  // before any call of the cycle
};

class empty_path_finder {
 public:
  constexpr empty_path_finder(const network& net, const values_by_node<shape_algebra>& shapes,
                              const left_cycles& cycles)
      : net_(net), shapes_(shapes), cycles_(cycles) {}

  /// `cycle` may be `none`.
  constexpr empty_reach from(state_id start, std::uint32_t cycle) {
    cycle_ = cycle;
    known_.resize(net_.states.size());
    made_.to_stop = walk(start, {.exist = true, .is_sure = true, .avoids_cycle = true});
    return std::exchange(made_, {});
  }

 private:
  /// It recurses only into parts, which nest as the expression does.
  constexpr empty_paths walk(state_id start, empty_paths first) {
    lean_vector<state_id> met;
    const auto arrive = [&](state_id id, empty_paths paths) {
      if (const empty_paths all = known_[id] | paths; std::exchange(known_[id], all) != all)
        met.push_back(id);
    };
    arrive(start, first);
    empty_paths at_stop;
    for (std::size_t done = 0; done < met.size();) {
      const state_id id = met[done++];
      const atn_state& state = net_.states[id];
      if (state.is(op::stop)) {
        at_stop = known_[id];
      } else if (state.is(op::choice)) {
        for (const state_id target : net_.targets(state)) arrive(target, known_[id]);
      } else if (const empty_paths after = pass(id, known_[id]); after.exist) {
        arrive(state.next, after);
      }
    }
    for (const state_id id : met) known_[id] = {};
    return at_stop;
  }

  constexpr empty_paths pass(state_id id, empty_paths paths) {
    const atn_state& state = net_.states[id];
    if (state.kind >= op::left_operand) {
      paths.has_effect = paths.has_effect || state.is(op::function);
      return paths;
    }
    if (state.is(op::call) && net_.machines[state.callee()].kind == machine_kind::part) {
      open_.push_back(id);
      paths = walk(net_.entry_of(state), paths);
      open_.pop_back();
      return paths;
    }
    if (state.is(op::call) && cycle_ != none && cycles_.of(net_.machines[state.callee()].written) == cycle_) {
      note_corner(id, paths);
      paths.avoids_cycle = false;
      paths.passes_cycle = true;
    }
    const match_shape step = shapes_[state.origin];
    const bool consumes = state.is(op::call) || net_.asks(state, query_kind::token)
                          || net_.takes_variable_text(state) || !step.may_be_empty;
    made_.may_consume = made_.may_consume || (consumes && paths.avoids_cycle);
    paths.is_sure = paths.is_sure && step.finishes;
    paths.has_effect = paths.has_effect || step.has_empty_effect;
    paths.has_predicate = paths.has_predicate || (step.has_predicate && step.has_empty_effect);
    return step.may_be_empty ? paths : empty_paths{};
  }

  constexpr void note_corner(state_id id, empty_paths before) {
    lean_vector<state_id> calls = open_;
    calls.push_back(id);
    for (empty_reach::call& known : made_.corners) {
      if (known.calls != calls) continue;
      known.before = known.before | before;
      return;
    }
    made_.corners.push_back({std::move(calls), before});
  }

  const network& net_;
  const values_by_node<shape_algebra>& shapes_;
  const left_cycles& cycles_;
  std::uint32_t cycle_ = none;
  id_vector<state_id, empty_paths> known_;
  lean_vector<state_id> open_;
  empty_reach made_;
};

}  // namespace augur::detail
