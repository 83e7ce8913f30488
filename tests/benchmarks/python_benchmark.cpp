#include "benchmarks/peer_process.hpp"
#include "benchmarks/race.hpp"
#include "python/grammar.hpp"

#include <augur/tree.hpp>

#include <algorithm>
#include <iostream>

int main(int argc, char** argv) {
  using namespace benchmarks;
  constexpr int rounds = 8;
  const std::string folder = std::string{argc > 3 ? argv[1] : ""} + "/python";
  const std::vector<std::string> files = read_files(folder);
  if (files.empty()) {
    std::cout << "Skipped: set the option corpora to the folder that tests/corpora/fetch filled.\n";
    return skipped;
  }
  const augur::parser<> parser = python::make_parser();
  const peer_process peer{{argv[2], argv[3], folder}};
  const auto build_trees = [&] {
    return std::ranges::all_of(files, [&](const std::string& text) {
      return static_cast<bool>(augur::parse_to_tree(parser, text));
    });
  };
  const std::vector<speeds> all =
      race("Python: " + std::to_string(files.size()) + " files", total_size(files), rounds,
           {{"ast.parse", [&] { return peer.seconds_for_a_pass(); }},
            from_cold(parser, files),
            timed("Augur, warm", [&] { return parses_all(parser, files); }),
            timed("Augur, warm, building trees", build_trees)});
  print_ratio("first pass / ast.parse", all[1], all[0]);
  print_ratio("warm / ast.parse", all[2], all[0]);
  print_ratio("building trees / ast.parse", all[3], all[0]);
  print_cache(parser, files);
}
