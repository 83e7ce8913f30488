#include "recover/repair.hpp"

#include <cstring>

namespace augur::detail {
namespace {

/// The text never moves, so room for insertions is set aside at the start. It costs nothing until it is used.
constexpr std::size_t least_room_for_patches = 65536;

/// How far before a failure a patch may start.
constexpr std::ptrdiff_t bytes_back = 512;

/// Patches that follow each other with nothing matched in between share one error.
constexpr std::size_t patches_per_error = 4;

std::shared_ptr<char[]> padded_copy(std::string_view text, std::size_t capacity) {
  const std::shared_ptr<char[]> buffer = std::make_unique_for_overwrite<char[]>(capacity);
  std::fill_n(buffer.get(), room_for_trials, ' ');
  text.copy(buffer.get() + room_for_trials, text.size());
  return buffer;
}

}  // namespace

AUGUR_NOINLINE bool repair::is_needed(const program& grammar, cache& lookahead, const linkage& linked,
                                      std::string_view text, void* state) {
  if (grammar.shape.reads_state) return true;
  session checker{linked.source(lookahead), text, state};
  // Behind an action a scan would take a predicate to pass.
  if (grammar.paths.skims
      && !(grammar.shape.has_predicates && grammar.shape[grammar.net.entry_of(network::start)].has_action)) {
    const frame ending{grammar.last_place(linked.mode()), nullptr};
    if (skim(checker, grammar.skim_start(network::start, linked.mode()), checker.text.begin, &ending)
            .is_sure())
      return false;
  }
  return walker{checker, linked, start_point(grammar, linked.mode(), checker.text.begin)}.run(nullptr)
         != walker::halt::finished;
}

repair::repair(const program& grammar, cache& lookahead, const linkage& linked, text_map& shown, void* state)
    : linked_(linked),
      shown_(shown),
      capacity_(room_for_trials + 2 * shown.original.size() + least_room_for_patches),
      buffer_(padded_copy(shown.original, capacity_)),
      scout_(linked.source(lookahead), {buffer_.get(), room_for_trials + shown.original.size()}, state,
             session_kind::scout),
      behind_(scout_, linked, start_point(grammar, linked.mode(), buffer_.get() + room_for_trials)),
      ahead_(behind_),
      patched_until_(behind_.point().at) {
  shown.seen = behind_.point().at;
  scout_.bindings.copies_text = true;
}

void repair::run_ahead(parse_session& typed, const char* at) {
  walker::halt stopped = walker::halt::failed;
  if (at == ahead_->point().at) {
    do {
      stopped = ahead_->run(nullptr, scout_.grammar.shape.reads_state);
    } while (stopped == walker::halt::failed && mend());
  }
  typed.hot.has_walker_ahead = stopped == walker::halt::acted;
  if (typed.hot.has_walker_ahead) {
    behind_.run(nullptr, true);
    behind_.forget_looks();  // the typed code will not make those choices again
  }
  if (typed.end != scout_.end || !shown_.edits.empty()) typed.end_text_at(scout_.end);
}

bool repair::mend() {
  const std::size_t most = scout_.grammar.limits.max_errors;
  if (scout_.spent.is_exceeded() || errors_.size() >= most
      || shown_.edits.size() / patches_per_error > errors_.size())
    return false;
  const char* const failure = ahead_->point().at;
  const std::size_t actions = ahead_->point().actions;
  behind_.run(failure - std::min(bytes_back, failure - shown_.seen));
  failure_report found = explain_failure(scout_, linked_, shown_, {behind_.point(), failure, actions});
  const char* floor = std::max(behind_.point().at, patched_until_);
  if (behind_.looked() != nullptr) floor = std::max(floor, behind_.looked() + 1);
  const char* const window = found.at - std::min(bytes_back, found.at - shown_.seen);
  walker nearer{behind_};
  nearer.run(std::min(failure, window));
  const walk_point from = close_in(scout_, linked_, nearer.point(), window);
  const std::optional<patch> change =
      find_patch(scout_, tokens_, {buffer_.get(), from, floor, found, actions});
  const bool has_matched =
      errors_.empty() || (found.at > patched_until_ && found.error.offset > errors_.back().offset);
  if (!change || scout_.spent.is_exceeded() || !apply(*change)) return false;
  if (has_matched) errors_.push_back(std::move(found.error));
  ahead_.emplace(behind_);
  return true;
}

bool repair::apply(const patch& change) {
  char* const at = buffer_.get() + (change.begin - buffer_.get());
  const auto tail = static_cast<std::size_t>(scout_.end - change.end);
  if (change.text.size() + tail > capacity_ - static_cast<std::size_t>(at - buffer_.get())) return false;
  shown_.edits.push_back({shown_.begin_of(change.begin), shown_.begin_of(change.end),
                          static_cast<std::size_t>(at - shown_.seen), change.text.size()});
  std::memmove(at + change.text.size(), change.end, tail);
  change.text.copy(at, change.text.size());
  patched_until_ = at + change.text.size();
  scout_.end_text_at(patched_until_ + tail);
  return true;
}

}  // namespace augur::detail
