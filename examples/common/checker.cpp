#include "common/checker.hpp"

#include "common/highlight.hpp"
#include "common/tools.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iomanip>
#include <limits>

namespace examples {
namespace {

constexpr int warm_passes = 5;

void print_usage(std::ostream& out, const language& about, bool runs_files) {
  out << "Usage: " << about.program << " [OPTION]";
  for (const std::string_view each : about.operands) out << ' ' << each;
  out << " FILE...\n"
      << about.summary << " Exits with 0 if all files " << (runs_files ? "run" : "parse") << ", else 1.\n\n";
  print_options(out);
}

class checker {
 public:
  checker(const language& about, const file_actions& actions, const command& given)
      : about_(about), actions_(actions), given_(given) {
    if (given.wanted > task::time) look_.emplace(actions.inspect());
    if (given.wanted == task::highlight) colours_.emplace(actions.inspect());
  }

  bool run() {
    bool all_good = true;
    std::vector<augur::source> timed;
    for (const std::string& path : given_.paths) {
      const augur::result<augur::source> file = load(path, about_.stored);
      if (file && given_.wanted == task::time) {
        timed.push_back(*file);
      } else {
        all_good = succeeded(file) && process(*file) && all_good;
      }
    }
    if (given_.wanted == task::time) return all_good && time_passes(timed);
    return (!look_ || inspect_grammar(*look_, given_, about_.program)) && all_good;
  }

 private:
  bool process(const augur::source& stored) {
    if (given_.wanted == task::complete) return print_completions(stored);
    const std::optional<augur::source> file = translated(stored);
    if (!file) return false;
    if (colours_) return highlight(*file);
    if (look_) return inspect_file(*look_, given_, *file);
    if (given_.wanted == task::tree || given_.wanted == task::tree_dot) return print_tree(*file);
    if (given_.wanted == task::all || given_.wanted == task::forest_dot)
      return actions_.print_forest(*file, given_.wanted == task::forest_dot);
    return given_.wanted == task::check && actions_.run && !given_.repairs
               ? actions_.run(*file)
               : actions_.check(*file, given_.repairs);
  }

  [[nodiscard]] std::optional<augur::source> translated(const augur::source& stored) const {
    return actions_.translate ? actions_.translate(stored) : stored;
  }

  [[nodiscard]] bool highlight(const augur::source& file) const {
    const augur::result<augur::parse_tree> parsed = actions_.tree(file, true, {.leaves = true});
    std::cout << (parsed || parsed.is_recovered() ? colours_->paint(parsed.recovered_value())
                                                  : harmless(file.text()));
    return succeeded(parsed);
  }

  [[nodiscard]] bool print_completions(const augur::source& stored) const {
    if (given_.number > stored.text().size()) {
      std::cerr << stored.name() << ": error: the offset is beyond its " << stored.text().size()
                << " bytes\n";
      return false;
    }
    const auto cursor = static_cast<std::size_t>(given_.number);
    const std::optional<augur::source> before =
        translated(augur::source::from_string(std::string{stored.text().substr(0, cursor)}, stored.name(),
                                              augur::encoding::bytes)
                       .value());
    if (!before) return false;
    const std::vector<augur::completion> offers = actions_.complete(before->text());
    for (const augur::completion& each : offers) {
      std::cout << cursor - (before->text().size() - each.from) << ' '
                << (each.name.empty() ? harmless(each.text, "") : '<' + each.name + '>') << '\n';
    }
    return !offers.empty() || actions_.check(*before, false);
  }

  [[nodiscard]] bool print_tree(const augur::source& file) const {
    const augur::result<augur::parse_tree> parsed = actions_.tree(file, given_.repairs, {});
    if (parsed || parsed.is_recovered()) {
      const augur::parse_tree& tree = parsed.recovered_value();
      std::cout << (given_.wanted == task::tree ? tree.to_sexpr() + '\n' : tree.to_dot());
    }
    return succeeded(parsed);
  }

  bool time_passes(const std::vector<augur::source>& files) {
    std::size_t bytes = 0;
    for (const augur::source& file : files) bytes += file.text().size();
    bool all_parse = true;
    const auto pass = [&] {
      const auto start = std::chrono::steady_clock::now();
      for (const augur::source& file : files) all_parse = process(file) && all_parse;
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

  const language& about_;
  const file_actions& actions_;
  const command& given_;
  std::optional<augur::inspector> look_;
  std::optional<highlighter> colours_;
};

}  // namespace

void print_count(const augur::source& file, double count) {
  constexpr double most_exact = 0x1p53;
  std::cout << file.name() << ": ";
  if (std::isinf(count)) {
    std::cout << "infinitely many";
  } else if (count <= most_exact) {
    std::cout << static_cast<std::uint64_t>(count);
  } else {
    std::cout << (count == std::numeric_limits<double>::max() ? "over " : "about ") << std::setprecision(3)
              << count;
  }
  std::cout << (count == 1 ? " parse\n" : " parses\n");
}

std::optional<int> answer_usage(const language& about, const command& given, bool runs_files) {
  if (given.wanted == task::help) {
    print_usage(std::cout, about, runs_files);
    return finish(true);
  }
  if (given.mistake.empty()) return std::nullopt;
  print_usage(std::cerr << about.program << ": " << given.mistake << '\n', about, runs_files);
  return 1;
}

int run_command(const language& about, const file_actions& actions, const command& given) {
  return finish(checker{about, actions, given}.run());
}

int run_checker(const language& about, const file_actions& actions, int argc, char** argv) {
  const command given = read_command(start(argc, argv), about.operands);
  if (const std::optional<int> status = answer_usage(about, given, actions.run != nullptr)) return *status;
  return run_command(about, actions, given);
}

}  // namespace examples
