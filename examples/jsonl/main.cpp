// Reads JSON Lines of any length, one record at a time.

#include "common/files.hpp"
#include "json/grammar.hpp"

#include <augur/stream.hpp>

#include <chrono>
#include <fstream>
#include <span>

namespace {

constexpr std::string_view usage =
    "Usage: augur-jsonl [--count] FILE...\n"
    "Prints each record of JSON Lines files compactly, or with --count how many there are; - is standard "
    "input.\n"
    "A bad line is reported and skipped, and the exit status is then 1.\n";

/// A line on the terminal that is rewritten a few times a second.
class progress_line {
 public:
  explicit progress_line(bool is_wanted) : is_wanted_(is_wanted && examples::is_terminal(stderr)) {}

  void update(std::size_t records, std::size_t bytes) {
    if (!is_wanted_ || clock::now() < due_) return;
    due_ = clock::now() + period;
    std::cerr << '\r' + std::to_string(records) + " records, " + std::to_string(bytes / 1'000'000) + " MB";
    is_shown_ = true;
  }

  void erase() {
    if (std::exchange(is_shown_, false)) std::cerr << "\r\x1B[K";
  }

 private:
  using clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds period{200};

  bool is_wanted_;
  bool is_shown_ = false;
  clock::time_point due_ = clock::now() + period;
};

bool read_records(std::istream& in, const std::string& name, bool only_counts) {
  static const augur::parser<json::value> line = json::make_line_parser();
  auto records = augur::parse_stream(line, in, {.name = name, .skip = " \t\r\n", .resume_after = "\n"});
  progress_line progress{only_counts || !examples::is_terminal(stdout)};
  std::size_t count = 0;
  bool all_good = true;
  std::string compact;
  for (const augur::result<json::value>& record : records) {
    if (!record) {
      progress.erase();
      all_good = examples::succeeded(record);
      continue;
    }
    progress.update(++count, records.position());
    if (only_counts) continue;
    compact.clear();
    json::print(*record, compact);
    if (!(std::cout << compact << '\n')) break;
  }
  progress.erase();
  if (only_counts) std::cout << count << '\n';
  return all_good;
}

bool read_file(const std::string& path, bool only_counts) {
  if (path == "-") return read_records(std::cin, "<stdin>", only_counts);
  std::ifstream file{examples::path_of(path), std::ios::binary};
  file.peek();
  if (!file.fail()) return read_records(file, path, only_counts);
  examples::succeeded(examples::load(path));  // which says why it cannot be read
  return false;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments = examples::start(argc, argv);
  std::ios::sync_with_stdio(false);  // or standard input comes a byte at a time
  const std::string_view first = arguments.empty() ? std::string_view{} : arguments[0];
  const bool only_counts = first == "--count";
  const auto paths = std::span{arguments}.subspan(only_counts ? 1 : 0);
  if (first == "--help" || paths.empty()) {
    (first == "--help" ? std::cout : std::cerr) << usage;
    return examples::finish(first == "--help");
  }
  bool all_good = true;
  for (const std::string& path : paths) all_good = read_file(path, only_counts) && all_good;
  return examples::finish(all_good);
}
