#pragma once

#include "run/parse_session.hpp"

#include <augur/parser.hpp>

namespace augur::detail {

/// All that a parser and its copies share.
class engine {
 public:
  engine(automaton assembled, collection collected, const options& limits, const tuning& paths);

  /// Made at first use, as most parsers need only one.
  const linkage& linkage_for(scan_mode mode, bool records_tree = false);

  const program grammar;
  cache lookahead;
  std::vector<std::string_view> rule_names;  // by `rule_id`

 private:
  struct lazy_linkage {
    std::once_flag once;
    std::unique_ptr<linkage> made;
  };

  std::array<lazy_linkage, 4> linkages_;
};

text_map map_of(const input& given);

/// As the other `run_engine`. `shown` is `map_of` the input, and receives the repairs.
outcome run_engine(engine& assembled, const request& asked, text_map& shown, void* out);

/// Runs the typed code in `s`, from the start of its text. Null if it fails.
const char* run_typed(parse_session& s, void* out);

}  // namespace augur::detail
