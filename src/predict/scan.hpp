#pragma once

// The hot loop: runs the lookahead DFA over the input. Misses are cold calls into the cache.

#include "predict/failed_scans.hpp"
#include "predict/queries.hpp"
#include "predict/scan_steps.hpp"
#include "support/platform.hpp"

namespace augur::detail {

/// What a scan seeks: a decision's alternative, a token's or lookahead's match, or a skimmed rule's end.
enum class goal : std::uint8_t { alternative, match, end };

/// A careful scan serves scouts, streams, twins and the meter. It takes no shortcuts round `ask`, which waits
/// for text and counts. One that searches is a skim that stops at any end, or where an earlier one has
/// failed.
template <goal Goal, bool IsCareful, bool Searches = false>
class scan {
 public:
  scan(session& s, const char* at, const frame* top, scan_manner how)
      : s_(&s), how_(how), at_(at), counted_from_(at), next_frame_(top), began_(at), horizon_(s.end) {}

  void keep_to(const skim_bounds& bounds) {
    if (bounds.limit != nullptr) horizon_ = bounds.limit;
    ends_ = bounds.ends;
  }

  void search_with(failed_scans& earlier) {
    earlier_ = &earlier;
    stop_ = earlier.next_stop(at_, s_->end);
  }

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
      if constexpr (Goal == goal::end) {
        if (at_ > horizon_) return finish(edge::too_costly);
        if (note_end(next)) return finish(edge::dead);
      }
      if (Goal == goal::match && next.has(edge::jumps))
        counted_from_ += jump_ - at_;  // the query counted these
      move_over(next);
      if (IsCareful && s_->is_careful && next.has(edge::is_final) && next.has(edge::takes_byte))
        --at_;  // it has not looked at the next
      if (next.has(edge::is_final)) return finish(next.verdict());
      if (Searches && at_ >= stop_ && meets_failure(*next.target())) return finish(edge::dead);
      next = follow(next.target(), next.bits & edge::to_any);
    }
  }

  [[nodiscard]] const char* match_end() const { return match_end_; }
  [[nodiscard]] const char* position() const { return at_; }

 private:
  /// Whether a search can stop.
  AUGUR_ALWAYS_INLINE bool note_end(edge next) {
    if (next.has(edge::ends_match) && may_follow(s_->grammar, next_frame_, s_->symbol(at_))) {
      if (ends_ == nullptr) horizon_ = at_;
      if (ends_ != nullptr && match_end_ != at_) ends_->push_back(at_);
      match_end_ = at_;
    }
    return Searches && match_end_ != nullptr;
  }

  AUGUR_ALWAYS_INLINE bool meets_failure(const dfa_state& state) {
    if (at_ == s_->end) return false;
    stop_ = earlier_->next_stop(at_, s_->end);
    return s_->bound == unbound && s_->reader.sleepers.empty()
           && earlier_->meets(state, at_, s_->reader.pushed.size());
  }

  /// By branches, so that the text is read on while the edge is still on its way from memory.
  AUGUR_ALWAYS_INLINE void move_over(edge next) {
    if (next.has(edge::jumps)) {
      at_ = jump_;
      keep_branch();
    } else if (next.has(edge::takes_byte)) {
      ++at_;
      keep_branch();
    }
  }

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
    return classes().class_of(s_->symbol(at_));
  }

  [[nodiscard]] AUGUR_ALWAYS_INLINE const byte_classes& classes() const {
    return s_->grammar.classes_in(Goal == goal::match ? scan_mode::inner : scan_mode::whole,
                                  Goal == goal::end);
  }

  /// Goes from byte to byte with no branch that depends on the text, which is what a skim mostly does.
  AUGUR_ALWAYS_INLINE const dfa_state* read_bytes(const dfa_state* state) {
    constexpr std::uintptr_t plain = edge::to_byte | edge::takes_byte;
    constexpr std::ptrdiff_t stride = 24;
    const byte_classes& symbols = classes();
    const auto step = [&](std::uintptr_t from) {
      // NOLINTNEXTLINE(performance-no-int-to-ptr): subtracting the flags, unlike masking them, takes no time
      return reinterpret_cast<const dfa_state*>(from - plain)->indexed(symbols.class_of(byte_at(at_))).bits;
    };
    std::uintptr_t bits = reinterpret_cast<std::uintptr_t>(state) | plain;
    // A long run in one state is left to the caller's loop.
    for (std::uintptr_t before = 0; horizon_ - at_ > stride && std::exchange(before, bits) != bits;) {
      AUGUR_UNROLL
      for (std::ptrdiff_t i = 0; i < stride; ++i) {
        const std::uintptr_t next = step(bits);
        if ((next & edge::flags) != plain) return edge{bits}.target();
        bits = next;
        ++at_;
      }
    }
    return edge{bits}.target();
  }

  AUGUR_ALWAYS_INLINE edge read_byte(const dfa_state* state) {
    if constexpr (Goal == goal::end && !Searches) state = read_bytes(state);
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
      if (Searches && at_ + 1 >= stop_) return next;
    }
  }

  AUGUR_ALWAYS_INLINE edge read_word(const dfa_state* state, const linked_query& words) {
    const reply found = ask_word(*s_, words, at_);
    if (found.answer != no_word) jump_ = found.end;
    return words.has_many_words ? looked_up(state, found.answer) : indexed(state, found.answer);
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
    return looked_up(state, key);
  }

  AUGUR_ALWAYS_INLINE edge looked_up(const dfa_state* state, std::uint64_t key) {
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

  edge seek_longer_match(const dfa_state* state, const token_automaton& token) {
    const char* const horizon = at_ + std::min(token_automaton::furthest_in_vain, s_->end - at_);
    const auto [end, stopped] = token.run(s_->grammar.symbols, at_, horizon, state->distance);
    if (end == at_ && horizon != s_->end && horizon - stopped < longest_character)
      return edge::ending(edge::too_costly);
    return indexed(state, end != at_ ? 1 : 0);
  }

  edge consult(const dfa_state* state) {
    if constexpr (Goal == goal::end) {
      s_->text.parsed = at_;
      if (s_->text.may_be_cut(at_)) return edge::ending(edge::too_costly);
      if (const token_automaton* const token = s_->queries[state->asked()].automaton)
        return seek_longer_match(state, *token);
    }
    const reply given = ask_holding(state);
    if (given.answer == halted) return edge::ending(halted);
    if (given.answer != 0 && given.end != at_) jump_ = given.end;
    return state->is_sparse ? looked_up(state, given.answer) : indexed(state, given.answer);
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
    if (Goal == goal::end) return due.for_tangle != 0 ? edge::ending(edge::too_costly) : state->only_edge();
    if (!s_->meter.is_first_use(state->digest))
      due = {.for_tangle = due.for_tangle >= large ? due.for_tangle / 8 : 0};
    if (due.for_tangle > prohibitive && how_.hands_over && is_chart_open(*s_, began_)) {
      s_->spent.work += large;
      return edge::ending(edge::too_costly);
    }
    s_->spent.excused += due.for_places;
    const std::uint32_t verdict = charge(std::size_t{due.for_tangle} + due.for_places, due.for_tangle != 0);
    return verdict == none ? state->only_edge() : edge::ending(verdict);
  }

  AUGUR_ALWAYS_INLINE edge push(const dfa_state* state) {
    open_stacks();
    const dfa_state* const entered = state->only_edge().target();
    const std::size_t depth =
        state->depth + (s_->reader.pushed.size() > pushed_base_ ? s_->reader.pushed.back().depth : 0);
    // Some calls take depth and leave no frame, so a skim leaves the verdict to the typed code in good time.
    constexpr std::size_t calls_per_frame = 8;
    if (!Searches
        && depth > (Goal == goal::end ? s_->hot.depth_left / calls_per_frame : s_->grammar.limits.max_depth))
      return edge::ending(edge::too_deep);
    const bool uses_memo = Goal == goal::alternative || (Goal == goal::match && s_->text.is_whole());
    const scan_memo::entry* const known =
        uses_memo ? s_->reader.memo.find(at_, entered, s_->hot.actions, s_->bound) : nullptr;
    s_->reader.pushed.push_back({state->bottom, uses_memo && known == nullptr ? entered : nullptr, at_,
                                 s_->history.reads, depth, s_->bound});
    if (known == nullptr) return state->only_edge();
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
      const std::size_t actions =
          top.state_reads == s_->history.reads ? scan_memo::any_actions : s_->hot.actions;
      s_->reader.memo.add({top.at, top.entered, at_, state, jump_, actions, top.bound, s_->bound},
                          s_->text.parsed);
    }
    const edge next = hashed(state, reinterpret_cast<std::uintptr_t>(top.bottom));
    s_->reader.pushed.pop_back();
    if (Searches && earlier_->return_to(s_->reader.pushed.size())) stop_ = at_;
    return next;
  }

  /// Answers are not kept, so a query that gives a sleeper its end is asked again.
  AUGUR_NOINLINE edge sleep(const dfa_state* state) {
    const std::size_t old_count = s_->reader.sleepers.size() - sleeper_base_;
    const std::size_t first_source = s_->reader.sleep_sources.size();
    s_->reader.sleep_sources.insert(s_->reader.sleep_sources.end(), state->sources.begin(),
                                    state->sources.end());
    const std::size_t last_source = s_->reader.sleep_sources.size();
    const dfa_reader::held_state waiting{s_->reader, state->only_edge().target()};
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
    if (Goal == goal::end) return is_costly ? edge::too_costly : none;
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
  const char* horizon_;  // a skim that goes on past an end has none that is sure
  std::vector<const char*>* ends_ = nullptr;
  failed_scans* earlier_ = nullptr;
  const char* stop_ = nullptr;
  state_id last_frame_ = none;
  std::uint32_t frames_taken_ = 0;
  binding_id first_bound_ = none;
  std::size_t pushed_base_ = unused;  // where this scan's part of the session's stacks begins
  std::size_t sleeper_base_ = unused;
};

}  // namespace augur::detail
