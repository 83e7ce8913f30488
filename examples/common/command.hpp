#pragma once

// The command line that the language examples share.

#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <vector>

namespace examples {

enum class task : std::uint8_t {
  check,
  help,
  tree,
  tree_dot,
  highlight,
  complete,
  all,
  forest_dot,
  time,
  // The rest use an inspector.
  ambiguities,
  trace,
  profile,
  coverage,
  lookahead_dot,
  html,
  ebnf,
  sets,
  analyse,
  warnings,
  generate,
  rule_dot,
};

struct command {
  task wanted = task::check;
  std::string value;
  std::uint64_t number = 0;  // the value, where it must be one
  bool repairs = false;
  std::vector<std::string> operands;
  std::vector<std::string> paths;
  std::string mistake;
};

/// `operands` names the words that must come before the files.
command read_command(std::span<const std::string> arguments, std::span<const std::string_view> operands = {});

void print_options(std::ostream& out);

}  // namespace examples
