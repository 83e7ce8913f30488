#include "common/files.hpp"
#include "csv/grammar.hpp"
#include "csv/separator.hpp"
#include "json/value.hpp"

#include <optional>
#include <span>

namespace {

constexpr std::string_view usage = R"(Usage: augur-csv [OPTION]... FILE...
Prints each row as a JSON array of strings. Exits with 0 if all files parse, else 1.

  FILE            a file, or - for standard input
  --separator=C   one ASCII character, or tab; without this, it is found from each file
  --windows-1252  read files that have no byte-order mark as Windows-1252, not UTF-8
  --help          print this
)";

struct command {
  bool wants_help = false;
  std::optional<char> separator;
  augur::encoding stored = augur::encoding::unicode;
  std::vector<std::string> paths;
  std::string mistake;
};

std::optional<char> separator_named(std::string_view name) {
  if (name == "tab" || name == "\t") return '\t';
  if (name.size() == 1 && name[0] >= ' ' && name[0] <= '~' && name[0] != '"') return name[0];
  return std::nullopt;
}

command read_command(std::span<const std::string> arguments) {
  constexpr std::string_view separator_option = "--separator=";
  command given;
  bool only_paths = false;
  for (const std::string_view argument : arguments) {
    if (only_paths || !argument.starts_with('-') || argument == "-") {
      given.paths.emplace_back(argument);
    } else if (argument == "--") {
      only_paths = true;
    } else if (argument == "--help" || argument == "-h") {
      given.wants_help = true;
    } else if (argument == "--windows-1252") {
      given.stored = augur::encoding::windows_1252;
    } else if (argument.starts_with(separator_option) || argument == "--separator") {
      given.separator = separator_named(argument.substr(std::min(argument.size(), separator_option.size())));
      if (!given.separator)
        given.mistake = "write --separator=C, with tab or one ASCII character but a quote";
    } else {
      given.mistake = "unknown option " + std::string{argument};
    }
  }
  if (given.mistake.empty() && given.paths.empty()) given.mistake = "no file given";
  return given;
}

void print_row(const csv::row& fields) {
  json::array items;
  items.reserve(fields.size());
  for (const std::string& field : fields) items.emplace_back(field);
  std::string line;
  json::print(json::value{std::move(items)}, line);
  std::cout << line << '\n';
}

bool print_file(const command& given, const std::string& path) {
  const auto file = examples::load(path, given.stored);
  if (!examples::succeeded(file)) {
    if (file.error().kind == augur::error_kind::encoding && given.stored == augur::encoding::unicode) {
      std::cerr << "note: if it was saved as Windows-1252, give --windows-1252\n";
    }
    return false;
  }
  const auto separator = given.separator ? *given.separator : csv::find_separator(*file);
  if (const auto* const doubt = std::get_if<augur::diagnostic>(&separator)) {
    examples::report(*doubt);
    return false;
  }
  const auto rows = csv::make_parser(std::get<char>(separator)).parse(*file);
  if (!examples::succeeded(rows)) return false;
  for (const csv::row& fields : *rows) print_row(fields);
  return true;
}

}  // namespace

int main(int argc, char** argv) {
  const command given = read_command(examples::start(argc, argv));
  if (given.wants_help) {
    std::cout << usage;
    return examples::finish(true);
  }
  if (!given.mistake.empty()) {
    std::cerr << "augur-csv: " << given.mistake << '\n' << usage;
    return 1;
  }
  bool all_good = true;
  for (const std::string& path : given.paths) all_good = print_file(given, path) && all_good;
  return examples::finish(all_good);
}
