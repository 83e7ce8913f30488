// Runs the library on one case, and holds what it gives against the ruling.
#pragma once

#include <augur/tree.hpp>
#include <optional>
#include <string>

#include "judge.hpp"
#include "translate.hpp"

namespace derivations {

using disagreement = std::optional<std::string>;

struct test_case {
  std::string text;
  oracle::extent wanted;
  oracle::parse_state start;
  ruling expected;
};

std::string describe(const test_case& c, const std::string& judge, const std::string& library);

disagreement check_result(const test_case& c, const augur::result<std::string>& result,
                          const oracle::call_log& log, oracle::parse_state final_state);

/// As an evaluation has it.
std::string spelled(const augur::parse_tree& tree);

/// `log` is the one that the parser writes to.
disagreement check_parse(const test_case& c, const tested_parser& parser, oracle::call_log& log);
disagreement check_tree(const test_case& c, const tested_parser& parser, oracle::call_log& log);

}  // namespace derivations
