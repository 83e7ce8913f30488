#include "benchmarks/json_contestants.hpp"
#include "benchmarks/race.hpp"
#include "json/grammar.hpp"

#include <algorithm>
#include <iostream>

namespace {

using namespace benchmarks;

constexpr int rounds = 60;

contestant on(const std::string& text, std::string name, bool (*work)(const std::string&)) {
  return timed(std::move(name), [&text, work] { return work(text); });
}

void race_validators(const std::string& name, const std::string& text) {
  std::vector<contestant> field{on(text, "Augur", augur_validates),
                                on(text, "Augur, static", static_augur_validates),
                                on(text, "Spirit X3", x3_validates)};
#ifdef HAS_PEGTL
  field.push_back(on(text, "PEGTL", pegtl_validates));
#endif
  const auto combinator_libraries = static_cast<std::ptrdiff_t>(field.size());
#ifdef HAS_RAPIDJSON
  field.push_back(on(text, "RapidJSON", rapidjson_validates));
#endif
#ifdef HAS_SIMDJSON
  field.push_back(on(text, "simdjson, building its tree", simdjson_builds));
#endif
  const std::vector<speeds> all = race("Validating " + name, text.size(), rounds, field);
  const speeds& faster = *std::ranges::max_element(all.begin() + 2, all.begin() + combinator_libraries, {},
                                                   [](const speeds& each) { return std::ranges::max(each); });
  print_ratio("Augur / the faster combinator library", all[0], faster);
  print_ratio("Augur, static / the faster combinator library", all[1], faster);
}

void race_builders(const std::string& name, const std::string& text) {
  const augur::parser<json::value> parser = json::make_parser();
  std::vector<contestant> field{timed("Augur", [&] { return static_cast<bool>(parser.parse(text)); })};
#ifdef HAS_NLOHMANN
  field.push_back(on(text, "nlohmann", nlohmann_builds));
#endif
#ifdef HAS_RAPIDJSON
  field.push_back(on(text, "RapidJSON", rapidjson_builds));
#endif
#ifdef HAS_SIMDJSON
  field.push_back(on(text, "simdjson", simdjson_builds));
#endif
  const std::vector<speeds> all =
      race("Building and freeing the value of " + name, text.size(), rounds / 2, field);
  if (field.size() > 1) print_ratio("Augur / " + field[1].name, all[0], all[1]);
}

}  // namespace

int main(int argc, char** argv) {
  for (const std::string name : {"twitter.json", "citm_catalog.json", "canada.json"}) {
    const std::vector<std::string> found =
        read_files(std::string{argc > 1 ? argv[1] : ""} + "/json-bench/" + name);
    if (found.empty()) {
      std::cout << "Skipped: set the option test_data to the folder that holds json-bench.\n";
      return skipped;
    }
    race_validators(name, found.front());
    race_builders(name, found.front());
#ifdef HAS_ANTLR
    race("ANTLR's C++ runtime on " + name, found.front().size(), 3,
         {on(found.front(), "ANTLR, building its tree", antlr_builds)});
#endif
  }
}
