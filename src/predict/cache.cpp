#include "predict/cache.hpp"

#include "predict/session.hpp"

namespace augur::detail {
cache::cache(const program& grammar, std::size_t byte_limit)
    : grammar_(grammar),
      byte_limit_(byte_limit),
      current_(std::make_shared<generation>(grammar)),
      simulator_(grammar) {}

std::shared_ptr<generation> cache::current() const {
  const std::lock_guard lock{current_mutex_};
  return current_;
}

void cache::replace_generation(std::shared_ptr<generation> next) {
  hot_ = {};
  bytes_now_ = next->bytes();
  const std::lock_guard lock{current_mutex_};
  current_.swap(next);
}

void cache::clear() {
  const std::lock_guard lock{simulation_mutex_};
  replace_generation(std::make_shared<generation>(grammar_));
  bytes_at_reset_ = 0;
}

/// All but what one step may add, and what the parse has needed for itself.
std::size_t cache::room_beside(const session& s) const {
  constexpr std::size_t least_margin = 65536;
  const std::size_t kept_free = std::max(byte_limit_ / 32, least_margin) + s.own_bytes();
  return byte_limit_ - std::min(kept_free, byte_limit_ / 2);
}

// What a parse holds may nearly fill a small cache by itself. Then the cache may grow to twice that, or it
// would be copied at every step.
void cache::make_room(session& s, const dfa_state** held) {
  const std::size_t room = room_beside(s);
  const bool is_full = current_->states() != 0 && current_->bytes_after_growth() + hot_.bytes() > room
                       && current_->stacks.bytes() >= 2 * bytes_at_reset_;
  if (is_full) {
    const std::shared_ptr<generation> next = std::make_shared<generation>(grammar_);
    hot_.copy(*current_, *next, room / 4, s.spent);
    replace_generation(next);
    ++resets_;
  } else if (!hot_.is_watching() && current_->bytes() + current_->stacks.bytes() > room - room / 4) {
    // The stacks count twice, as their tables may double at any step.
    hot_.watch(*current_);
  }
  current_->stacks.begin_step(s.spent);
  s.reader.move_to(current_, held);
  current_->stacks.begin_step(s.spent);
  if (is_full) bytes_at_reset_ = current_->stacks.bytes() > byte_limit_ / 4 ? current_->stacks.bytes() : 0;
}

edge cache::account(session& s, edge made) {
  ++misses_;
  bytes_now_ = bytes();
  note_peak(s.own_bytes());
  return s.spent.is_exceeded() ? edge::ending(edge::halted) : made;
}

edge cache::start(session& s, start_id number) {
  const std::lock_guard lock{simulation_mutex_};
  make_room(s, nullptr);
  std::atomic<std::uintptr_t>& slot = current_->starts()[index_of(number)];
  if (const edge known{slot.load(std::memory_order_relaxed)}; known.bits != 0 && !s.spent.is_exceeded())
    return known;
  if (const edge hidden = hot_.restore(*current_, nullptr, index_of(number));
      hidden.bits != 0 && !s.spent.is_exceeded())
    return hidden;
  const edge made = account(s, simulator_.start(*current_, number));
  if (!s.spent.is_exceeded()) slot.store(made.bits, std::memory_order_release);
  return made;
}

edge cache::step(session& s, const dfa_state*& from, std::uint64_t key) {
  const std::lock_guard lock{simulation_mutex_};
  make_room(s, &from);
  if (s.spent.is_exceeded()) return edge::ending(edge::halted);
  const dfa_state* const bottom = from->needs == need::pop ? s.reader.pushed.back().bottom : nullptr;
  if (bottom != nullptr) key = reinterpret_cast<std::uintptr_t>(bottom);
  if (const edge known = from->at(key); known.bits != 0) return known;
  if (const edge hidden = hot_.restore(*current_, from, key); hidden.bits != 0) return hidden;
  const edge made = account(s, simulator_.step(*current_, *from, key, bottom));
  if (!s.spent.is_exceeded()) current_->connect(from, key, made);
  return made;
}

void cache::yield_to(session& s) {
  const std::lock_guard lock{simulation_mutex_};
  make_room(s, nullptr);
}

void cache::note_peak(std::size_t own_bytes) {
  const std::size_t total = bytes_now_.load(std::memory_order_relaxed) + own_bytes;
  std::size_t peak = peak_bytes_.load(std::memory_order_relaxed);
  while (peak < total && !peak_bytes_.compare_exchange_weak(peak, total, std::memory_order_relaxed)) {
  }
}

void cache::record(std::size_t work, std::size_t own_bytes) {
  if (work != 0) work_.fetch_add(work, std::memory_order_relaxed);
  note_peak(own_bytes);
}

statistics cache::stats() const {
  const std::lock_guard lock{simulation_mutex_};
  return {.cache_bytes = bytes(),
          .peak_cache_bytes = std::max(peak_bytes_.load(), bytes()),
          .cache_states = current_->states(),
          .cache_misses = misses_,
          .cache_resets = resets_,
          .work = work_};
}

}  // namespace augur::detail
