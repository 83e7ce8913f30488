#include "common/command.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <iomanip>
#include <ostream>

namespace examples {
namespace {

enum class files : std::uint8_t { needed, optional, refused };

struct option {
  std::string_view spelling;
  task wanted;
  files takes;
  std::string_view help;

  [[nodiscard]] std::string_view name() const { return spelling.substr(0, spelling.find('=')); }
};

// clang-format off
constexpr std::array all_options{
    option{"--tree",            task::tree,          files::needed,   "print each file's parse tree"},
    option{"--tree-dot",        task::tree_dot,      files::needed,   "the same as Graphviz DOT"},
    option{"--highlight",       task::highlight,     files::needed,   "print each file in colour, even one with errors"},
    option{"--complete=OFFSET", task::complete,      files::needed,   "print what may come at that byte, and the offset from which it would stand"},
    option{"--all",             task::all,           files::needed,   "print how many parses each file has, and the first few trees"},
    option{"--forest-dot",      task::forest_dot,    files::needed,   "print them all, shared, as Graphviz DOT"},
    option{"--time",            task::time,          files::needed,   "load the files, then print MB/s for the first pass and the best later one"},
    option{"--ambiguities",     task::ambiguities,   files::needed,   "print where the files can be parsed in more than one way"},
    option{"--trace",           task::trace,         files::needed,   "print each rule entered and each choice made"},
    option{"--profile",         task::profile,       files::needed,   "print what each decision cost, the costliest first"},
    option{"--coverage",        task::coverage,      files::needed,   "print the alternatives that the files never took"},
    option{"--lookahead-dot=N", task::lookahead_dot, files::needed,   "print decision N's lookahead DFA after the files, as DOT"},
    option{"--html",            task::html,          files::optional, "print a page of railroad diagrams, with the profile of any files"},
    option{"--ebnf",            task::ebnf,          files::refused,  "print the grammar"},
    option{"--sets",            task::sets,          files::refused,  "print FIRST, FOLLOW and SELECT sets"},
    option{"--analyse",         task::analyse,       files::refused,  "print the lookahead that each decision needs"},
    option{"--warnings",        task::warnings,      files::refused,  "print what may be wrong with the grammar"},
    option{"--generate=N",      task::generate,      files::refused,  "print a valid text, from seed N"},
    option{"--rule-dot=RULE",   task::rule_dot,      files::refused,  "print a rule's ATN as DOT"},
    option{"--help",            task::help,          files::optional, "print this"},
};
// clang-format on

/// Returns what is wrong, if anything is.
std::string read_value(const option& chosen, std::string_view argument, command& given) {
  const bool has_value = argument.size() > chosen.name().size();
  if (has_value != (chosen.name() != chosen.spelling)) return "write " + std::string{chosen.spelling};
  given.value = argument.substr(std::min(argument.size(), chosen.name().size() + 1));
  if (!chosen.spelling.ends_with("=N") && !chosen.spelling.ends_with("=OFFSET")) return {};
  const char* const end = given.value.data() + given.value.size();
  const auto [stop, fault] = std::from_chars(given.value.data(), end, given.number);
  return fault == std::errc{} && stop == end ? "" : std::string{chosen.name()} + " takes a number";
}

std::string check_files(const option* chosen, const command& given) {
  const files takes = chosen != nullptr ? chosen->takes : files::needed;
  if (given.repairs && given.wanted > task::highlight)
    return "--repair and " + std::string{chosen->name()} + " cannot be combined";
  if (takes == files::refused && !given.paths.empty()) return std::string{chosen->name()} + " takes no file";
  return takes == files::needed && given.paths.empty() ? "no file given" : "";
}

}  // namespace

command read_command(std::span<const std::string> arguments, std::span<const std::string_view> operands) {
  command given;
  const option* chosen = nullptr;
  bool only_paths = false;
  for (const std::string_view argument : arguments) {
    const auto* const known =
        std::ranges::find(all_options, argument.substr(0, argument.find('=')), &option::name);
    if (only_paths || !argument.starts_with('-') || argument == "-") {
      (given.operands.size() < operands.size() ? given.operands : given.paths).emplace_back(argument);
    } else if (argument == "--") {
      only_paths = true;
    } else if (argument == "--repair") {
      given.repairs = true;
    } else if (argument == "--help" || argument == "-h") {
      return {.wanted = task::help, .value = {}, .operands = {}, .paths = {}, .mistake = {}};
    } else if (known == all_options.end()) {
      given.mistake = "unknown option " + std::string{argument};
    } else if (chosen != nullptr && chosen != known) {
      given.mistake =
          std::string{chosen->name()} + " and " + std::string{known->name()} + " cannot be combined";
    } else if (given.mistake.empty()) {
      chosen = known;
      given.wanted = known->wanted;
      given.mistake = read_value(*known, argument, given);
    }
  }
  if (given.mistake.empty() && given.operands.size() < operands.size())
    given.mistake = "no " + std::string{operands[given.operands.size()]} + " given";
  if (given.mistake.empty()) given.mistake = check_files(chosen, given);
  return given;
}

void print_options(std::ostream& out) {
  const auto line = [&](std::string_view spelling, std::string_view help) {
    out << "  " << std::left << std::setw(19) << spelling << help << '\n';
  };
  line("FILE", "a file, or - for standard input");
  line("--repair", "go on after a syntax error, to report them all; also with --tree");
  for (const option& each : all_options) line(each.spelling, each.help);
}

}  // namespace examples
