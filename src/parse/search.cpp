// Tries a parser at one place after another. Places are ruled out by their bytes and then by a skim, so
// the typed code mostly runs only where it matches.

#include "diagnose/explain.hpp"
#include "parse/engine.hpp"
#include "parse/match_places.hpp"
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
        places_(grammar_, shown_.original),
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
    at_ = places_.next(at_);
    if (!grammar_.paths.skims || skip_by_known_edges()) return at_ != end_;
    session s{linked_.source(engine_->lookahead), shown_.original, nullptr};
    const frame ending{grammar_.last_place(scan_mode::prefix), nullptr};
    std::size_t work = 0;  // each place has a budget of its own
    for (bool is_found = false; !is_found; work += std::exchange(s.spent.work, 0)) {
      is_found = may_match(s, start_, at_, &ending, earlier_);
      if (held_ != s.reader.held_generation()) held_ = s.reader.held_generation();
      if (is_found) continue;
      at_ = places_.next(at_ + 1);
      is_found = skip_by_known_edges();
    }
    s.spent.work = work;
    return at_ != end_;
  }

  /// Rules places out by edges that the cache knows, for a few bytes each, which takes no session. False at a
  /// place that only a scan can judge.
  bool skip_by_known_edges() {
    constexpr std::uintptr_t plain = edge::to_byte | edge::takes_byte;
    constexpr std::ptrdiff_t most_bytes = 64;
    const edge start{held_ != nullptr ? held_->starts()[index_of(start_)].load(std::memory_order_acquire)
                                      : 0};
    if ((start.bits & edge::flags) != edge::to_byte) return at_ == end_;
    const byte_classes& symbols = grammar_.classes_in(scan_mode::whole, true);
    while (at_ != end_) {
      const char* const stop = at_ + std::min(most_bytes, end_ - at_);
      // If it fails, so does a scan from each later byte that leads both to the same state, as within a word.
      const char* alike = at_ + 1;
      edge next = start.target()->indexed(symbols.class_of(byte_at(at_)));
      for (const char* at = alike; at != stop && (next.bits & edge::flags) == plain; ++at) {
        const std::uint32_t key = symbols.class_of(byte_at(at));
        next = next.target()->indexed(key);
        const bool is_alike =
            (next.bits & edge::flags) == plain && start.target()->indexed(key).bits == next.bits;
        alike += alike == at && is_alike ? 1 : 0;
      }
      if (next.has(edge::ends_match)) return true;
      if (!next.has(edge::is_final) || next.verdict() != edge::dead) return false;
      at_ = places_.next(alike);
    }
    return true;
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
  match_places places_;
  std::shared_ptr<generation> held_;  // that of the last scan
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
