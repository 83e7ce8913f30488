#pragma once

// The ways in which a loop's rounds follow each other.

#include <augur/choice.hpp>
#include <augur/detail/fragment.hpp>
#include <augur/detail/gather.hpp>

namespace augur::detail {

/// The rounds of `P` that are one set with no function on it. A stretch of those can be skipped at once.
template <class P>
struct plain_rounds {
  static constexpr bool exist = P::traits.is_plain_set;

  static constexpr void mark(builder& b, state_id entry) {
    if (exist) b.mark_plain_round(entry);
  }
};

template <class... Ps>
struct plain_rounds<choice_of<Ps...>> {
  static constexpr bool exist = (Ps::traits.is_plain_set || ...);

  static constexpr void mark(builder& b, state_id decision) {
    std::uint32_t alternative = 0;
    for (const bool is_plain : {Ps::traits.is_plain_set...}) {
      if (is_plain) b.mark_plain_round(b.net.target(decision, alternative));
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

/// Rounds of `item`, for as long as the decision at `head` says so.
template <class P, class State, class Sink, class Guard>
AUGUR_ALWAYS_INLINE inline const char* run_star(const P& item, bool first_is_due, context& c,
                                                sites<State> head, const char* at, const Sink& sink,
                                                Guard may_go_on) {
  constexpr bool drops_stretches = plain_rounds<P>::exist && std::is_empty_v<Sink>;
  [[maybe_unused]] const auto* const plain = static_cast<const byte_run*>(head->data);
  for (bool due = first_is_due;; due = false) {
    if (!due) {
      if constexpr (drops_stretches) {
        at = skip_short_run(*plain, at, c.end);
        const std::size_t symbol = c.symbol(at);
        if (head->table[symbol] == 1) [[likely]] {
          return at;
        }
        if (plain->members[symbol] != byte_run::outside) at = plain->skip(*plain, at, c.end);
      } else if constexpr (takes_stretches<P, State>()) {
        const char* const begin = std::exchange(at, skip_run(*plain, at, c.end));
        sink.template stretch<values_of<P, State>>(begin, at);
      }
      const std::uint32_t chosen = decide<typename Sink::mode>(c, *head, at);
      if (chosen != 0) return chosen == 1 ? at : nullptr;
    }
    if (!may_go_on(at)) return c.fail(at);
    at = sink.item(item, c, head + 1, at);
    if (at == nullptr) [[unlikely]] {
      return nullptr;
    }
  }
}

template <class P, class State>
constexpr state_id lower_round(const P& item, builder& b, site_index<State> here, state_id head) {
  const state_id entry = item.lower(b, here, head);
  plain_rounds<P>::mark(b, entry);
  return entry;
}

template <class P, bool AtLeastOne>
struct repeated {
  static constexpr parser_traits traits = enclosing<P>(1);
  using state = typename P::state;
  using item_type = P;

  P item;

  constexpr void check() const { check_round(item); }

  template <class State>
  constexpr state_id lower(builder& b, site_index<State> here, state_id next) const {
    const state_id head =
        b.star(here.id, next, [&](state_id again) { return lower_round(item, b, here + 1, again); });
    return AtLeastOne ? b.net.target(head, 0) : head;
  }

  template <class State, class Sink>
  const char* run(context& c, sites<State> here, const char* at, const Sink& sink) const {
    return run_star(item, AtLeastOne, c, here, at, sink, [](const char* /*at*/) { return true; });
  }
};

template <class P, class End>
struct repeated_till {
  static constexpr std::uint32_t end_sites = 1 + P::traits.sites;
  static constexpr std::uint32_t lookahead_site = end_sites + End::traits.sites;

  static constexpr parser_traits traits = enclosing<P, End, End>(2);
  using state = state_of<P, End>;
  using item_type = P;

  P item;
  End end;

  constexpr void check() const {
    check_round(item);
    check_no_predicate<End>();
  }

  template <class State>
  constexpr state_id lower(builder& b, site_index<State> here, state_id next) const {
    const site_index<State> ahead = here + lookahead_site;
    return b.star(here.id, end.lower(b, here + end_sites, next), [&](state_id again) {
      return b.lookahead(ahead.id, false, lower_round(item, b, here + 1, again),
                         [&](state_id stop) { return end.lower(b, ahead + 1, stop); });
    });
  }

  template <class State, class Sink>
  const char* run(context& c, sites<State> here, const char* at, const Sink& sink) const {
    at = run_star(item, false, c, here, at, sink,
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

  constexpr void check() const { check_round(item, separator); }

  template <class State>
  constexpr state_id lower(builder& b, site_index<State> here, state_id next) const {
    const state_id more = b.choice((here + before_separator).id, {none, next});
    b.net.states[more].is_star = !MayTrail;
    const state_id required = item.lower(b, here + item_sites, more);
    const state_id optional =
        MayTrail || !AtLeastOne ? b.choice((here + before_item).id, {required, next}) : none;
    if (MayTrail) {
      b.net.states[more].part = role::trailing_list;
      b.net.states[optional].part = role::after_separator;
    }
    b.set_target(more, 0, separator.lower(b, here + separator_sites, MayTrail ? optional : required));
    return AtLeastOne ? required : optional;
  }

  template <class State, class Sink>
  const char* run(context& c, sites<State> here, const char* at, const Sink& sink) const {
    using mode = typename Sink::mode;
    for (bool due = AtLeastOne;; due = !MayTrail) {
      std::uint32_t chosen = due ? 0 : decide<mode>(c, *(here + before_item), at);
      if (chosen == 0) {
        at = sink.item(item, c, here + item_sites, at);
        if (at == nullptr) return nullptr;
        chosen = decide<mode>(c, *(here + before_separator), at);
      }
      if (chosen != 0) return chosen == 1 ? at : nullptr;
      at = separator.run(c, here + separator_sites, at, mode{});
      if (at == nullptr) return nullptr;
    }
  }
};

/// The ATN cannot count, so each round has its own states and sites.
template <class P>
struct counted {
  static constexpr std::size_t stride = 1 + P::traits.sites;
  static constexpr parser_traits traits = [] {
    parser_traits own = enclosing<P>(0);
    own.sites = 1;
    return own;
  }();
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
  constexpr state_id lower(builder& b, site_index<State> here, state_id next) const {
    constexpr const char* too_many =
        "count is too large to unroll; use many, and check the size with try_map";
    if (least > most) b.refuse("count's minimum is above its maximum; swap them");
    if (most > builder::max_unrolled_states) b.refuse(too_many);
    if (b.fault != nullptr) return next;
    const site_index<State> block{b.add_block(here.id, most * stride)};
    state_id entry = next;
    for (std::size_t round = most; round-- > 0 && b.fault == nullptr;) {
      entry = item.lower(b, block + (round * stride + 1), entry);
      if (round >= least) {
        entry = b.choice((block + round * stride).id, {entry, next});
        b.net.states[entry].part = role::counted_round;
      }
      if (b.net.states.size() > builder::max_unrolled_states) b.refuse(too_many);
    }
    return entry;
  }

  template <class State, class Sink>
  const char* run(context& c, sites<State> here, const char* at, const Sink& sink) const {
    here = here.block();
    for (std::size_t round = 0; round < most && at != nullptr; ++round, here = here + stride) {
      const std::uint32_t chosen = round < least ? 0 : decide<typename Sink::mode>(c, *here, at);
      if (chosen != 0) return chosen == 1 ? at : nullptr;
      at = sink.item(item, c, here + 1, at);
    }
    return at;
  }
};

}  // namespace augur::detail
