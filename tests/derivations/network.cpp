#include "network.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace derivations {
namespace {

struct written_alternative {
  const node* body;
  std::size_t level;
  bool is_right;
  bool shares_level;
};

void flatten(const node& n, bool is_right, std::size_t shared_level, std::vector<written_alternative>& all) {
  if (!is_one_of(n.kind, {op::choice, op::right, op::same_level})) {
    all.push_back({&n, std::min(shared_level, all.size()), is_right, shared_level != none});
    return;
  }
  if (n.kind == op::same_level) shared_level = std::min(shared_level, all.size());
  for (const node& part : n.parts) flatten(part, is_right || n.kind == op::right, shared_level, all);
}

std::vector<written_alternative> alternatives_of(const rule_spec& rule) {
  std::vector<written_alternative> all;
  flatten(rule.body, false, none, all);
  return all;
}

const node* only_call(const node& n) {
  if (is_postfix(n.kind)) return only_call(n.parts[0]);
  return is_call(n.kind) ? &n : nullptr;
}

const node* outer_call(const node& n, bool is_last) {
  const node* edge = &n;
  while (is_postfix(edge->kind) || edge->kind == op::sequence)
    edge = is_last ? &edge->parts.back() : &edge->parts.front();
  return is_call(edge->kind) ? edge : nullptr;
}

const node* end_operand(const node& n) { return only_call(n) == nullptr ? outer_call(n, true) : nullptr; }

/// For each rule that an alternative belongs to, itself or through names: what its operands take there.
using owners = std::map<std::size_t, precedence>;

bool has_tighter(const node& n, std::size_t rule) {
  return (n.kind == op::tighter && n.id == rule)
         || std::ranges::any_of(n.parts, [&](const node& part) { return has_tighter(part, rule); });
}

/// Works from right to left: each function takes the state that follows, and gives the one to begin in.
class unfolder {
 public:
  unfolder(const grammar_spec& grammar, const std::vector<std::size_t>& cycles)
      : net_{&grammar}, cycles_{&cycles} {}

  network run() && {
    machine_of(0);
    return std::move(net_);
  }

 private:
  struct surroundings {
    std::size_t machine = 0;
    owners levels{};
    const node* operand = nullptr;
    const node* lone_call = nullptr;
    std::uint64_t inside = 0;
    std::size_t rounds = 0;
  };

  std::size_t machine_of(std::size_t rule) {
    const auto [known, is_new] = originals_.try_emplace(rule, net_.machines.size());
    return is_new ? add_rule(rule, {}) : known->second;
  }

  std::size_t add_rule(std::size_t rule, const owners& outer) {
    const std::size_t self = net_.machines.size();
    net_.machines.push_back({rule, (*cycles_)[rule], !outer.empty()});
    for (const written_alternative& each : alternatives_of((*net_.grammar)[rule])) {
      surroundings fresh{self, outer, end_operand(*each.body)};
      if ((*cycles_)[rule] != none) fresh.levels[rule] = {each.level};
      for (auto& [owner, limit] : fresh.levels) {
        limit.is_right = limit.is_right || each.is_right;
        limit.is_through_name = owner != rule;
      }
      fresh.lone_call = only_call(*each.body);
      const bool only_calls = fresh.lone_call != nullptr;
      add_alternative(*each.body, std::move(fresh),
                      {0, each.level, each.shares_level, only_calls, outer_call(*each.body, false),
                       outer_call(*each.body, true)});
    }
    return self;
  }

  void add_alternative(const node& body, surroundings fresh, alternative made) {
    std::swap(here_, fresh);
    made.start = add_node(body, add({action::finish}));
    net_.machines[here_.machine].alternatives.push_back(net_.alternatives.size());
    net_.alternatives.push_back(std::move(made));
    std::swap(here_, fresh);
  }

  /// Whether `called`, or another rule that it only calls, has an operand of the `outer` rule.
  [[nodiscard]] bool passes_precedence(std::size_t outer, std::size_t called,
                                       std::vector<std::size_t> seen) const {
    if (called == outer || (*cycles_)[called] != (*cycles_)[outer] || std::ranges::count(seen, called) > 0)
      return false;
    seen.push_back(called);
    return std::ranges::any_of(
        alternatives_of((*net_.grammar)[called]), [&](const written_alternative& each) {
          if (const node* call = only_call(*each.body)) return passes_precedence(outer, call->id, seen);
          const node* operand = end_operand(*each.body);
          return (operand != nullptr && operand->id == outer) || has_tighter(*each.body, outer);
        });
  }

  std::size_t add(state made) {
    made.owner = here_.machine;
    made.inside = here_.inside;
    net_.states.push_back(std::move(made));
    return net_.states.size() - 1;
  }

  static std::vector<std::size_t> ways(const node& n, std::size_t more, std::size_t stop) {
    return n.is_lazy ? std::vector{stop, more} : std::vector{more, stop};
  }

  /// The machine for an alternative that only calls this rule. A name that leads back makes no further copy.
  std::size_t stand_in_for(std::size_t rule) {
    owners outer = here_.levels;
    if (outer.contains(rule)) return machine_of(rule);
    const auto passes = [&](const auto& each) { return passes_precedence(each.first, rule, {}); };
    if (std::ranges::none_of(outer, passes)) return machine_of(rule);
    std::erase_if(outer,
                  [&](const auto& each) { return !passes(each) && !stands_for(rule, each.first, {}); });
    std::vector<std::size_t> key{rule};
    for (const auto& [owner, limit] : outer)
      key.insert(key.end(), {owner, limit.level, limit.is_right ? 1U : 0U});
    const auto [known, is_new] = copies_.try_emplace(key, net_.machines.size());
    return is_new ? add_rule(rule, outer) : known->second;
  }

  /// Whether alternatives that only call lead from `rule` to `wanted`, within a cycle.
  [[nodiscard]] bool stands_for(std::size_t rule, std::size_t wanted, std::vector<std::size_t> seen) const {
    if (rule == wanted) return true;
    if ((*cycles_)[rule] != (*cycles_)[wanted] || std::ranges::count(seen, rule) > 0) return false;
    seen.push_back(rule);
    return std::ranges::any_of(alternatives_of((*net_.grammar)[rule]), [&](const written_alternative& each) {
      const node* call = only_call(*each.body);
      return call != nullptr && stands_for(call->id, wanted, seen);
    });
  }

  std::size_t add_call(const node& n, std::size_t next) {
    state made{action::call, {next}, &n};
    made.target = &n == here_.lone_call ? stand_in_for(n.id) : machine_of(n.id);
    if (here_.levels.contains(n.id) && (n.kind == op::tighter || &n == here_.operand)) {
      made.limit = here_.levels[n.id];
      made.limit->is_tighter = n.kind == op::tighter;
    }
    return add(std::move(made));
  }

  std::size_t add_guard(const node& n, std::size_t next) {
    const auto [body, is_new] = guards_.try_emplace({&n, here_.machine}, net_.machines.size());
    if (is_new) {
      net_.machines.emplace_back();
      add_alternative(n.parts[0], {body->second, here_.levels}, {});
    }
    return add({action::guard, {next}, &n, body->second});
  }

  std::size_t add_group(const node& function, const node& body, std::size_t next) {
    return add({action::open, {add_node(body, add({action::close, {next}, &function}))}});
  }

  template <class Round>
  std::size_t add_loop(const node& n, std::size_t next, Round add_round) {
    const std::size_t head = add({action::branch});
    net_.deepest_rounds = std::max(net_.deepest_rounds, ++here_.rounds);
    const std::size_t round = add({action::begin_round, {add_round(add({action::end_round, {head}}))}});
    --here_.rounds;
    net_.states[head].next = ways(n, round, next);
    return head;
  }

  std::size_t add_counted(const node& n, std::size_t next) {
    std::size_t first = next;
    if (n.kind == op::count) {
      for (std::size_t i = n.min; i < n.max; ++i)
        first = add({action::branch, ways(n, add_node(n.parts[0], first), next)});
    } else {
      first = add_loop(n, next, [&](std::size_t again) { return add_node(n.parts[0], again); });
    }
    for (std::size_t i = 0; i < n.min; ++i) first = add_node(n.parts[0], first);
    return first;
  }

  std::size_t add_separated(const node& n, std::size_t next) {
    static const node drop{op::skip};
    const std::size_t rounds = add_loop(n, next, [&](std::size_t again) {
      std::size_t item = add_node(n.parts[0], again);
      if (n.kind == op::sep_end_by)
        item = add({action::branch, ways(n, item, add({action::leave_round, {next}}))});
      return add_group(drop, n.parts[1], item);
    });
    const std::size_t first = add_node(n.parts[0], rounds);
    return n.min == 0 ? add({action::branch, ways(n, first, next)}) : first;
  }

  /// A branch for each set of missing elements: any of them in the written order, and then to stop.
  std::size_t add_permutation(const node& n, std::size_t next) {
    const std::size_t end = add({action::close, {next}, &n});
    std::vector<std::size_t> rests;
    for (std::size_t missing = 0; missing < std::size_t{1} << n.parts.size(); ++missing) {
      std::vector<std::size_t> firsts;
      bool may_stop = true;
      for (std::size_t i = 0; i < n.parts.size(); ++i) {
        const std::size_t bit = std::size_t{1} << i;
        if ((missing & bit) == 0) continue;
        firsts.push_back(add_node(n.parts[i], add({action::end_element, {rests[missing - bit]}, &n, i})));
        may_stop = may_stop && is_optional_element(n, i);
      }
      if (may_stop) firsts.push_back(end);
      rests.push_back(add({action::branch, firsts}));
    }
    return add({action::open, {rests.back()}});
  }

  /// One of the table's prefix operators, or one of the others with any operand.
  std::size_t add_operator(const node& n, bool is_prefix, std::size_t next) {
    const std::vector<fixity> levels = levels_of(n.kind);
    std::vector<std::size_t> firsts;
    for (std::size_t level = levels.size(); level-- > 0;) {
      if ((levels[level] == fixity::prefix) != is_prefix) continue;
      const bool is_infix = levels[level] == fixity::left || levels[level] == fixity::right;
      const std::size_t after =
          add({action::after_operator, {is_infix ? add_operand(n, next) : next}, &n, level});
      const std::size_t first = add_node(n.parts[level + 1], after);
      firsts.insert(firsts.begin(), is_prefix ? first : add({action::before_operator, {first}, &n, level}));
    }
    return add({action::branch, firsts});
  }

  std::size_t add_operand(const node& n, std::size_t next) {
    const std::size_t atom = add_node(n.parts[0], next);
    if (n.kind != op::operators) return atom;
    return add_loop(n, atom, [&](std::size_t again) { return add_operator(n, true, again); });
  }

  std::size_t add_table(const node& n, std::size_t next) {
    const std::size_t rounds = add_loop(n, add({action::close, {next}, &n}),
                                        [&](std::size_t again) { return add_operator(n, false, again); });
    return add({action::open, {add_operand(n, rounds)}});
  }

  std::size_t add_node(const node& n, std::size_t next) {
    const std::uint64_t outside = std::exchange(here_.inside, here_.inside | bit_of(n.kind));
    const std::size_t first = add_parts(n, next);
    here_.inside = outside;
    return first;
  }

  std::size_t add_parts(const node& n, std::size_t next) {
    if (is_call(n.kind)) return add_call(n, next);
    if (is_guard(n.kind)) return add_guard(n, next);
    if (is_postfix(n.kind)) return add_group(n, n.parts[0], next);
    switch (n.kind) {
      case op::sequence:
        for (std::size_t i = n.parts.size(); i-- > 0;) next = add_node(n.parts[i], next);
        return next;
      case op::choice: {
        std::vector<std::size_t> firsts(n.parts.size());
        for (std::size_t i = n.parts.size(); i-- > 0;) firsts[i] = add_node(n.parts[i], next);
        return add({action::branch, firsts});
      }
      case op::maybe: return add({action::branch, ways(n, add_node(n.parts[0], next), next)});
      case op::many:
      case op::count:
      case op::at_least: return add_counted(n, next);
      case op::sep_by:
      case op::sep_end_by: return add_separated(n, next);
      case op::permutation: return add_permutation(n, next);
      case op::chainl1:
      case op::chainr1:
      case op::operators: return add_table(n, next);
      default: return add({action::read, {next}, &n});
    }
  }

  network net_;
  const std::vector<std::size_t>* cycles_;
  surroundings here_;
  std::map<std::size_t, std::size_t> originals_;
  std::map<std::vector<std::size_t>, std::size_t> copies_;
  std::map<std::pair<const node*, std::size_t>, std::size_t> guards_;
};

}  // namespace

network unfold(const grammar_spec& grammar, const std::vector<std::size_t>& cycles) {
  return unfolder{grammar, cycles}.run();
}

bool has(const network& net, op kind) {
  return std::ranges::any_of(net.states, [&](const state& s) { return (s.inside & bit_of(kind)) != 0; });
}

std::optional<std::size_t> empty_rounds_after(const state& s, std::size_t empty_rounds) {
  if (s.kind == action::begin_round) return empty_rounds + 1;
  if (empty_rounds == 0) return 0;
  if (s.kind == action::end_round) return std::nullopt;
  return s.kind == action::leave_round ? empty_rounds - 1 : empty_rounds;
}

}  // namespace derivations
