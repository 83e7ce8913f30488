#include "benchmarks/peer_process.hpp"
#include "benchmarks/race.hpp"
#include "java/grammar.hpp"

#include <augur/forest.hpp>

#include <algorithm>
#include <future>
#include <iostream>

namespace {

using namespace benchmarks;

constexpr int rounds = 10;

void race_javac(const augur::parser<>& parser, const std::vector<std::string>& files,
                const peer_process& javac) {
  const augur::parser<> repairing = java::make_parser().repairing();  // with a cache that is never emptied
  const auto build_trees = [&] {
    return std::ranges::all_of(files, [&](const std::string& text) {
      return static_cast<bool>(augur::parse_to_tree(parser, text));
    });
  };
  const auto build_forests = [&] {
    return std::ranges::all_of(
        files, [&](const std::string& text) { return static_cast<bool>(augur::parse_all(parser, text)); });
  };
  const std::vector<speeds> all =
      race("Java: " + std::to_string(files.size()) + " files", total_size(files), rounds,
           {{"javac's parser, warm", [&] { return javac.seconds_for_a_pass(); }},
            from_cold(parser, files),
            timed("Augur, warm", [&] { return parses_all(parser, files); }),
            timed("Augur, warm, building trees", build_trees),
            timed("Augur, warm, building forests", build_forests),
            timed("Augur, warm, repairing", [&] { return parses_all(repairing, files); })});
  print_ratio("first pass / javac", all[1], all[0]);
  print_ratio("warm / javac", all[2], all[0]);
  print_ratio("building trees / javac", all[3], all[0]);
  print_ratio("building forests / javac", all[4], all[0]);
  print_ratio("repairing / warm", all[5], all[2]);
  print_cache(parser, files);
}

void race_threads(const augur::parser<>& parser, const std::vector<std::string>& files) {
  const auto parse_all = [&] { return parses_all(parser, files); };
  const auto beside = [&](const augur::parser<>& other_parser) {
    std::future<bool> other = std::async(std::launch::async, [&] { return parses_all(other_parser, files); });
    return parse_all() && other.get();
  };
  // Two threads that share nothing show what the machine's second core is worth.
  const augur::parser<> second = java::make_parser();
  const std::vector<speeds> all = race("Java twice over, on one warm parser", 2 * total_size(files), rounds,
                                       {timed("one thread",
                                              [&] {
                                                const bool first = parse_all();
                                                return parse_all() && first;
                                              }),
                                        timed("two threads", [&] { return beside(parser); }),
                                        timed("two threads, a parser each", [&] { return beside(second); })});
  print_ratio("two threads / one", all[1], all[0]);
  print_ratio("a parser each / one", all[2], all[0]);
}

void race_start_up(const augur::parser<>& parser, const std::vector<std::string>& files) {
  constexpr std::ptrdiff_t small_size = 20'000;
  constexpr double warm_bytes = 5e6;
  const std::string& small = *std::ranges::min_element(
      files, {}, [](const std::string& text) { return std::abs(std::ssize(text) - small_size); });
  const double share = warm_bytes / static_cast<double>(total_size(files));
  const std::vector<speeds> all =
      race("Java's start-up, counted as 5 MB", static_cast<std::size_t>(warm_bytes), rounds,
           {timed("assembling, and parsing a 20 KB file",
                  [&] { return static_cast<bool>(java::make_parser().parse(small)); }),
            {"parsing 5 MB warm",
             [&] { return share * seconds_for([&] { return parses_all(parser, files); }); }}});
  print_ratio("start-up's time / that of 5 MB warm", all[1], all[0]);
}

}  // namespace

int main(int argc, char** argv) {
  const std::string folder = std::string{argc > 2 ? argv[1] : ""} + "/java";
  const std::vector<std::string> files = read_files(folder);
  if (files.empty()) {
    std::cout << "Skipped: set the option corpora to the folder that tests/corpora/fetch filled.\n";
    return skipped;
  }
  const augur::parser<> parser = java::make_parser();
  race_javac(parser, files, peer_process{{"java", "-Xms4g", argv[2], folder}});
  race_threads(parser, files);
  race_start_up(parser, files);
}
