#include "recover/recovery.hpp"

#include "predict/predictor.hpp"
#include "recover/guidance.hpp"
#include "run/tree_recorder.hpp"

namespace augur::detail {

tokeniser& recovery::tokens() { return tokens_ ? *tokens_ : tokens_.emplace(s_); }

/// Nested decisions and nested `recover`s go over the same text again, which must not take quadratic time.
bool recovery::is_worn_out() const {
  constexpr std::size_t least_effort = 10'000'000;
  constexpr std::size_t effort_per_byte = 200;
  return s_.spent.is_exceeded() || errors_.size() > s_.grammar.limits.max_errors
         || effort_ > least_effort + effort_per_byte * static_cast<std::size_t>(s_.end - s_.text.begin);
}

std::uint32_t recovery::reconsider(state_id decision, const char* at, std::uint32_t verdict) {
  if (verdict < halted) {
    const state_id target = s_.grammar.net.target(decision, verdict);
    if (!s_.grammar.shape[decision].opens_recovery || s_.grammar.shape[target].opens_recovery
        || may_take_token(s_, target, at))
      return verdict;
  }
  if (verdict == halted || is_worn_out() || s_.choices.is_shut_in(s_.grammar.net)) return verdict;
  const detour guiding{s_};
  const std::uint32_t guided = guide(s_, tokens(), decision, at, effort_);
  s_.choices.divert(guided);
  return s_.spent.is_exceeded() ? halted : guided;
}

void recovery::note_error() {
  unwinding_ = examine(s_, brackets_);
  if (unwinding_->at != quiet_at_ || unwinding_->error.kind == error_kind::rejected)
    errors_.push_back(unwinding_->error);
}

const char* recovery::resume(const recovery_point& point, const char* begin, const char* end) {
  if (end != nullptr) s_.hot.fail(end);
  if (s_.spent.is_exceeded()) return nullptr;
  if (!unwinding_) note_error();
  if (is_worn_out()) return nullptr;

  const char* const from = std::max(unwinding_->sound_until, end != nullptr ? end : begin);
  const char* least = std::max(from, unwinding_->at);
  if (least == resumed_at_ && std::ranges::find(resumed_here_, &point) != resumed_here_.end()) {
    if (least == s_.end) return nullptr;
    ++least;
  }
  const char* const resumed = skip({point, begin, from, least, unwinding_->openers, {}});
  if (resumed != nullptr) go_on(point, end != nullptr ? end : begin, resumed);
  return resumed;
}

const char* recovery::skip(resync_request asked) {
  const detour skipping{s_};
  failure_search search{s_, point_of(s_, s_.grammar.net.after_close(asked.point.opener), asked.from),
                        s_.hot.actions};
  asked.after = search.start().due;
  const char* const resumed = find_resumption(s_, tokens(), search, asked, effort_);
  effort_ += search.steps() + search.scope_count();
  return resumed;
}

void recovery::go_on(const recovery_point& point, const char* begin, const char* at) {
  if (s_.tree != nullptr) s_.tree->add_error(s_.shown.seen, begin, at);
  brackets_ = {};
  std::ranges::copy_if(unwinding_->openers, std::back_inserter(brackets_.openers),
                       [&](const char* opener) { return opener < begin; });
  unwinding_.reset();
  quiet_at_ = point.skips_sync && at != s_.end ? nullptr : at;
  if (std::exchange(resumed_at_, at) != at) resumed_here_.clear();
  resumed_here_.push_back(&point);
  s_.choices.forget();
  s_.growth.forced.clear();
  s_.hot.has_walker_ahead = false;  // it has gone another way
  s_.history.restart(s_.grammar.net.after_close(point.opener), at, s_.hot, s_.held_bound());
}

std::vector<diagnostic> recovery::errors(bool has_failed) && {
  if (s_.spent.is_exceeded() && !unwinding_) {
    errors_.push_back(limit_error(s_, s_.shown));
  } else if (has_failed && !unwinding_) {
    note_error();
  }
  return std::move(errors_);
}

}  // namespace augur::detail
