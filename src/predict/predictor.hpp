#pragma once

#include "predict/session.hpp"

namespace augur::detail {

class failed_scans;

/// How a scan may end.
struct scan_manner {
  bool hands_over = true;    // with `edge::too_costly`
  bool has_twins = false;    // among the frames
  bool stops_early = false;  // a match need not be the longest
  bool is_exact = false;     // no frames are summarised
};

/// The alternative to take at a decision, under the calls from `top` on; or one of `edge`'s other verdicts.
std::uint32_t scan_choice(session& s, start_id start, const char* at, const frame* top);
std::uint32_t scan_choice(session& s, start_id start, const char* at, const frame* top, scan_manner how);

/// Runs the DFA of a token or lookahead. Gives `edge::dead` and the end of its match, which may be null; or
/// another verdict.
reply scan_match(session& s, query_id asked, const char* at, scan_manner how);

struct skimmed_text {
  enum class kind : std::uint8_t { sure, ambiguous, stuck };
  kind is;
  const char* end;  // of the match if that is sure, and else of the scan

  [[nodiscard]] bool is_sure() const { return is == kind::sure; }
};

struct skim_bounds {
  const char* limit = nullptr;               // soon after which it gives up
  std::vector<const char*>* ends = nullptr;  // if given, it goes on past each, and is sure at the last
  std::ptrdiff_t slack = 0;                  // how far behind that a derivation may fail
};

/// Follows all the derivations of a machine at once, to find where it ends. That is sure if none goes on past
/// the first end at which the calls from `top` on can take the next byte. It gives up wherever it might be
/// costly.
skimmed_text skim(session& s, start_id start, const char* at, const frame* top,
                  const skim_bounds& bounds = {});

/// False if no prefix of the text from `at` on can match. `top` must take any byte.
bool may_match(session& s, start_id start, const char* at, const frame* top, failed_scans& earlier);

/// The first edge of a scan, where the reader does not know it.
edge find_start(session& s, start_id start);

}  // namespace augur::detail
