#pragma once

// Finds the shared beginnings of a grammar.

#include "passes/same_expression.hpp"

#include <augur/detail/passes/first_bytes.hpp>
#include <augur/detail/passes/left_cycles.hpp>
#include <augur/detail/passes/shared_beginnings.hpp>
#include <augur/detail/passes/solve.hpp>

#include <vector>

namespace augur::detail {

class beginning_finder {
 public:
  constexpr beginning_finder(const grammar_tree& tree, const call_graph& calls,
                             const values_by_node<shape_algebra>& shapes, const left_cycles& cycles)
      : tree_(tree), shapes_(shapes), cycles_(cycles), comparer_(tree) {
    const set_bytes bytes{tree};
    const values_by_node<sure_algebra> sure = solve(tree, calls, sure_algebra{tree, bytes, shapes});
    const byte_sets sets{tree, bytes, sure};
    firsts_ = solve(tree, calls, first_algebra<const byte_sets>{sets});
    made_ = {{},
             id_vector<node_id, group_id>(tree.size(), none),
             id_vector<node_id, shared_beginnings::element>(tree.size())};
  }

  /// A left-recursive rule's own alternatives are machines, and no targets of one choice.
  constexpr shared_beginnings run() && {
    for (const rule_id rule : tree_.rules.ids()) {
      if (tree_.rules[rule].kind != machine_kind::rule) continue;
      cycle_ = cycles_.of(rule);
      walk_down(tree_, tree_.rules[rule].body, [&](node_id id) {
        if (tree_[id].is(node_type::choice) && (cycle_ == none || id != tree_.rules[rule].body)) search(id);
        return shapes_[id].has_action;
      });
    }
    return std::move(made_);
  }

 private:
  /// What is left of an alternative, the next node last. `none` is the end of a function, which must run
  /// before anything after it.
  struct rest {
    std::uint32_t alternative = 0;
    lean_vector<node_id> nodes{};
    lean_vector<node_id> taken{};
  };

  constexpr void search(node_id choice) {
    std::vector<rest> all;
    for (const node_id each : tree_.operands(choice))
      all.push_back({static_cast<std::uint32_t>(all.size()), {each}});
    add_groups(choice, none, std::move(all));
  }

  /// Each one that is not yet in a group leads those that begin as it does.
  constexpr void add_groups(node_id choice, group_id outer, std::vector<rest> rests) {
    for (std::size_t first = 0; first < rests.size(); ++first) {
      std::vector<rest> members = take_members(choice, rests, first);
      if (members.empty()) continue;
      const group_id id = made_.groups.add({choice, outer, {}});
      if (made_.first_group[choice] == none) made_.first_group[choice] = id;
      for (rest& each : members) {
        made_.groups[id].members.push_back(each.alternative);
        for (const node_id element : each.taken)
          made_.elements[element] = {id, each.alternative, element == each.taken.back()};
        each.taken.clear();
      }
      add_groups(choice, id, std::move(members));
    }
  }

  /// A member overtakes the alternatives before it that are no members, so those must not compete with it.
  constexpr std::vector<rest> take_members(node_id choice, std::vector<rest>& rests,
                                           std::size_t first) const {
    const auto next_of = [&](const rest& each) { return firsts_[tree_.operands(choice)[each.alternative]]; };
    std::vector<rest> members;
    next_symbols overtaken{};
    for (std::size_t later = first + 1;
         later < rests.size() && shapes_[tree_.operands(choice)[rests[first].alternative]].has_action;) {
      const next_symbols next = next_of(rests[later]);
      const bool is_hidden = intersect(overtaken.first | overtaken.empty, next.first | next.empty);
      rest leader = is_hidden ? rest{} : rests[first];
      rest other = is_hidden ? rest{} : rests[later];
      if (!take_beginning(leader, other) || (!members.empty() && leader.taken != members.front().taken)) {
        overtaken = {overtaken.first | next.first, overtaken.empty | next.empty};
        ++later;
        continue;
      }
      if (members.empty()) members.push_back(std::move(leader));
      members.push_back(std::move(other));
      rests.erase(rests.begin() + static_cast<std::ptrdiff_t>(later));
    }
    return members;
  }

  /// Takes from both the same elements, up to the first that acts. False if they part before that.
  constexpr bool take_beginning(rest& a, rest& b) const {
    while (!a.nodes.empty() && !b.nodes.empty() && a.nodes.back() != none && b.nodes.back() != none) {
      const node_id x = a.nodes.back();
      const node_id y = b.nodes.back();
      if (is_list(x) || is_list(y)) {
        open(is_list(x) ? a : b);
      } else if (comparer_.are_same(x, y) && may_run_ahead(x)) {
        for (rest* const each : {&a, &b}) {
          each->taken.push_back(each->nodes.back());
          each->nodes.pop_back();
        }
        if (shapes_[x].has_action) return true;
      } else if (tree_[x].is(node_type::function) || tree_[y].is(node_type::function)) {
        // The larger may begin with the other.
        open(!tree_[y].is(node_type::function)
                     || (tree_[x].is(node_type::function) && size_of(x) >= size_of(y))
                 ? a
                 : b);
      } else {
        break;
      }
    }
    return false;
  }

  [[nodiscard]] constexpr bool is_list(node_id id) const {
    using enum node_type;
    const node_list operands = tree_.operands(id);
    return tree_[id].is(sequence, group, alternative)
           || (tree_[id].is(choice) && operands.size() == 1 && tree_[operands.front()].is(alternative));
  }

  constexpr void open(rest& each) const {
    const node_id id = each.nodes.back();
    each.nodes.pop_back();
    const node_list operands = tree_.operands(id);
    if (tree_[id].is(node_type::function)) {
      each.nodes.push_back(none);
      return each.nodes.push_back(operands.front());
    }
    for (std::size_t i = operands.size(); i-- > 0;) each.nodes.push_back(operands[i]);
  }

  [[nodiscard]] constexpr std::size_t size_of(node_id root) const {
    std::size_t size = 0;
    walk_down(tree_, root, [&](node_id /*id*/) { return ++size != 0; });
    return size;
  }

  /// The engine runs calls, `map`s and `act`s whole, and the typed code must be able to match the rest again.
  [[nodiscard]] constexpr bool may_run_ahead(node_id root) const {
    using enum node_type;
    bool may_run = true;
    walk_down(tree_, root, [&](node_id id) {
      const node& each = tree_[id];
      may_run = may_run && !each.is(action, permutation, operators, recovery, binding)
                && !(each.is(scanner) && each.reads_state()) && !(each.is(variable) && binds(each.use()));
      return !each.is(token, lookahead, except) && !(each.is(function) && each.function_host() != none);
    });
    // A corner would be in the ATN once for each member.
    walk_down(tree_, root, [&](node_id id) {
      if (tree_[id].is(call) && cycle_ != none && cycles_.of(tree_[id].callee()) == cycle_) may_run = false;
      return true;
    });
    return may_run;
  }

  const grammar_tree& tree_;
  const values_by_node<shape_algebra>& shapes_;
  const left_cycles& cycles_;
  expression_comparer comparer_;
  id_vector<node_id, next_symbols> firsts_;
  std::uint32_t cycle_ = none;
  shared_beginnings made_;
};

inline shared_beginnings find_shared_beginnings(const grammar_tree& tree, const call_graph& calls,
                                                const values_by_node<shape_algebra>& shapes,
                                                const left_cycles& cycles) {
  return beginning_finder{tree, calls, shapes, cycles}.run();
}

}  // namespace augur::detail
