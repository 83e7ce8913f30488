#pragma once

#include "run/linkage.hpp"

#include <augur/parser.hpp>

namespace augur::detail {

/// All that a parser and its copies share.
class engine {
 public:
  engine(rule_body start, const options& limits, const tuning& paths);

  /// Made at first use, as most parsers need only one.
  const linkage& linkage_for(const request& asked);

  const program grammar;
  cache lookahead;
  std::vector<std::string_view> rule_names;

 private:
  struct lazy_linkage {
    std::once_flag once;
    std::unique_ptr<linkage> made;
  };

  std::array<lazy_linkage, 4> linkages_;
};

/// A session that may be building a tree.
class recording_session : public session {
 public:
  using session::session;
  tree_recorder* tree = nullptr;
};

}  // namespace augur::detail
