#include "common/files.hpp"
#include "json/grammar.hpp"

namespace {

bool print_file(const augur::parser<json::value>& parser, const std::string& path) {
  const auto file = examples::load(path);
  if (!examples::succeeded(file)) return false;
  const auto parsed = parser.parse(*file);
  if (!examples::succeeded(parsed)) return false;
  std::string compact;
  json::print(*parsed, compact);
  std::cout << compact << '\n';
  return true;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments = examples::start(argc, argv);
  const bool wants_help = arguments.size() == 1 && arguments[0] == "--help";
  if (arguments.empty() || wants_help) {
    (wants_help ? std::cout : std::cerr)
        << "Usage: augur-json FILE...\nPrints each JSON file compactly; - is standard input.\n";
    return examples::finish(wants_help);
  }
  const augur::parser<json::value> parser = json::make_parser();
  bool all_good = true;
  for (const std::string& path : arguments) all_good = print_file(parser, path) && all_good;
  return examples::finish(all_good);
}
