#include "recover/repair.hpp"

#include <cstring>

namespace augur::detail {
namespace {

/// The text never moves, so room for insertions is set aside at the start. It costs nothing until it is used.
constexpr std::size_t least_room_for_patches = 65536;

/// How far before a failure a patch may start, and how far most do.
constexpr std::ptrdiff_t bytes_back = 512;
constexpr std::ptrdiff_t usual_bytes_back = 48;

/// Patches that follow each other with nothing matched in between share one error.
constexpr std::size_t patches_per_error = 4;

std::shared_ptr<char[]> padded_copy(std::string_view text, std::size_t capacity) {
  const std::shared_ptr<char[]> buffer = std::make_unique_for_overwrite<char[]>(capacity);
  std::fill_n(buffer.get(), room_for_trials, ' ');
  text.copy(buffer.get() + room_for_trials, text.size());
  return buffer;
}

AUGUR_NOINLINE skimmed_text::kind skim_all(cache& lookahead, const linkage& linked, std::string_view text) {
  const program& grammar = linked.grammar();
  if (!grammar.may_skim_alone()) return skimmed_text::kind::ambiguous;
  session checker{linked.source(lookahead), text, nullptr};
  const frame ending{grammar.last_place(linked.mode()), nullptr};
  return skim(checker, grammar.skim_start(network::start, linked.mode()), checker.text.begin, &ending).is;
}

AUGUR_NOINLINE bool walks_to_end(cache& lookahead, const linkage& linked, std::string_view text,
                                 void* state) {
  session checker{linked.source(lookahead), text, state};
  return walker{checker, linked, start_point(linked.grammar(), linked.mode(), checker.text.begin)}.run(
             nullptr)
         == walker::halt::finished;
}

}  // namespace

std::unique_ptr<repair> repair::make(cache& lookahead, const linkage& linked, text_map& shown, void* state) {
  const program& grammar = linked.grammar();
  if (grammar.shape.reads_state) return std::make_unique<repair>(grammar, lookahead, linked, shown, state);
  const skimmed_text::kind skimmed = skim_all(lookahead, linked, shown.original);
  if (skimmed == skimmed_text::kind::sure
      || (skimmed == skimmed_text::kind::ambiguous && walks_to_end(lookahead, linked, shown.original, state)))
    return nullptr;
  auto made = std::make_unique<repair>(grammar, lookahead, linked, shown, state);
  if (!made->mend_all() || !shown.edits.empty()) return made;
  shown.seen = shown.original.data();
  return nullptr;
}

repair::repair(const program& grammar, cache& lookahead, const linkage& linked, text_map& shown, void* state)
    : linked_(linked),
      shown_(shown),
      capacity_(room_for_trials + 2 * shown.original.size() + least_room_for_patches),
      buffer_(padded_copy(shown.original, capacity_)),
      scout_(linked.source(lookahead), {buffer_.get(), room_for_trials + shown.original.size()}, state,
             session_kind::scout),
      behind_(std::in_place, scout_, linked,
              start_point(grammar, linked.mode(), buffer_.get() + room_for_trials)),
      ahead_(behind_),
      patched_until_(behind_->point().at) {
  shown.seen = behind_->point().at;
  scout_.bindings.copies_text = true;
}

bool repair::mend_all() {
  while (!is_whole_ && walk_on() == walker::halt::failed) {
    if (!mend()) return false;
  }
  return true;
}

/// `behind_` keeps up by copies of `ahead_`, which spares it the same walk.
walker::halt repair::walk_on() {
  if (!scout_.grammar.paths.skims) return ahead_->run(nullptr);
  std::optional<walker> copy;
  for (const char* last = ahead_->point().at;;) {
    const walker::halt stopped = ahead_->step();
    if (stopped == walker::halt::finished || stopped == walker::halt::failed) return stopped;
    const walk_point& here = ahead_->point();
    if (here.at - last < 2 * bytes_back + 16 * std::ssize(here.open)) continue;
    last = here.at;
    if (copy && here.at - std::max(copy->point().at, copy->looked(), std::less{}) <= bytes_back) continue;
    if (copy) behind_.emplace(*copy);
    copy.emplace(*ahead_);
  }
}

void repair::run_ahead(parse_session& typed, const char* at) {
  walker::halt stopped = walker::halt::failed;
  if (scout_.grammar.shape.reads_state && at == ahead_->point().at) {
    do {
      stopped = ahead_->run(nullptr, true);
    } while (stopped == walker::halt::failed && mend());
  }
  typed.hot.has_walker_ahead = stopped == walker::halt::acted;
  if (typed.hot.has_walker_ahead) {
    behind_->run(nullptr, true);
    behind_->forget_looks();  // the typed code will not make those choices again
  }
  if (typed.end != scout_.end || !shown_.edits.empty()) typed.end_text_at(scout_.end);
}

/// So that the message is the one that a parse without repair gives.
void repair::walk_to_failure_again() {
  const char* const near = ahead_->point().at;
  ahead_.emplace(*behind_);
  ahead_->run(near);
  ahead_->skips_rounds = false;
  ahead_->run(nullptr);
}

bool repair::mend() {
  const std::size_t most = scout_.grammar.limits.max_errors;
  if (scout_.spent.is_exceeded() || errors_.size() >= most
      || shown_.edits.size() / patches_per_error > errors_.size())
    return false;
  if (ahead_->has_just_skipped()) walk_to_failure_again();
  const char* const failure = ahead_->point().at;
  const std::size_t actions = ahead_->point().actions;
  behind_->run(failure - std::min(bytes_back, failure - shown_.seen));
  failure_report found = explain_failure(scout_, linked_, shown_, {behind_->point(), failure, actions});
  const char* floor = std::max(behind_->point().at, patched_until_);
  if (behind_->looked() != nullptr) floor = std::max(floor, behind_->looked() + 1);
  std::optional<patch> change = patch_within(usual_bytes_back, found, floor);
  if (!change) change = patch_within(bytes_back, found, floor);
  const bool has_matched =
      errors_.empty() || (found.at > patched_until_ && found.error.offset > errors_.back().offset);
  if (!change || scout_.spent.is_exceeded() || !apply(*change)) return false;
  if (has_matched) errors_.push_back(std::move(found.error));
  ahead_.emplace(*behind_);
  return true;
}

std::optional<patch> repair::patch_within(std::ptrdiff_t bytes, const failure_report& found,
                                          const char* floor) {
  const walk_point& failure = ahead_->point();
  const char* const window = found.at - std::min(bytes, found.at - shown_.seen);
  walker nearer{*behind_};
  nearer.run(std::min(failure.at, window));
  const walk_point from = close_in(scout_, linked_, nearer.point(), window);
  const bool is_narrow = bytes < bytes_back && window > floor;
  return find_patch(scout_, tokens_,
                    {buffer_.get(), from, floor, window, is_narrow, found, failure.actions,
                     [this](const patch& change) { return is_last_patch(change); }});
}

bool repair::is_last_patch(const patch& change) {
  // Each probe moves the rest of the text twice, and may walk all of it.
  constexpr std::size_t few_edits = 4;
  constexpr std::ptrdiff_t long_walk = 65536;
  if (scout_.grammar.shape.reads_state || shown_.edits.size() >= few_edits || !may_probe_
      || scout_.spent.is_exceeded())
    return false;
  const std::string replaced{change.begin, change.end};
  if (!splice(change)) return false;
  const char* const after = change.begin + change.text.size();
  const budget::separate_account probing{scout_.spent};
  const careful_session hasty{scout_, false};  // no patch depends on how far this walk looks
  walker probe{*behind_};
  is_whole_ = probe.run(nullptr) == walker::halt::finished && !scout_.spent.is_exceeded();
  may_probe_ = !scout_.spent.is_exceeded() && probe.point().at - after < long_walk;
  scout_.spent.forgive();
  splice({change.begin, after, replaced});
  return is_whole_;
}

bool repair::apply(const patch& change) {
  const text_map::edit made{shown_.begin_of(change.begin), shown_.begin_of(change.end),
                            static_cast<std::size_t>(change.begin - shown_.seen), change.text.size()};
  if (!splice(change)) return false;
  shown_.edits.push_back(made);
  patched_until_ = change.begin + change.text.size();
  return true;
}

bool repair::splice(const patch& change) {
  char* const at = buffer_.get() + (change.begin - buffer_.get());
  const auto tail = static_cast<std::size_t>(scout_.end - change.end);
  if (change.text.size() + tail > capacity_ - static_cast<std::size_t>(at - buffer_.get())) return false;
  std::memmove(at + change.text.size(), change.end, tail);
  change.text.copy(at, change.text.size());
  scout_.end_text_at(at + change.text.size() + tail);
  return true;
}

}  // namespace augur::detail
