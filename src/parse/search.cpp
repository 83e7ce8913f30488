// Tries a parser at one place after another. Places are ruled out by their first byte and then by a skim, so
// the typed code mostly runs only where it matches.

#include "diagnose/explain.hpp"
#include "parse/engine.hpp"
#include "predict/failed_scans.hpp"
#include "predict/predictor.hpp"

#include <augur/search.hpp>

namespace augur::detail {

class searcher {
 public:
  searcher(std::shared_ptr<engine> assembled, const input& given)
      : engine_(std::move(assembled)),
        grammar_(engine_->grammar),
        linked_(engine_->linkage_for(scan_mode::prefix)),
        owner_(given.owner),
        shown_(map_of(given)),
        others_(make_byte_run(~grammar_.next[grammar_.net.entry_of(network::start)].first, false,
                              grammar_.paths.vector_scans)),
        start_(grammar_.skim_start(network::start, scan_mode::prefix)),
        earlier_(shown_.seen),
        at_(shown_.seen),
        end_(at_ + shown_.original.size()) {}

  std::optional<source_span> find_next(void* out) {
    while (skip_to_candidate()) {
      const char* const begin = std::exchange(at_, end_);  // if the user's function throws
      const char* const end = run_typed(begin, out);
      at_ = end != nullptr && end != begin ? end : begin + 1;
      if (at_ == end) return source_span{shown_.begin_of(begin), shown_.begin_of(end)};
    }
    return std::nullopt;
  }

 private:
  bool skip_to_candidate() {
    at_ = skip_run(others_, at_, end_);
    if (at_ == end_ || !grammar_.paths.skims) return at_ != end_;
    session s{linked_.source(engine_->lookahead), shown_.original, nullptr};
    const frame ending{grammar_.last_place(scan_mode::prefix), nullptr};
    while (at_ != end_) {
      const char* const next = after_plain_failures(s);
      if (next == at_ && may_match(s, start_, at_, &ending, earlier_)) return true;
      s.spent.work = 0;
      at_ = skip_run(others_, std::max(next, at_ + 1), end_);
    }
    return false;
  }

  /// Follows edges that the cache knows, for a few bytes. If that fails, so does a scan from each later byte
  /// that leads both to the same state, as is usual within a word. Gives the first place that is not ruled
  /// out.
  const char* after_plain_failures(const session& s) const {
    constexpr std::uintptr_t plain = edge::to_byte | edge::takes_byte;
    constexpr std::ptrdiff_t most_bytes = 64;
    const edge start = s.reader.known_start(start_);
    if ((start.bits & edge::flags) != edge::to_byte) return at_;
    const byte_classes& symbols = grammar_.classes_in(scan_mode::whole, true);
    const char* const stop = at_ + std::min(most_bytes, end_ - at_);
    const char* alike = at_;
    edge next = start;
    for (const char* at = at_; at != stop; ++at) {
      const std::uint32_t key = symbols.class_of(byte_at(at));
      next = next.target()->indexed(key);
      if ((next.bits & edge::flags) != plain)
        return next.has(edge::is_final) && !next.has(edge::ends_match) && next.verdict() == edge::dead
                   ? std::max(alike, at_ + 1)
                   : at_;
      alike += alike == at && start.target()->indexed(key).bits == next.bits ? 1 : 0;
    }
    return at_;
  }

  const char* run_typed(const char* at, void* out) {
    typed_run typed{engine_->lookahead, linked_, {at, end_}, shown_, nullptr};
    typed.is_quiet = true;
    const char* const end = typed.run(out);
    if (typed.parse != nullptr && typed.parse->spent.is_exceeded())
      raise_parse_error(limit_error(*typed.parse, shown_));
    return end;
  }

  std::shared_ptr<engine> engine_;
  const program& grammar_;
  const linkage& linked_;
  std::shared_ptr<const void> owner_;
  text_map shown_;
  byte_run others_;  // the bytes that start no match
  start_id start_;
  failed_scans earlier_;
  const char* at_;
  const char* end_;
};

std::shared_ptr<searcher> make_searcher(std::shared_ptr<engine> assembled, const input& text) {
  return std::make_shared<searcher>(std::move(assembled), text);
}

std::optional<source_span> find_next(searcher& search, void* out) { return search.find_next(out); }

}  // namespace augur::detail
