#pragma once

// The ways in which a loop's rounds follow each other.

#include <augur/choice.hpp>
#include <augur/detail/gather.hpp>
#include <augur/detail/protocol.hpp>

namespace augur::detail {

/// The rounds of `P` that are one set or call with no function on it. A stretch of those can be skipped at
/// once.
template <class P>
struct plain_rounds {
  static constexpr bool exist = P::traits.is_plain_set;
  static constexpr bool are_called = P::traits.is_plain_call;

  /// The round is the last node that was lowered.
  static constexpr void mark(builder& b) {
    if (exist || are_called) b.mark_plain_round();
  }
};

template <class... Ps>
struct plain_rounds<choice_of<Ps...>> {
  static constexpr bool exist = (Ps::traits.is_plain_set || ...);
  static constexpr bool are_called = (Ps::traits.is_plain_call || ...);

  static constexpr void mark(builder& b) {
    std::uint32_t alternative = 0;
    for (const bool is_plain : {(Ps::traits.is_plain_set || Ps::traits.is_plain_call)...}) {
      if (is_plain) b.mark_plain_round(alternative);
      ++alternative;
    }
  }
};

/// Whether a stretch of plain rounds can be turned into their values: each must yield just its character or
/// byte.
template <class P, class State>
constexpr bool takes_stretches() {
  if constexpr (plain_rounds<P>::exist) {
    return std::is_same_v<value_of<P, State>, char32_t> || std::is_same_v<value_of<P, State>, std::uint8_t>;
  } else {
    return false;
  }
}

struct unguarded {
  constexpr bool operator()(const char* /*at*/) const { return true; }
};

/// Moves `at` on. True if the loop at `head` is known to stop there.
template <class P, class State, class Form, class Sink>
AUGUR_ALWAYS_INLINE constexpr bool skip_plain_rounds([[maybe_unused]] const byte_run& plain,
                                                     [[maybe_unused]] context& c,
                                                     [[maybe_unused]] sites<State, Form> head,
                                                     [[maybe_unused]] const char*& at,
                                                     [[maybe_unused]] const Sink& sink) {
  if constexpr (plain_rounds<P>::exist && std::is_empty_v<Sink>) {
    const bool has_stopped = skip_short_run(plain, at, c.end);
    if (has_stopped && head->ends_with_run()) return true;
    const std::size_t symbol = has_stopped ? byte_at(at) : c.symbol(at);
    if (head->settled_by(symbol) == 1) [[likely]] {
      return true;
    }
    if (plain.members[symbol] != byte_run::outside) at = plain.skip(plain, at, c.end);
  } else if constexpr (plain_rounds<P>::are_called && std::is_empty_v<Sink>) {
    if (plain.members[c.symbol(at)] != byte_run::outside) at = skip_called_run(plain, at, c.end);
  } else if constexpr (takes_stretches<P, State>()) {
    const char* const begin = std::exchange(at, skip_run(plain, at, c.end));
    sink.template stretch<values_of<P, State>>(begin, at);
  }
  return false;
}

/// Rounds of `item`, for as long as the decision at `head` says so.
template <class P, class State, class Form, class Sink, class Guard>
AUGUR_ALWAYS_INLINE constexpr const char* run_star(const P& item, bool first_is_due, context& c,
                                                   sites<State, Form> head, std::size_t item_offset,
                                                   const char* at, const Sink& sink, Guard may_go_on) {
  const byte_run* const plain = head->plain_rounds(std::is_empty_v<Sink>);
  for (bool due = first_is_due;; due = false) {
    if (!due) {
      if (skip_plain_rounds<P>(*plain, c, head, at, sink)) return at;
      const std::uint32_t chosen = decide<typename Sink::mode>(c, *head, at);
      if (chosen != 0) return chosen == 1 ? at : nullptr;
    }
    if (!may_go_on(at)) return c.fail(at);
    at = sink.item(item, c, head + item_offset, at);
    if (at == nullptr) [[unlikely]] {
      return nullptr;
    }
  }
}

template <class P, bool AtLeastOne>
struct repeated {
  static constexpr parser_traits traits = enclosing<P>(1);
  using state = typename P::state;
  using item_type = P;

  P item;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open(node::of_repeat(AtLeastOne), 1);
    item.lower(b);
    plain_rounds<P>::mark(*b);
    b->close();
  }

  template <class State, class Form, class Sink>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, const Sink& sink) const {
    return run_star(item, AtLeastOne, c, here, 1, at, sink, unguarded{});
  }
};

template <class P, class End>
struct repeated_till {
  static constexpr std::uint32_t lookahead_site = 1;
  static constexpr std::uint32_t item_sites = 2 + End::traits.sites;
  static constexpr std::uint32_t end_sites = item_sites + P::traits.sites;
  static constexpr parser_traits traits = enclosing<P, End, End>(2);
  using state = state_of<P, End>;
  using item_type = P;

  P item;
  End end;

  constexpr void check() const {
    if (End::traits.has_predicate && std::is_constant_evaluated())
      mistake_in_grammar("a predicate is inside the end of many_till, which is tried as a lookahead");
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open(node{node_type::group});
    b->open(node::of_repeat(false), 1);
    b->open(node::of_lookahead(false, lookahead_origin::many_till), 1);
    end.lower(b);
    b->close();
    item.lower(b);
    plain_rounds<P>::mark(*b);
    b->close();
    end.lower(b);
    b->close();
  }

  template <class State, class Form, class Sink>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, const Sink& sink) const {
    at = run_star(item, false, c, here, item_sites, at, sink,
                  [&](const char* next) { return look_ahead(c, *(here + lookahead_site), next) == 0; });
    return at == nullptr ? nullptr : end.run(c, here + end_sites, at, typename Sink::mode{});
  }
};

template <class P, class Separator, bool AtLeastOne, bool MayTrail>
struct separated {
  static constexpr std::uint32_t before_item = 0;
  static constexpr std::uint32_t before_separator = 1;
  static constexpr std::uint32_t item_sites = 2;
  static constexpr std::uint32_t separator_sites = item_sites + P::traits.sites;

  static constexpr parser_traits traits = enclosing<P, Separator>(item_sites);
  using state = state_of<P, Separator>;
  using item_type = P;

  P item;
  Separator separator;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open(node::of_separated(AtLeastOne, MayTrail), item_sites);
    item.lower(b);
    b->end_operand();
    separator.lower(b);
    b->close();
  }

  template <class State, class Form, class Sink>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, const Sink& sink) const {
    using mode = typename Sink::mode;
    for (bool due = AtLeastOne;; due = !MayTrail) {
      std::uint32_t chosen = due ? 0 : decide<mode>(c, *(here + before_item), at);
      if (chosen == 0) [[likely]] {
        at = sink.item(item, c, here + item_sites, at);
        if (at == nullptr) [[unlikely]] {
          return nullptr;
        }
        chosen = decide<mode>(c, *(here + before_separator), at);
      }
      if (chosen != 0) return chosen == 1 ? at : nullptr;
      at = separator.run(c, here + separator_sites, at, mode{});
      if (at == nullptr) [[unlikely]] {
        return nullptr;
      }
    }
  }
};

/// Each round has its own sites. If there is no most, those after the required rounds are a loop's.
template <class P, bool HasMost>
struct counted {
  static constexpr parser_traits traits = with_block<P>(1);
  using state = typename P::state;
  using item_type = P;

  P item;
  std::size_t least;
  std::size_t most;

  constexpr void check() const {
    if (least > most && std::is_constant_evaluated())
      mistake_in_grammar("count's minimum is above its maximum");
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    if (least == 0 && most == 0) return b->add(node{node_type::sequence}, 1);
    if (HasMost && most == no_most) b->refuse(too_many_rounds);
    const std::size_t block = b->open_counted(P::traits.sites);
    item.lower(b);
    if constexpr (!HasMost) plain_rounds<P>::mark(*b);
    b->close_counted(block, least, most);
  }

  template <class State, class Form, class Sink>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, const Sink& sink) const {
    if (most == 0) return at;
    const std::size_t stride = here->stride();
    here = here.block();
    for (std::size_t round = 0; round < (HasMost ? most : least) && at != nullptr;
         ++round, here = here + stride) {
      const std::uint32_t chosen = round < least ? 0 : decide<typename Sink::mode>(c, *here, at);
      if (chosen != 0) return chosen == 1 ? at : nullptr;
      at = sink.item(item, c, here + 1, at);
    }
    if constexpr (!HasMost) {
      if (at != nullptr) at = run_star(item, false, c, here, 1, at, sink, unguarded{});
    }
    return at;
  }
};

/// One round for each of several parsers of one type.
template <class P>
struct listed {
  static constexpr parser_traits traits = with_block<P>(1);
  using state = typename P::state;
  using item_type = P;

  std::vector<P> items;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->enter_block(items.size() * P::traits.sites);
    b->open(node{node_type::sequence});
    for (const P& each : items) each.lower(b);
    b->close();
    b->leave_sites();
  }

  template <class State, class Form, class Sink>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, const Sink& sink) const {
    for (std::size_t i = 0; i < items.size() && at != nullptr; ++i)
      at = sink.item(items[i], c, here.block() + i * P::traits.sites, at);
    return at;
  }
};

}  // namespace augur::detail
