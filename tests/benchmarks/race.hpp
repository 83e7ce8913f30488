#pragma once

// Runs contestants in turn, round after round, so that the machine's noise falls on all of them alike.

#include <augur/parser.hpp>

#include <functional>
#include <string>
#include <vector>

namespace benchmarks {

/// Meson's exit status for a test or benchmark that could not be run.
inline constexpr int skipped = 77;

struct contestant {
  std::string name;
  std::function<double()> run;  // returns the seconds taken
};

/// `work` returns whether it got the right result; if not, the benchmark ends with an error.
double seconds_for(const std::function<bool()>& work);

contestant timed(std::string name, std::function<bool()> work);

/// One contestant's MB/s in each round.
using speeds = std::vector<double>;

/// Prints each contestant's best and median speed.
std::vector<speeds> race(const std::string& title, std::size_t bytes, int rounds,
                         const std::vector<contestant>& field);

/// Of this process so far.
double peak_resident_bytes();

/// That of the best rounds; then the median of the ratios within a round, and their quartiles.
void print_ratio(const std::string& what, const speeds& subject, const speeds& peer);

/// The files under `folder`, in order of name, or the file itself. Empty if there is none.
std::vector<std::string> read_files(const std::string& path);

std::size_t total_size(const std::vector<std::string>& texts);

bool parses_all(const augur::parser<>& parser, const std::vector<std::string>& texts);

/// Empties the cache before each round.
contestant from_cold(const augur::parser<>& parser, const std::vector<std::string>& texts);

/// The cache's size after one pass from empty, and the most work for each byte that any text then needed.
void print_cache(const augur::parser<>& parser, const std::vector<std::string>& texts);

}  // namespace benchmarks
