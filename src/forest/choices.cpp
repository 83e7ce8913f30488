#include "forest/choices.hpp"

#include <algorithm>

namespace augur::detail {
namespace {

class choice_lister {
 public:
  choice_lister(const derivation& taken, bool for_running)
      : taken_(taken),
        grammar_(taken.grammar()),
        for_running_(for_running),
        is_corner_(taken.turns().size()) {}

  std::vector<derived_choice> run() && {
    for (add_call(0); !pending_.empty();) {
      const task next = pending_.back();
      pending_.pop_back();
      if (next.turn == none) {
        made_.push_back(next.ready);
      } else {
        pass(next.turn);
      }
    }
    return std::move(made_);
  }

 private:
  using role = derived_choice::role;

  struct task {
    std::uint32_t turn;
    derived_choice ready{};
  };

  [[nodiscard]] const forest_item& item_at(std::uint32_t turn) const {
    return taken_.item_of(taken_.turns()[turn]);
  }
  [[nodiscard]] rule_id rule_at(std::uint32_t turn) const {
    return grammar_.rule_ended_at(item_at(turn).place);
  }

  void add_turns(std::uint32_t match) {
    for (const std::uint32_t first = taken_.first_turn_of(match); match <= first; ++match)
      pending_.push_back({match});
  }

  void add_call(std::uint32_t match) {
    if (grammar_.machine_at(item_at(match).place).kind != machine_kind::goal) return add_turns(match);
    const rule_id called = rule_at(match);
    pending_.push_back({none, {role::stop, none, none, called, item_at(match).end}});
    for (std::uint32_t corner = 0; match != none; match = corner) {
      corner = corner_of(taken_, match, for_running_);
      add_turns(match);
      const std::uint32_t alternative = index_of(grammar_.machine_at(item_at(match).place).first_alternative)
                                        + taken_.alternative_of(match);
      if (corner == none) {
        pending_.push_back({none, {role::seed, none, alternative, called, item_at(match).begin}});
      } else {
        is_corner_[corner] = true;
        pending_.push_back({none, {role::step, none, alternative, rule_at(corner), item_at(corner).end}});
      }
    }
  }

  void pass(std::uint32_t index) {
    const derivation::turn& turn = taken_.turns()[index];
    const forest_link& link = taken_.link_of(turn);
    const std::uint32_t at = link.before != none ? item_at(index + 1).end : item_at(index).begin;
    const std::ptrdiff_t earlier = std::ssize(made_);
    grammar_.for_each_arc_back(link.via, [&](arc_id each) {
      if (const point& from = grammar_.points[grammar_.arcs[each].from]; from.kind == point_kind::choice)
        made_.push_back(
            {role::choice, grammar_.grammar.net.aged(from.source), grammar_.number_of(each), none, at});
    });
    std::reverse(made_.begin() + earlier, made_.end());
    if (turn.child == none) return;
    if (is_corner_[turn.child]) {
      made_.push_back({role::corner});
    } else {
      add_call(turn.child);
    }
  }

  const derivation& taken_;
  const unfolding& grammar_;
  bool for_running_;
  std::vector<bool> is_corner_;
  std::vector<task> pending_;
  std::vector<derived_choice> made_;
};

}  // namespace

std::vector<derived_choice> choices_of(const derivation& taken, bool for_running) {
  return choice_lister{taken, for_running}.run();
}

// It recurses only into parts, which nest as deeply as an expression does.
std::uint32_t corner_of(const derivation& taken, std::uint32_t match, bool for_running) {
  const unfolding& grammar = taken.grammar();
  const std::uint32_t begin = taken.item_of(taken.turns()[match]).begin;
  for (std::uint32_t index = taken.first_turn_of(match) + 1; index-- > match;) {
    const derivation::turn& turn = taken.turns()[index];
    if (turn.child == none) continue;
    const forest_item& child = taken.item_of(taken.turns()[turn.child]);
    if (child.begin != begin) break;
    const machine& callee = grammar.machine_at(child.place);
    if (callee.kind == machine_kind::part) {
      if (const std::uint32_t inner = corner_of(taken, turn.child, for_running); inner != none) return inner;
    } else if (grammar.may_be_corner(grammar.arcs[taken.link_of(turn).via].from, for_running)
               && (!callee.sets_empty_apart || child.end != begin)) {
      return turn.child;
    }
  }
  return none;
}

std::vector<stored_node> nodes_of(const derivation& taken) {
  const std::vector<derivation::turn>& turns = taken.turns();
  std::vector<std::uint32_t> sizes(turns.size());
  std::vector<stored_node> nodes;
  for (std::size_t index = turns.size(); index-- > 0;) {
    const forest_item& each = taken.item_of(turns[index]);
    if (const rule_id rule = taken.grammar().rule_ended_at(each.place); rule != none)
      nodes.push_back({rule, ++sizes[index], each.begin, each.content_end});
    if (turns[index].parent != none) sizes[turns[index].parent] += sizes[index];
  }
  std::ranges::reverse(nodes);
  return nodes;
}

}  // namespace augur::detail
