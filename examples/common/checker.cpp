#include "common/checker.hpp"

#include <algorithm>
#include <chrono>
#include <iomanip>
#include <span>
#include <vector>

namespace examples {
namespace {

constexpr int warm_passes = 5;

void print_usage(std::ostream& out, const language& about, const file_actions& actions) {
  out << "Usage: " << about.program << " [--tree | --time] FILE...\n"
      << about.summary << " Exits with 0 if all files " << (actions.run ? "run" : "parse") << ", else 1.\n\n"
      << "  FILE    a file, or - for standard input\n"
      << "  --tree  print each file's parse tree\n"
      << "  --time  load the files, then print MB/s for the first pass and the best later one\n"
      << "  --help  print this\n";
}

bool time_passes(const std::vector<augur::source>& files, const file_actions& actions) {
  std::size_t bytes = 0;
  for (const augur::source& file : files) bytes += file.text().size();
  bool all_parse = true;
  const auto pass = [&] {
    const auto start = std::chrono::steady_clock::now();
    for (const augur::source& file : files) all_parse = actions.check(file) && all_parse;
    const std::chrono::duration<double, std::micro> taken = std::chrono::steady_clock::now() - start;
    return static_cast<double>(bytes) / taken.count();
  };
  const double cold = pass();
  double warm = 0;
  for (int i = 0; i < warm_passes && all_parse; ++i) warm = std::max(warm, pass());
  if (all_parse)
    std::cout << std::fixed << std::setprecision(1) << "cold " << cold << "\nwarm " << warm << '\n';
  return all_parse;
}

struct command {
  std::vector<std::string> paths;
  std::string mistake;
  bool wants_help = false;
  bool wants_tree = false;
  bool wants_time = false;
};

command read_command(std::span<char*> arguments) {
  command given;
  bool only_paths = false;
  for (const std::string_view argument : arguments) {
    if (only_paths || !argument.starts_with('-') || argument == "-") {
      given.paths.emplace_back(argument);
    } else if (argument == "--") {
      only_paths = true;
    } else if (argument == "--help" || argument == "-h") {
      given.wants_help = true;
    } else if (argument == "--tree") {
      given.wants_tree = true;
    } else if (argument == "--time") {
      given.wants_time = true;
    } else {
      given.mistake = "unknown option " + std::string{argument};
    }
  }
  if (given.wants_tree && given.wants_time) given.mistake = "--tree and --time cannot be combined";
  if (given.paths.empty() && given.mistake.empty()) given.mistake = "no file given";
  return given;
}

}  // namespace

int run_checker(const language& about, const file_actions& actions, int argc, char** argv) {
  const command given = read_command(std::span{argv, static_cast<std::size_t>(argc)}.subspan(1));
  if (given.wants_help) {
    print_usage(std::cout, about, actions);
    return finish(true);
  }
  if (!given.mistake.empty()) {
    print_usage(std::cerr << about.program << ": " << given.mistake << '\n', about, actions);
    return 1;
  }
  const file_action& by_default = actions.run ? actions.run : actions.check;
  bool all_good = true;
  std::vector<augur::source> timed;
  for (const std::string& path : given.paths) {
    const augur::result<augur::source> file = load(path, about.stored);
    if (!succeeded(file)) {
      all_good = false;
    } else if (given.wants_time) {
      timed.push_back(*file);
    } else {
      all_good = (given.wants_tree ? actions.print_tree : by_default)(*file) && all_good;
    }
  }
  return finish(all_good && (!given.wants_time || time_passes(timed, actions)));
}

}  // namespace examples
