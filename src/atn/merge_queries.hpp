#pragma once

#include <augur/detail/atn/network.hpp>
#include <augur/detail/host.hpp>

namespace augur::detail {

/// For each query, the first that always gives the same answer. Those that are written alike then ask as one,
/// so that alternatives which share a token stay in step.
id_vector<query_id, query_id> merge_queries(const network& net);

}  // namespace augur::detail
