#include "enumerate.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "order.hpp"

namespace derivations {
namespace {

constexpr offsets unknown = ~offsets{0};

offsets only(std::size_t at, bool matches = true) { return matches ? offsets{1} << at : 0; }

/// Of those by one alternative round one corner, or round none, the first.
derivation_list first_for_each_corner(const network& net, const derivation_list& all) {
  std::map<std::pair<std::size_t, const derivation*>, derivation_list> alike;
  for (const derivation* each : all) alike[{each->alternative, each->at_corner()}].push_back(each);
  derivation_list firsts;
  for (const auto& [shared, some] : alike) firsts.push_back(first_of(net, some));
  return firsts;
}

}  // namespace

enumerator::enumerator(const network& net, std::string_view text,
                       std::optional<oracle::parse_state> fixed_state, listing wanted)
    : net_{&net},
      text_{text},
      fixed_state_{fixed_state},
      wanted_{wanted},
      effort_left_{wanted == listing::all ? 4'000U : 25'000U},
      ends_(text.size() + 1, std::vector<offsets>(net.machines.size())),
      ends_from_(text.size() + 1) {
  for (std::size_t at = text.size() + 1; at-- > 0;) {
    for (const std::vector<std::size_t>& group : net.groups) fill_table(at, group);
  }
}

void enumerator::list_forest(bool by_precedence) {
  is_forest_ = true;
  has_precedence_ = by_precedence;
  has_cut_cycle_ = false;
  derived_.clear();
  operands_.clear();
}

void enumerator::fill_table(std::size_t at, const std::vector<std::size_t>& group) {
  for (std::vector<offsets> before; before != ends_[at];) {
    before = ends_[at];
    ends_from_[at].assign(net_->states.size() * (net_->deepest_rounds + 1), unknown);
    for (const std::size_t m : group) {
      for (const std::size_t each : net_->machines[m].alternatives)
        ends_[at][m] |= ends_from(net_->alternatives[each].start, at, 0);
    }
  }
}

offsets enumerator::ends_of_state(const state& s, std::size_t at) {
  if (s.kind == action::call) return ends_[at][s.target];
  if (s.kind == action::guard) {
    const derivation* longest = longest_match(s.target, at);
    if (s.source->kind == op::token) return longest == nullptr ? 0 : only(longest->end);
    return only(at, (longest != nullptr) == (s.source->kind == op::followed_by));
  }
  if (s.kind != action::read) return only(at);
  const node& leaf = *s.source;
  switch (leaf.kind) {
    case op::eof: return only(at, at == text_.size());
    case op::lit: return only(at + leaf.text.size(), text_.substr(at).starts_with(leaf.text));
    case op::set: return only(at + 1, at < text_.size() && leaf.text.find(text_[at]) != std::string::npos);
    case op::when: return only(at, !fixed_state_ || oracle::passes(leaf.id, *fixed_state_, ""));
    default: return only(at);
  }
}

offsets enumerator::ends_from(std::size_t id, std::size_t at, std::size_t empty_rounds) {
  const state& s = net_->states[id];
  if (s.kind == action::finish) return only(at);
  offsets& known = ends_from_[at][(empty_rounds * net_->states.size()) + id];
  if (known != unknown) return known;
  const std::optional<std::size_t> rounds = empty_rounds_after(s, empty_rounds);
  has_cut_round_ = has_cut_round_ || !rounds;
  const offsets middles = rounds ? ends_of_state(s, at) : 0;
  offsets found = 0;
  for (std::size_t middle = at; (middles >> middle) != 0; ++middle) {
    if (!contains(middles, middle)) continue;
    for (const std::size_t next : s.next) found |= ends_from(next, middle, middle == at ? *rounds : 0);
  }
  return known = found;
}

const derivation* enumerator::longest_match(std::size_t body, std::size_t at) {
  const auto [known, is_new] = longest_.try_emplace({body, at}, nullptr);
  for (std::size_t end = text_.size() + 1; is_new && known->second == nullptr && end-- > at;) {
    if (const derivation_list& all = derive(body, at, end, 0); !all.empty()) known->second = all.front();
  }
  return known->second;
}

const derivation_list& enumerator::derive(std::size_t m, std::size_t begin, std::size_t end, rule_set open) {
  const auto [known, is_new] = derived_.try_emplace({m, begin, end, open});
  if (!is_new) return known->second;
  const machine& called = net_->machines[m];
  const rule_set own = called.rule == none ? 0 : rule_set{1} << called.rule;
  if ((open & own) != 0) {
    has_cut_cycle_ = true;
    return known->second;
  }
  for (const std::size_t each : called.alternatives) {
    derivation so_far{m, each, begin, end};
    extend(so_far, net_->alternatives[each].start, begin, 0, open | own, known->second);
  }
  if (is_forest_ && has_precedence_)
    std::erase_if(known->second, [&](const derivation* each) { return belongs_to_operand(*net_, *each); });
  if (wanted_ == listing::firsts) known->second = first_for_each_corner(*net_, known->second);
  return known->second;
}

derivation_list enumerator::corners(const item& call, rule_set open) {
  const std::size_t target = net_->states[call.state].target;
  const machine& called = net_->machines[target];
  derivation_list all;
  for (std::size_t m = 0; m < net_->machines.size(); ++m) {
    if (m != target && (is_forest_ || called.is_copy || net_->machines[m].rule != called.rule)) continue;
    const derivation_list& some = derive(m, call.begin, call.end, open);
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

const derivation_list& enumerator::operands(const derivation& so_far, const item& call, rule_set open) {
  const auto [known, is_new] = operands_.try_emplace({call.state, call.begin, call.end, open});
  derivation_list& allowed = known->second;
  if (!is_new) return allowed;
  const state& s = net_->states[call.state];
  for (const derivation* each : derive(s.target, call.begin, call.end, open)) {
    if (!has_precedence_ || is_allowed(*net_, net_->alternatives[so_far.alternative], s, *each)) {
      allowed.push_back(each);
    } else {
      has_forbidden_ = true;
    }
  }
  if (wanted_ == listing::firsts && !allowed.empty()) allowed = {first_of(*net_, allowed)};
  return allowed;
}

void enumerator::extend(derivation& so_far, std::size_t id, std::size_t at, std::size_t empty_rounds,
                        rule_set open, derivation_list& found) {
  if (!contains(ends_from(id, at, empty_rounds), so_far.end)) return;
  if (effort_left_-- == 0) throw too_many_derivations{};
  const state& s = net_->states[id];
  if (s.kind == action::finish) {
    found.push_back(&store_.emplace_back(so_far));
    return;
  }
  const offsets middles = ends_of_state(s, at);
  for (std::size_t middle = at; middle <= so_far.end; ++middle) {
    if (!contains(middles, middle)) continue;
    const std::size_t rounds = middle == at ? *empty_rounds_after(s, empty_rounds) : 0;
    if (s.kind == action::call) {
      extend_by_call(so_far, {id, at, middle}, rounds, open, found);
      continue;
    }
    const derivation* inner = s.kind == action::guard ? longest_match(s.target, at) : nullptr;
    for (std::size_t way = 0; way < s.next.size(); ++way) {
      so_far.items.push_back({id, at, middle, way, inner});
      extend(so_far, s.next[way], middle, rounds, open, found);
      so_far.items.pop_back();
    }
  }
}

void enumerator::extend_by_call(derivation& so_far, item call, std::size_t empty_rounds, rule_set open,
                                derivation_list& found) {
  const state& s = net_->states[call.state];
  if (!contains(ends_from(s.next[0], call.end, empty_rounds), so_far.end)) return;
  const machine& caller = net_->machines[so_far.machine];
  const bool is_corner = caller.cycle != none && net_->machines[s.target].cycle == caller.cycle
                         && call.begin == so_far.begin
                         && (!caller.corners_must_consume || call.end > call.begin);
  const rule_set open_inside = call.begin == so_far.begin && call.end == so_far.end ? open : 0;
  const derivation_list all = is_corner ? corners(call, open_inside) : operands(so_far, call, open_inside);
  if (is_corner) so_far.corner = so_far.items.size();
  for (const derivation* each : all) {
    call.inner = each;
    so_far.items.push_back(call);
    extend(so_far, s.next[0], call.end, empty_rounds, open, found);
    so_far.items.pop_back();
  }
  if (is_corner) so_far.corner = none;
}

std::size_t enumerator::furthest() {
  using place = std::pair<std::size_t, std::size_t>;  // an offset and a state
  std::set<place> seen;
  std::vector<place> open;
  const auto visit = [&](std::size_t at, std::size_t id) {
    if (seen.emplace(at, id).second) open.emplace_back(at, id);
  };
  const auto enter = [&](std::size_t at, std::size_t m) {
    for (const std::size_t each : net_->machines[m].alternatives) visit(at, net_->alternatives[each].start);
  };
  // An empty round leads only to where the loop was before it, so it need not be barred here.
  for (enter(0, 0); !open.empty();) {
    const auto [at, id] = open.back();
    open.pop_back();
    const state& s = net_->states[id];
    if (s.kind == action::call || (s.kind == action::guard && s.source->kind == op::token))
      enter(at, s.target);
    const offsets middles = ends_of_state(s, at);
    for (std::size_t middle = at; middle <= text_.size(); ++middle) {
      if (!contains(middles, middle)) continue;
      for (const std::size_t next : s.next) visit(middle, next);
    }
  }
  return seen.rbegin()->first;
}

}  // namespace derivations
