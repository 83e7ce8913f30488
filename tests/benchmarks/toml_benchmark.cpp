#include "benchmarks/race.hpp"
#include "benchmarks/toml.hpp"

int main() {
  using namespace benchmarks;
  constexpr int rounds = 21;
  std::mt19937 dice{1};  // NOLINT(cert-msc51-cpp): each run has the same text
  const std::vector<std::string> files{random_toml(dice, 4'000'000)};
  const augur::parser<> plain = make_toml_parser(toml_style::as_specified);
  const augur::parser<> tokens = make_toml_parser(toml_style::with_tokens);
  const augur::parser<> values = make_toml_parser(toml_style::with_values);
  const std::vector<speeds> all =
      race("TOML", total_size(files), rounds,
           {timed("by hand", [&] { return is_toml(files.front()); }), from_cold(plain, files),
            timed("Augur, warm", [&] { return parses_all(plain, files); }),
            timed("Augur, with tokens", [&] { return parses_all(tokens, files); }),
            timed("Augur, with functions", [&] { return parses_all(values, files); }),
            timed("Augur, repairing", [&] { return parses_all(plain.repairing(), files); })});
  print_ratio("first pass / by hand", all[1], all[0]);
  print_ratio("warm / by hand", all[2], all[0]);
  print_ratio("with tokens / without", all[3], all[2]);
  print_ratio("with functions / by hand", all[4], all[0]);
  print_ratio("repairing / warm", all[5], all[2]);
  print_cache(plain, files);
}
