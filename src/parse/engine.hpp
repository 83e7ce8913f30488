#pragma once

#include "run/parse_session.hpp"

#include <augur/parser.hpp>

namespace augur::detail {

class unfolding;

/// All that a parser and its copies share.
class engine {
 public:
  /// Made at first use, as most parsers need few of these.
  template <class T>
  class lazy {
   public:
    const T& get(auto make) {
      std::call_once(once_, [&] { made_ = make(); });
      return *made_;
    }

   private:
    std::once_flag once_;
    std::shared_ptr<const T> made_;
  };

  engine(automaton assembled, collection collected, const options& limits, const tuning& paths);

  const linkage& linkage_for(scan_mode mode, linkage_kind kind = linkage_kind::plain);

  const program grammar;
  cache lookahead;
  std::vector<std::string_view> rule_names;   // by `rule_id`
  std::array<lazy<unfolding>, 3> unfoldings;  // for forests

 private:
  std::array<std::array<lazy<linkage>, 3>, 2> linkages_;
};

text_map map_of(const input& given);

/// As the other `run_engine`. `shown` is `map_of` the input, and receives the repairs.
outcome run_engine(engine& assembled, const request& asked, text_map& shown, void* out);

/// Runs the typed code in `s`, from the start of its text. Null if it fails.
const char* run_typed(parse_session& s, void* out);

}  // namespace augur::detail
