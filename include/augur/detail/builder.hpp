#pragma once

// Expressions lower themselves into the ATN back to front: each is given the state that follows it, and
// returns its own entry. So no joining states are needed, and a call in tail position is plain to see.

#include <augur/detail/network.hpp>

#include <initializer_list>
#include <utility>

namespace augur::detail {

/// An expression's first site. The type carries the user's state to the functions that need it.
template <class State>
struct site_index {
  site_id id;
  constexpr site_index operator+(std::size_t offset) const { return {id + static_cast<site_id>(offset)}; }
};

/// Not `constexpr`: a mistake in a constant expression fails to compile here, with `cause` in the message.
inline void mistake_in_grammar(const char* /*cause*/) {}

template <class Item>
constexpr std::uint32_t last_of(const std::vector<Item>& items) {
  return static_cast<std::uint32_t>(items.size() - 1);
}

/// A template only so that the `noinline` members, though `constexpr`, are compiled once, in the library.
template <class = void>
class AUGUR_API basic_builder {
 public:
  /// Refuses what would take minutes and gigabytes to assemble, such as `count(1'000'000'000, p)`.
  static constexpr std::size_t max_unrolled_states = 4'000'000;

  network net;
  const char* fault = nullptr;  // the first mistake found
  machine_id fault_machine = none;

  constexpr void refuse(const char* cause) {
    if (std::is_constant_evaluated()) mistake_in_grammar(cause);
    if (fault != nullptr) return;
    fault = cause;
    fault_machine = current_;
  }

  AUGUR_NOINLINE constexpr state_id add(op kind, state_id next, std::uint32_t operand = none,
                                        std::uint32_t extra = none) {
    net.states.push_back(
        {.kind = kind, .next = next, .operand = operand, .extra = extra, .machine = current_});
    return last_of(net.states);
  }

  AUGUR_NOINLINE constexpr text_id add_text(std::string_view text) {
    net.texts.emplace_back(text.begin(), text.end());
    return last_of(net.texts);
  }

  AUGUR_NOINLINE constexpr set_id add_set(range_set members) {
    for (set_id known = 0; known < net.sets.size(); ++known) {
      if (net.sets[known] == members) return known;
    }
    net.sets.push_back(std::move(members));
    return last_of(net.sets);
  }

  AUGUR_NOINLINE constexpr query_id add_query(const query& asked) {
    net.queries.push_back(asked);
    return last_of(net.queries);
  }

  AUGUR_NOINLINE constexpr site_id add_sites(std::size_t count) {
    const auto first = static_cast<site_id>(net.sites.size());
    net.sites.resize(net.sites.size() + count);
    return first;
  }

  /// Sites whose number only the run knows. The site `here` leads to them.
  constexpr site_id add_block(site_id here, std::size_t count) {
    const site_id first = add_sites(count);
    plan(here, site_plan::kind::block, first);
    return first;
  }

  constexpr void plan(site_id here, site_plan::kind what, std::uint32_t operand) {
    net.sites[here] = {what, operand};
  }

  AUGUR_NOINLINE constexpr state_id bytes(std::string_view text, state_id next) {
    for (std::size_t i = text.size(); i-- > 0;) next = add(op::byte, next, byte_at(&text[i]));
    return next;
  }

  AUGUR_NOINLINE constexpr state_id terminal(std::string_view text, state_id spelling, state_id next) {
    return text.empty() ? next : add(op::terminal, spelling, add_text(text), next);
  }

  /// A decision whose targets are set later, as a loop's must be.
  AUGUR_NOINLINE constexpr state_id open_choice(site_id here, std::size_t count) {
    const auto first = static_cast<std::uint32_t>(net.targets.size());
    net.targets.resize(first + count, none);
    const state_id choice = add(op::choice, none, first, static_cast<std::uint32_t>(count));
    if (here != none) plan(here, site_plan::kind::decision, choice);
    return choice;
  }

  constexpr void set_target(state_id choice, std::size_t alternative, state_id target) {
    net.targets[net.states[choice].operand + alternative] = target;
  }

  AUGUR_NOINLINE constexpr state_id choice(site_id here, std::initializer_list<state_id> targets) {
    const state_id decision = open_choice(here, targets.size());
    std::size_t alternative = 0;
    for (const state_id target : targets) set_target(decision, alternative++, target);
    return decision;
  }

  /// Zero or more rounds. `round(head)` lowers one that goes on to `head`.
  template <class Round>
  constexpr state_id star(site_id here, state_id next, Round round) {
    const state_id head = choice(here, {none, next});
    net.states[head].is_star = true;
    set_target(head, 0, round(head));
    return head;
  }

  AUGUR_NOINLINE constexpr state_id ask(site_id here, query_id asked, state_id next,
                                        std::uint32_t expected = 1) {
    if (here != none) plan(here, site_plan::kind::query, asked);
    return add(op::ask, next, asked, expected);
  }

  template <class Body>
  constexpr state_id label(std::string_view name, state_id next, Body body) {
    const state_id end = add(op::end_label, next);
    const state_id entry = body(end);
    return add(op::label, entry, add_text(name), end);
  }

  AUGUR_NOINLINE constexpr machine_id open_machine(machine_kind kind) {
    const auto id = static_cast<machine_id>(net.machines.size());
    const bool is_own_rule = kind == machine_kind::rule || current_ == none;
    net.machines.push_back({.kind = kind, .rule = is_own_rule ? id : net.machines[current_].rule});
    net.machines[id].stop = add(op::stop, none);
    net.states.back().machine = id;
    return id;
  }

  /// `body(stop)` lowers what machine `id` matches.
  template <class Body>
  constexpr void fill_machine(machine_id id, Body body) {
    const machine_id outer = std::exchange(current_, id);
    const state_id entry = body(net.machines[id].stop);
    net.machines[id].entry = entry;
    current_ = outer;
  }

  template <class Body>
  constexpr machine_id add_machine(machine_kind kind, Body body) {
    const machine_id id = open_machine(kind);
    fill_machine(id, body);
    return id;
  }

  template <class Body>
  constexpr state_id lookahead(site_id here, bool must_match, state_id next, Body body) {
    const machine_id inner = add_machine(machine_kind::lookahead, body);
    return ask(here, add_query({.kind = query_kind::lookahead, .machine = inner}), next, must_match ? 1 : 0);
  }

  /// Puts `filter` just before the token that `entry` leads to, so that filters apply in the written order.
  AUGUR_NOINLINE constexpr void add_filter(site_id here, state_id entry, query filter) {
    while (!is_token(net.states[entry])) entry = net.states[entry].next;
    const atn_state token = net.states[entry];
    filter.subject = token.operand;
    const query_id id = add_query(filter);
    plan(here, site_plan::kind::query, id);
    const state_id moved = add(op::ask, token.next, token.operand, token.extra);
    net.states[entry] = token;
    net.states[entry].next = moved;
    net.states[entry].operand = id;
    net.states[entry].extra = 1;
  }

  AUGUR_NOINLINE constexpr void mark_plain_round(state_id entry) {
    while (net.states[entry].kind == op::label) entry = net.states[entry].next;
    net.states[entry].is_plain_round = true;
  }

 private:
  [[nodiscard]] constexpr bool is_token(const atn_state& state) const {
    if (state.kind != op::ask) return false;
    const query_kind kind = net.queries[state.operand].kind;
    return kind == query_kind::token || kind == query_kind::word;
  }

  machine_id current_ = none;
};

extern template class basic_builder<>;
using builder = basic_builder<>;
}  // namespace augur::detail
