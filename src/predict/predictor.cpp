// The hot loop: runs the lookahead DFA over the input. Misses are cold calls into the cache.

#include "predict/predictor.hpp"

#include "predict/queries.hpp"
#include "predict/variables.hpp"

namespace augur::detail {
namespace {

enum class goal : std::uint8_t { alternative, match };

AUGUR_COLD AUGUR_NOINLINE edge miss(session& s, const char* at, const dfa_state* state, std::uint64_t key) {
  s.text.look_at(at);
  ++s.reader.misses;
  return s.shared.step(s, state, key);
}

/// At the end of the text so far: the scan's end, if no next symbol could change it. Else it waits for that
/// symbol, and gives its edge.
AUGUR_NOINLINE edge await_symbol(session& s, const dfa_state* state) {
  const byte_classes& symbols = s.grammar.symbols.in(state->known.mode);
  edge common;
  for (std::uint32_t key = 0; key < symbols.size(); ++key) {
    const edge known = state->indexed(key);
    const edge next = known.bits != 0 ? known : s.shared.step(s, state, key);
    if (s.spent.is_exceeded()) return edge::ending(halted);
    if (!next.has(edge::is_final) || next.has(edge::takes_byte) || (key != 0 && next.bits != common.bits)) {
      const char* const at = s.end;
      s.text.await_byte(at);
      const std::uint32_t arrived = symbols.class_of(s.symbol(at));
      return state->indexed(arrived).bits != 0 ? state->indexed(arrived) : miss(s, at, state, arrived);
    }
    common = next;
  }
  return common;
}

/// Drops a finished scan's bindings and its part of the stacks. If it died, an alternative that was pushed as
/// viable wins.
std::uint32_t unwind(session& s, std::size_t pushed_base, std::size_t sleeper_base, binding_id first_bound,
                     std::uint32_t verdict) {
  if (first_bound != none) s.bindings.release(s.bound = first_bound);
  const std::uint32_t fallback = verdict == edge::dead && s.reader.pushed.size() > pushed_base
                                     ? s.reader.pushed[pushed_base].bottom->fallback()
                                     : none;
  s.reader.pushed.resize(pushed_base);
  s.reader.sleepers.resize(sleeper_base);
  return fallback != none ? fallback : verdict;
}

void meter(session& s, const dfa_state& state) {
  constexpr std::size_t work_per_configuration = 64;
  const std::size_t count = state.known.configurations.size();
  if (count != 0 && s.meter.is_first_use(state.digest)) s.spent.work += work_per_configuration * (count + 2);
}

bool is_chart_open(const session& s, const char* at) { return !std::less{}(at, s.chart_gave_up_at); }

/// `none` if a scan may go on.
AUGUR_NOINLINE std::uint32_t judge_work(session& s, bool may_hand_over, const char* began) {
  if (!s.widen_budget()) return halted;
  s.meter.is_on = s.spent.is_dfa_costly();
  return may_hand_over && s.spent.is_dfa_costly() && is_chart_open(s, began) ? edge::too_costly : none;
}

/// A careful scan serves scouts, twins and the meter. It takes no shortcuts round `ask`, which is where a
/// scout waits for text and counts.
template <goal Goal, bool IsCareful>
class scan {
 public:
  scan(session& s, const char* at, const frame* top, scan_manner how)
      : s_(&s), how_(how), at_(at), counted_from_(at), next_frame_(top), began_(at) {}

  /// An alternative, or one of `edge`'s other verdicts.
  AUGUR_ALWAYS_INLINE std::uint32_t run(start_id start) {
    edge next = s_->reader.known_start(start);
    if (next.bits == 0) [[unlikely]] {
      next = find_start(*s_, start);
    }
    for (;;) {
      if (Goal == goal::match && next.has(edge::ends_match)) {
        match_end_ = at_;
        if (how_.stops_early) return finish(edge::dead);
      }
      if (Goal == goal::match && next.has(edge::jumps))
        counted_from_ += jump_ - at_;  // the query counted these
      at_ = next.has(edge::jumps) ? jump_ : at_ + (next.bits & edge::takes_byte);
      if (IsCareful && s_->is_scout && next.has(edge::is_final) && next.has(edge::takes_byte))
        --at_;  // it has not looked at the next
      if (next.has(edge::is_final)) return finish(next.verdict());
      next = follow(next.target(), next.bits & edge::to_any);
    }
  }

  [[nodiscard]] const char* match_end() const { return match_end_; }

 private:
  AUGUR_ALWAYS_INLINE edge follow(const dfa_state* state, std::uintptr_t hint) {
    if (IsCareful && s_->meter.is_on) meter(*s_, *state);
    if (!IsCareful && hint == edge::to_spaced_byte && skip_plain_layout(*s_->first_layout))
      return indexed(state, next_class());
    if (!IsCareful && hint == edge::to_word) return read_word(state, *s_->first_words);
    if (hint == edge::to_byte) return read_byte(state);
    if (IsCareful && state->needs == need::real_frame) ++s_->reader.frames_read;
    if (state->needs == need::real_frame) return hashed(state, index_of(take_frame()));
    if (state->needs == need::push) return push(state);
    if (state->needs == need::pop) return pop(state);
    // The rarer steps work on a copy, so that this object's address is never taken and it can live in
    // registers.
    scan copy = *this;
    const edge next = copy.follow_rarely(state);
    *this = copy;
    return next;
  }

  AUGUR_NOINLINE edge follow_rarely(const dfa_state* state) {
    if (!IsCareful && state->needs == need::word) return read_word(state, s_->queries[state->asked()]);
    if (state->needs == need::spaced_byte) return read_byte_after_layout(state);
    if (state->needs == need::word || state->needs == need::answer) return consult(state);
    if (state->needs == need::toll) return pay(state);
    open_stacks();
    if (state->needs == need::bind || state->needs == need::unbind) return rebind(state);
    return state->needs == need::sleep ? sleep(state) : wake(state);
  }

  /// Must come before the scan changes the session's binding.
  void keep_first_binding() {
    if (first_bound_ == none) s_->bindings.hold(first_bound_ = s_->bound);
  }

  edge rebind(const dfa_state* state) {
    keep_first_binding();
    ++s_->spent.work;
    if (state->needs == need::unbind) {
      s_->bound = s_->bindings.outer(s_->bound);
      return indexed(state, 0);
    }
    const dfa_reader::held_state waiting{s_->reader, state};
    bind_before(*s_, s_->grammar.net.queries[state->asked()], at_);
    return s_->spent.is_exceeded() ? edge::ending(halted) : indexed(waiting.get(), 0);
  }

  AUGUR_ALWAYS_INLINE void open_stacks() {
    if (pushed_base_ != unused) return;
    pushed_base_ = s_->reader.pushed.size();
    sleeper_base_ = s_->reader.sleepers.size();
  }

  [[nodiscard]] AUGUR_ALWAYS_INLINE std::uint32_t next_class() const {
    return s_->grammar.symbols.in(Goal == goal::match ? scan_mode::inner : scan_mode::whole)
        .class_of(s_->symbol(at_));
  }

  AUGUR_ALWAYS_INLINE edge read_byte(const dfa_state* state) {
    // No load here waits for the one before, so a loop on one state runs at several times the DFA's speed.
    const edge stays{reinterpret_cast<std::uintptr_t>(state) | edge::to_byte | edge::takes_byte};
    const std::uintptr_t ignored = Goal == goal::match && !how_.stops_early ? edge::ends_match : 0;
    for (;; ++at_) {
      if (IsCareful && at_ == s_->end && s_->text.may_grow()) return await_symbol(*s_, state);
      const std::uint32_t key = next_class();
      const edge next = state->indexed(key);
      // A miss ends the loop: it may free this state, and give another its address.
      if ((next.bits & ~ignored) != stays.bits) return next.bits != 0 ? next : miss(*s_, at_, state, key);
      if (Goal == goal::match && next.has(edge::ends_match)) match_end_ = at_;
    }
  }

  AUGUR_ALWAYS_INLINE edge read_word(const dfa_state* state, const linked_query& words) {
    const reply found = ask_word(*s_, words, at_);
    if (found.answer != no_word) jump_ = found.end;
    return indexed(state, found.answer);
  }

  /// False if the layout is more than white space.
  AUGUR_ALWAYS_INLINE bool skip_plain_layout(const linked_query& layout) {
    if (layout.settled[s_->symbol(at_)] == empty_match) return true;
    const char* const end = skip_spaces(*layout.spaces, at_, s_->end);
    if (layout.settled[s_->symbol(end)] != empty_match) return false;
    jump_to(end);
    return true;
  }

  edge read_byte_after_layout(const dfa_state* state) {
    const linked_query& layout = s_->queries[state->asked()];
    if (!IsCareful && state->hint == 0 && skip_plain_layout(layout)) return read_byte(state);
    const reply given = ask_holding(state);
    if (given.answer == halted || given.answer == no_match)
      return edge::ending(given.answer == halted ? halted : edge::dead);
    jump_to(given.end);
    return read_byte(state);
  }

  AUGUR_ALWAYS_INLINE void jump_to(const char* end) {
    if (Goal == goal::match) counted_from_ += end - at_;  // the query counted these
    at_ = end;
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

  /// The query may scan too, and so move `state` to a new generation.
  reply ask_holding(const dfa_state*& state) {
    const dfa_reader::held_state waiting{s_->reader, state};
    const reply given = ask_outside(*s_, state->asked(), state->distance, at_);
    state = waiting.get();
    return given;
  }

  edge consult(const dfa_state* state) {
    const reply given = ask_holding(state);
    if (given.answer == halted) return edge::ending(halted);
    if (given.answer != 0 && given.end != at_) jump_ = given.end;
    return indexed(state, given.answer);
  }

  AUGUR_ALWAYS_INLINE frame_id take_frame() {
    const program& grammar = s_->grammar;
    const frame* const taken = next_frame_;
    AUGUR_ASSERT(taken != nullptr);  // the outermost frame never returns
    if (frames_taken_++ >= grammar.paths.frames_before_summary && !how_.is_exact && last_frame_ != none) {
      const auto [id, next] = frame_kinds{grammar}.take_run(last_frame_, taken);
      next_frame_ = next;
      if (id == frame_at(taken->return_place)) last_frame_ = taken->return_place;
      return id;
    }
    next_frame_ = taken->parent;
    last_frame_ = taken->return_place;
    if (IsCareful && how_.has_twins && at_ != began_) last_frame_ = grammar.net.aged(last_frame_);
    return frame_at(last_frame_);
  }

  /// The chart would visit as many places, so only a tangle speaks for it. A large one costs a part again at
  /// each use, as a small cache may have to compute it each time.
  edge pay(const dfa_state* state) {
    constexpr std::uint32_t large = 8192;
    constexpr std::uint32_t prohibitive = 100'000;
    edge_toll due = state->toll;
    if (!s_->meter.is_first_use(state->digest))
      due = {.for_tangle = due.for_tangle >= large ? due.for_tangle / 8 : 0};
    if (due.for_tangle > prohibitive && how_.hands_over && is_chart_open(*s_, began_)) {
      s_->spent.work += large;
      return edge::ending(edge::too_costly);
    }
    s_->spent.excused += due.for_places;
    const std::uint32_t verdict = charge(std::size_t{due.for_tangle} + due.for_places, due.for_tangle != 0);
    return verdict == none ? state->indexed(0) : edge::ending(verdict);
  }

  AUGUR_ALWAYS_INLINE edge push(const dfa_state* state) {
    open_stacks();
    const dfa_state* const entered = state->indexed(0).target();
    const std::size_t depth =
        state->depth + (s_->reader.pushed.size() > pushed_base_ ? s_->reader.pushed.back().depth : 0);
    if (depth > s_->grammar.limits.max_depth) return edge::ending(edge::too_deep);
    const bool uses_memo = Goal == goal::alternative || s_->text.is_whole();
    const scan_memo::entry* const known =
        uses_memo ? s_->reader.memo.find(at_, entered, s_->actions, s_->bound) : nullptr;
    s_->reader.pushed.push_back({state->bottom, uses_memo && known == nullptr ? entered : nullptr, at_,
                                 s_->history.reads, depth, s_->bound});
    if (known == nullptr) return state->indexed(0);
    if (known->actions != scan_memo::any_actions) ++s_->history.reads;
    counted_from_ += known->end - at_;
    at_ = known->end;
    jump_ = known->jump;
    if (known->bound_at_end != s_->bound) {
      keep_first_binding();
      s_->bound = known->bound_at_end;
    }
    return edge::to(known->reached, 0);
  }

  AUGUR_ALWAYS_INLINE edge pop(const dfa_state* state) {
    const dfa_reader::pushed_bottom& top = s_->reader.pushed.back();
    if (top.entered != nullptr && s_->reader.memo.is_worth_keeping(top.at, at_, s_->grammar.paths.memo_span)
        && s_->reader.sleepers.size() == sleeper_base_) {
      const std::size_t actions = top.state_reads == s_->history.reads ? scan_memo::any_actions : s_->actions;
      s_->reader.memo.add({top.at, top.entered, at_, state, jump_, actions, top.bound, s_->bound},
                          s_->text.parsed);
    }
    const edge next = hashed(state, reinterpret_cast<std::uintptr_t>(top.bottom));
    s_->reader.pushed.pop_back();
    return next;
  }

  /// Answers are not kept, so a query that gives a sleeper its end is asked again.
  AUGUR_NOINLINE edge sleep(const dfa_state* state) {
    const std::size_t old_count = s_->reader.sleepers.size() - sleeper_base_;
    const std::size_t first_source = s_->reader.sleep_sources.size();
    s_->reader.sleep_sources.insert(s_->reader.sleep_sources.end(), state->sources.begin(),
                                    state->sources.end());
    const std::size_t last_source = s_->reader.sleep_sources.size();
    const dfa_reader::held_state waiting{s_->reader, state->indexed(0).target()};
    for (std::size_t i = first_source; i < last_source; ++i) {
      const auto [what, index, distance] = s_->reader.sleep_sources[i];
      const char* end = what == sleep_source::kind::next_byte ? at_ + 1 : nullptr;
      if (what == sleep_source::kind::sleeper) end = s_->reader.sleepers[sleeper_base_ + index - 1];
      if (what == sleep_source::kind::query) end = ask_outside(*s_, query_id{index}, distance, at_).end;
      s_->reader.sleepers.push_back(end);
    }
    s_->reader.sleep_sources.resize(first_source);
    s_->reader.sleepers.erase(sleeper(1), sleeper(1 + old_count));
    return s_->spent.is_exceeded() ? edge::ending(halted) : edge::to(waiting.get(), 0);
  }

  AUGUR_NOINLINE edge wake(const dfa_state* state) {
    const std::size_t count = s_->reader.sleepers.size() - sleeper_base_;
    constexpr std::size_t few_sleepers = 8;
    if (const std::uint32_t verdict = charge(count * count, count > few_sleepers); verdict != none)
      return edge::ending(verdict);
    std::size_t chosen = 1;
    std::size_t joined = 0;
    for (std::size_t later = 2; later <= count && joined == 0; ++later) {
      const auto same = std::find(sleeper(1), sleeper(later), *sleeper(later));
      if (same != sleeper(later)) joined = static_cast<std::size_t>(same - sleeper(1)) + 1;
      if (joined != 0 || *sleeper(later) < *sleeper(chosen)) chosen = later;
    }
    if (joined == 0) at_ = *sleeper(chosen);
    s_->reader.sleepers.erase(sleeper(chosen));
    return hashed(state, wake_key(chosen, joined));
  }

  [[nodiscard]] auto sleeper(std::size_t number) const {
    return s_->reader.sleepers.begin() + static_cast<std::ptrdiff_t>(sleeper_base_ + number - 1);
  }

  /// `none` if the scan may go on.
  AUGUR_ALWAYS_INLINE std::uint32_t charge(std::size_t work, bool is_costly) {
    s_->spent.work += work;
    s_->text.look_at(at_);
    return s_->spent.is_work_low() ? none : judge_work(*s_, is_costly && how_.hands_over, began_);
  }

  /// The chart would scan a token again just as the DFA does, but it settles many decisions at once.
  AUGUR_ALWAYS_INLINE std::uint32_t finish(std::uint32_t verdict) {
    const auto bytes = static_cast<std::size_t>(at_ - counted_from_);
    if (pushed_base_ != unused) verdict = unwind(*s_, pushed_base_, sleeper_base_, first_bound_, verdict);
    const bool is_open = verdict < halted || verdict == edge::dead;
    const std::uint32_t instead =
        charge(bytes + 1, Goal == goal::alternative && bytes >= s_->grammar.paths.long_scan);
    return instead == halted || (is_open && instead != none) ? instead : verdict;
  }

  static constexpr std::size_t unused = ~std::size_t{0};

  session* s_;
  scan_manner how_;
  const char* at_;
  const char* counted_from_;
  const char* jump_ = nullptr;
  const char* match_end_ = nullptr;
  const frame* next_frame_;
  const char* began_;
  state_id last_frame_ = none;
  std::uint32_t frames_taken_ = 0;
  binding_id first_bound_ = none;
  std::size_t pushed_base_ = unused;  // where this scan's part of the session's stacks begins
  std::size_t sleeper_base_ = unused;
};

template <bool IsCareful>
AUGUR_ALWAYS_INLINE inline std::uint32_t scan_choice_as(session& s, start_id start, const char* at,
                                                        const frame* top, scan_manner how) {
  s.text.parsed = at;
  for (;; how.is_exact = true) {
    const std::uint32_t verdict = scan<goal::alternative, IsCareful>{s, at, top, how}.run(start);
    if (verdict != edge::needs_real_frames) return verdict;
  }
}

template <bool IsCareful>
reply scan_match_as(session& s, query_id asked, const char* at, scan_manner how) {
  scan<goal::match, IsCareful> inner{s, at, nullptr, how};
  const std::uint32_t verdict = inner.run(program::start_of(asked));
  return {verdict, inner.match_end()};
}

}  // namespace

std::uint32_t scan_choice(session& s, start_id start, const char* at, const frame* top) {
  if (s.is_scout || s.meter.is_on) [[unlikely]] {
    return scan_choice(s, start, at, top, {});
  }
  return scan_choice_as<false>(s, start, at, top, {});
}

AUGUR_NOINLINE std::uint32_t scan_choice(session& s, start_id start, const char* at, const frame* top,
                                         scan_manner how) {
  how.is_exact = how.has_twins;
  return scan_choice_as<true>(s, start, at, top, how);
}

reply scan_match(session& s, query_id asked, const char* at, scan_manner how) {
  return s.is_scout || s.meter.is_on ? scan_match_as<true>(s, asked, at, how)
                                     : scan_match_as<false>(s, asked, at, how);
}

AUGUR_NOINLINE edge find_start(session& s, start_id start) {
  if (s.reader.held_generation() == nullptr) s.reader.attach(s.shared.current());
  if (const edge known = s.reader.known_start(start); known.bits != 0) return known;
  ++s.reader.misses;
  return s.shared.start(s, start);
}

}  // namespace augur::detail
