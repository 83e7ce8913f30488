// The hot loop: runs the lookahead DFA over the input. Misses are cold calls into the cache.

#include "predict/session.hpp"

namespace augur::detail {
namespace {

enum class goal : std::uint8_t { alternative, match };

AUGUR_COLD AUGUR_NOINLINE edge miss(session& s, const char* at, const dfa_state* state, std::uint64_t key) {
  s.reach = std::max(s.reach, at);
  ++s.misses;
  return s.shared.step(s, state, key);
}

/// At the end of the text so far: the scan's end, if no next symbol could change it. Else it waits for that
/// symbol, and gives its edge.
AUGUR_NOINLINE edge await_symbol(session& s, const dfa_state* state) {
  edge common;
  for (std::uint32_t key = 0; key < s.grammar.symbols.classes().size(); ++key) {
    const edge known = state->indexed(key);
    const edge next = known.bits != 0 ? known : s.shared.step(s, state, key);
    if (s.spent.is_exceeded()) return edge::ending(halted);
    if (!next.has(edge::is_final) || next.has(edge::takes_byte) || (key != 0 && next.bits != common.bits)) {
      const char* const at = s.end;
      s.await_byte(at);
      const std::uint32_t arrived = s.grammar.symbols.class_of(s.symbol(at));
      return state->indexed(arrived).bits != 0 ? state->indexed(arrived) : miss(s, at, state, arrived);
    }
    common = next;
  }
  return common;
}

/// Drops a finished scan's part of the stacks. If it died, an alternative that was pushed as viable wins.
std::uint32_t unwind(session& s, std::size_t pushed_base, std::size_t sleeper_base, std::uint32_t verdict) {
  const std::uint32_t fallback = s.pushed.size() > pushed_base ? s.pushed[pushed_base].bottom->operand : none;
  s.pushed.resize(pushed_base);
  s.sleepers.resize(sleeper_base);
  return verdict == edge::dead && fallback != none ? fallback : verdict;
}

/// A scout takes no shortcuts round `session::ask`, which is where it waits for text and counts.
template <goal Goal, bool IsScout>
class scan {
 public:
  /// With `stops_early`, a match need not be the longest. With `is_exact`, no frames are summarised.
  struct manner {
    bool stops_early = false;
    bool is_exact = false;
  };

  scan(session& s, const char* at, manner how)
      : s_(&s), how_(how), at_(at), counted_from_(at), next_frame_(s.top) {}

  /// An alternative, or one of `edge`'s other verdicts.
  AUGUR_ALWAYS_INLINE std::uint32_t run(std::uint32_t start) {
    edge next{s_->starts != nullptr ? s_->starts[start].load(std::memory_order_acquire) : 0};
    if (next.bits == 0) [[unlikely]] {
      next = s_->find_start(start);
    }
    for (;;) {
      if (Goal == goal::match && next.has(edge::ends_match)) {
        match_end_ = at_;
        if (how_.stops_early) return finish(edge::dead);
      }
      if (Goal == goal::match && next.has(edge::jumps))
        counted_from_ += jump_ - at_;  // the query counted these
      at_ = next.has(edge::jumps) ? jump_ : at_ + (next.bits & edge::takes_byte);
      if (IsScout && next.has(edge::is_final) && next.has(edge::takes_byte))
        --at_;  // it has not looked at the next
      if (next.has(edge::is_final)) return finish(next.verdict());
      next = follow(next.target());
    }
  }

  [[nodiscard]] const char* match_end() const { return match_end_; }

 private:
  AUGUR_ALWAYS_INLINE edge follow(const dfa_state* state) {
    if (state->needs == need::byte) return read_byte(state);
    if (IsScout && state->needs == need::word) return ask(state);
    if (IsScout && state->needs == need::real_frame) ++s_->frames_read;
    if (state->needs == need::word) {
      const reply found = s_->ask_word(s_->queries[state->operand], at_);
      if (found.answer != no_word) jump_ = found.end;
      return indexed(state, found.answer);
    }
    if (!IsScout && state->needs == need::layout) {
      const linked_query& layout = s_->queries[state->operand];
      if (layout.settled[s_->symbol(at_)] == empty_match) return indexed(state, empty_match);
      if (const char* const end = skip_spaces(*layout.spaces, at_, s_->end);
          layout.settled[s_->symbol(end)] == empty_match) {
        jump_ = end;
        return indexed(state, some_match);
      }
    }
    if (state->needs == need::real_frame) return hashed(state, take_frame());
    // The rarer steps work on a copy, so that this object's address is never taken and it can live in
    // registers.
    scan copy = *this;
    const edge next = copy.follow_rarely(state);
    *this = copy;
    return next;
  }

  AUGUR_NOINLINE edge follow_rarely(const dfa_state* state) {
    if (state->needs == need::layout || state->needs == need::answer) return ask(state);
    if (pushed_base_ == unused) {
      pushed_base_ = s_->pushed.size();
      sleeper_base_ = s_->sleepers.size();
    }
    switch (state->needs) {
      case need::push: return push(state);
      case need::pop: return pop(state);
      case need::sleep: return sleep(state);
      default: return wake(state);
    }
  }

  AUGUR_ALWAYS_INLINE edge read_byte(const dfa_state* state) {
    const alphabet& symbols = s_->grammar.symbols;
    // No load here waits for the one before, so a loop on one state runs at several times the DFA's speed.
    const edge stays = edge::to(state, edge::takes_byte);
    const std::uintptr_t ignored = Goal == goal::match && !how_.stops_early ? edge::ends_match : 0;
    for (;; ++at_) {
      if (IsScout && at_ == s_->end && s_->more != nullptr) return await_symbol(*s_, state);
      const edge next = indexed(state, symbols.class_of(s_->symbol(at_)));
      if ((next.bits & ~ignored) != stays.bits) return next;
      if (Goal == goal::match && next.has(edge::ends_match)) match_end_ = at_;
    }
  }

  AUGUR_ALWAYS_INLINE edge indexed(const dfa_state* state, std::uint32_t key) {
    const edge next = state->indexed(key);
    return next.bits != 0 ? next : miss(*s_, at_, state, key);
  }

  AUGUR_ALWAYS_INLINE edge hashed(const dfa_state* state, std::uint64_t key) {
    s_->spent.work += 2;
    const edge next = state->hashed(key);
    return next.bits != 0 ? next : miss(*s_, at_, state, key);
  }

  edge ask(const dfa_state* state) {
    session::suspended_scan waiting{state, s_->suspended};
    s_->suspended = &waiting;
    const reply given = s_->ask(s_->queries[state->operand], at_);
    s_->suspended = waiting.outer;
    if (given.answer == halted) return edge::ending(halted);
    if (given.answer != 0 && given.end != at_) jump_ = given.end;
    return indexed(waiting.state, given.answer);
  }

  AUGUR_ALWAYS_INLINE frame_id take_frame() {
    const program& grammar = s_->grammar;
    const frame* const taken = next_frame_;
    if (frames_taken_++ >= grammar.paths.frames_before_summary && !how_.is_exact && last_frame_ != none) {
      const auto [id, next] = frame_kinds{grammar}.take_run(last_frame_, taken);
      next_frame_ = next;
      if (id == taken->return_place) last_frame_ = id;
      return id;
    }
    next_frame_ = taken->parent;
    return last_frame_ = taken->return_place;
  }

  edge push(const dfa_state* state) {
    const dfa_state* const entered = state->indexed(0).target();
    const std::size_t depth =
        state->bottom->depth + (s_->pushed.size() > pushed_base_ ? s_->pushed.back().depth : 0);
    if (depth > s_->grammar.limits.max_depth) {
      s_->spent.exceed(overrun::depth);
      return edge::ending(halted);
    }
    const bool uses_memo = Goal == goal::alternative || s_->end == s_->input_end;
    const scan_memo::entry* const known = uses_memo ? s_->memo.find(at_, entered, s_->actions) : nullptr;
    s_->pushed.push_back(
        {state->bottom, uses_memo && known == nullptr ? entered : nullptr, at_, s_->state_reads, depth});
    if (known == nullptr) return edge::to(entered, 0);
    if (known->actions != scan_memo::any_actions) ++s_->state_reads;
    counted_from_ += known->end - at_;
    at_ = known->end;
    jump_ = known->jump;
    return edge::to(known->reached, 0);
  }

  edge pop(const dfa_state* state) {
    const session::pushed_bottom& top = s_->pushed.back();
    if (top.entered != nullptr && static_cast<std::size_t>(at_ - top.at) >= s_->grammar.paths.memo_span
        && s_->sleepers.size() == sleeper_base_) {
      const std::size_t actions = top.state_reads == s_->state_reads ? scan_memo::any_actions : s_->actions;
      s_->memo.add({top.at, top.entered, at_, state, jump_, actions}, s_->parsed);
    }
    const edge next = hashed(state, reinterpret_cast<std::uintptr_t>(top.bottom));
    s_->pushed.pop_back();
    return next;
  }

  /// Answers are not kept, so a query that gives a sleeper its end is asked again.
  AUGUR_NOINLINE edge sleep(const dfa_state* state) {
    const std::size_t old_count = s_->sleepers.size() - sleeper_base_;
    const std::size_t first_source = s_->sleep_sources.size();
    s_->sleep_sources.insert(s_->sleep_sources.end(), state->sources.begin(), state->sources.end());
    const std::size_t last_source = s_->sleep_sources.size();
    session::suspended_scan waiting{state->indexed(0).target(), s_->suspended};
    s_->suspended = &waiting;
    for (std::size_t i = first_source; i < last_source; ++i) {
      const auto [what, index] = s_->sleep_sources[i];
      const char* end = what == sleep_source::kind::next_byte ? at_ + 1 : nullptr;
      if (what == sleep_source::kind::sleeper) end = s_->sleepers[sleeper_base_ + index - 1];
      if (what == sleep_source::kind::query) end = s_->ask(s_->queries[index], at_).end;
      s_->sleepers.push_back(end);
    }
    s_->suspended = waiting.outer;
    s_->sleep_sources.resize(first_source);
    s_->sleepers.erase(sleeper(1), sleeper(1 + old_count));
    return s_->spent.is_exceeded() ? edge::ending(halted) : edge::to(waiting.state, 0);
  }

  AUGUR_NOINLINE edge wake(const dfa_state* state) {
    const std::size_t count = s_->sleepers.size() - sleeper_base_;
    s_->spent.work += count * count;
    if (!is_within_budget()) return edge::ending(halted);
    std::size_t chosen = 1;
    std::size_t joined = 0;
    for (std::size_t later = 2; later <= count && joined == 0; ++later) {
      const auto same = std::find(sleeper(1), sleeper(later), *sleeper(later));
      if (same != sleeper(later)) joined = static_cast<std::size_t>(same - sleeper(1)) + 1;
      if (joined != 0 || *sleeper(later) < *sleeper(chosen)) chosen = later;
    }
    if (joined == 0) at_ = *sleeper(chosen);
    s_->sleepers.erase(sleeper(chosen));
    return hashed(state, wake_key(chosen, joined));
  }

  [[nodiscard]] auto sleeper(std::size_t number) const {
    return s_->sleepers.begin() + static_cast<std::ptrdiff_t>(sleeper_base_ + number - 1);
  }

  AUGUR_ALWAYS_INLINE bool is_within_budget() {
    s_->reach = std::max(s_->reach, at_);
    return s_->spent.work <= s_->spent.allowed || s_->widen_budget();
  }

  AUGUR_ALWAYS_INLINE std::uint32_t finish(std::uint32_t verdict) {
    s_->spent.work += static_cast<std::size_t>(at_ - counted_from_) + 1;
    if (pushed_base_ != unused) verdict = unwind(*s_, pushed_base_, sleeper_base_, verdict);
    return is_within_budget() ? verdict : halted;
  }

  static constexpr std::size_t unused = ~std::size_t{0};

  session* s_;
  manner how_;
  const char* at_;
  const char* counted_from_;
  const char* jump_ = nullptr;
  const char* match_end_ = nullptr;
  const frame* next_frame_;
  state_id last_frame_ = none;
  std::uint32_t frames_taken_ = 0;
  std::size_t pushed_base_ = unused;  // where this scan's part of the session's stacks begins
  std::size_t sleeper_base_ = unused;
};

template <bool IsScout>
AUGUR_ALWAYS_INLINE inline std::uint32_t choose_as(session& s, std::uint32_t start, const char* at) {
  s.parsed = at;
  for (bool is_exact = false;; is_exact = true) {
    const std::uint32_t verdict = scan<goal::alternative, IsScout>{s, at, {.is_exact = is_exact}}.run(start);
    if (verdict != edge::needs_real_frames) return verdict;
  }
}

template <bool IsScout>
reply match_as(session& s, query_id asked, bool wants_longest, const char* at) {
  scan<goal::match, IsScout> inner{s, at, {.stops_early = !wants_longest}};
  inner.run(asked);
  return {inner.match_end() != nullptr ? 1U : 0U, inner.match_end()};
}

}  // namespace

std::uint32_t session::choose(std::uint32_t start, const char* at) {
  return choose_as<false>(*this, start, at);
}

std::uint32_t session::choose_as_scout(std::uint32_t start, const char* at) {
  return choose_as<true>(*this, start, at);
}

reply scan_inner(session& s, query_id asked, bool wants_longest, const char* at) {
  return s.is_scout ? match_as<true>(s, asked, wants_longest, at)
                    : match_as<false>(s, asked, wants_longest, at);
}

}  // namespace augur::detail
