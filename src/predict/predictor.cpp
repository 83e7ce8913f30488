#include "predict/predictor.hpp"

#include "predict/scan.hpp"

namespace augur::detail {
namespace {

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
  if (s.is_careful || s.meter.is_on) [[unlikely]] {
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
  return s.is_careful || s.meter.is_on ? scan_match_as<true>(s, asked, at, how)
                                       : scan_match_as<false>(s, asked, at, how);
}

skimmed_text skim(session& s, start_id start, const char* at, const frame* top, const skim_bounds& bounds) {
  using kind = skimmed_text::kind;
  const std::size_t work = s.spent.work;
  scan<goal::end, false> all{s, at, top, {}};
  all.keep_to(bounds);
  const std::uint32_t verdict = all.run(start);

  const bool is_sure = all.match_end() != nullptr && all.position() - all.match_end() <= bounds.slack
                       && verdict == edge::dead && !s.text.may_be_cut(all.position());
  s.text.parsed = is_sure ? all.match_end() : at;
  if (is_sure) return {kind::sure, all.match_end()};
  s.spent.work = work;  // or a text would meet the limit only because this was tried
  return {all.match_end() != nullptr ? kind::ambiguous : kind::stuck, all.position()};
}

bool may_match(session& s, start_id start, const char* at, const frame* top, failed_scans& earlier) {
  s.text.parsed = at;
  scan<goal::end, false, true> first{s, at, top, {}};
  first.search_with(earlier);
  const bool has_failed = first.run(start) == edge::dead && first.match_end() == nullptr;
  earlier.end_scan(at, has_failed);
  return !has_failed;
}

AUGUR_NOINLINE edge find_start(session& s, start_id start) {
  if (s.reader.held_generation() == nullptr) s.reader.attach(s.shared.current());
  if (const edge known = s.reader.known_start(start); known.bits != 0) return known;
  ++s.reader.misses;
  return s.shared.start(s, start);
}

}  // namespace augur::detail
