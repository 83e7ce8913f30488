#pragma once

// The static LL(*) analysis of Parr and Fisher: builds a decision's whole lookahead DFA before any input, by
// asking the cache for every edge that an input could take. It gives up where lookahead enters a rule for the
// third time, as the DFA then has no end. It assumes that queries answer independently, so it errs towards
// more lookahead.

#include "inspect/inspection.hpp"

namespace augur::detail {

struct lookahead_report {
  lookahead_kind kind = lookahead_kind::fixed;
  std::size_t k = 1;
  std::vector<bool> can_win;  // by alternative; sure only if `kind` is not `run_time`
};

id_vector<decision_id, lookahead_report> analyse_lookahead(const inspection& subject, std::size_t budget);

}  // namespace augur::detail
