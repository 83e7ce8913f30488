#pragma once

#include "dot/syntax.hpp"

#include <augur/parser.hpp>

namespace dot {

/// What decides between `->` and `--`.
struct state {
  bool is_directed = false;
};

/// A file in the DOT language, which holds any number of graphs.
augur::parser<std::vector<graph>, state> make_parser(const augur::options& limits = {});

}  // namespace dot
