#include "benchmarks/race.hpp"

#include <sys/resource.h>

#include <augur/source.hpp>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iomanip>
#include <iostream>
#include <set>
#include <stdexcept>

namespace benchmarks {

namespace {

/// The second is the median, and the fourth the largest.
double quartile(std::vector<double> values, std::size_t number) {
  std::ranges::sort(values);
  return values[((values.size() - 1) * number + 2) / 4];
}

}  // namespace

double seconds_for(const std::function<bool()>& work) {
  const auto start = std::chrono::steady_clock::now();
  if (!work()) throw std::runtime_error{"a contestant got the wrong result"};
  return std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
}

contestant timed(std::string name, std::function<bool()> work) {
  return {std::move(name), [work = std::move(work)] { return seconds_for(work); }};
}

std::vector<speeds> race(const std::string& title, std::size_t bytes, int rounds,
                         const std::vector<contestant>& field) {
  std::vector<speeds> all(field.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < field.size(); ++i)
      all[i].push_back(static_cast<double>(bytes) / 1e6 / field[i].run());
  }
  std::cout << '\n' << title << '\n' << std::fixed << std::setprecision(1);
  for (std::size_t i = 0; i < field.size(); ++i) {
    std::cout << "  " << std::left << std::setw(44) << field[i].name << std::right << std::setw(9)
              << quartile(all[i], 4) << " MB/s   median " << quartile(all[i], 2) << '\n';
  }
  return all;
}

double peak_resident_bytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return static_cast<double>(usage.ru_maxrss);
#else
  return static_cast<double>(usage.ru_maxrss) * 1024;
#endif
}

void print_ratio(const std::string& what, const speeds& subject, const speeds& peer) {
  std::vector<double> ratios(subject.size());
  std::ranges::transform(subject, peer, ratios.begin(), std::divides{});
  std::cout << "  " << std::left << std::setw(44) << what << std::right << std::setw(9) << std::fixed
            << std::setprecision(2) << quartile(subject, 4) / quartile(peer, 4) << " x      median "
            << quartile(ratios, 2) << " (" << quartile(ratios, 1) << " to " << quartile(ratios, 3) << ")\n"
            << std::flush;
}

std::vector<std::string> read_files(const std::string& path) {
  namespace fs = std::filesystem;
  std::set<fs::path> names;
  if (fs::is_regular_file(path)) names.insert(path);
  if (fs::is_directory(path)) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator{path}) {
      if (entry.is_regular_file()) names.insert(entry.path());
    }
  }
  std::vector<std::string> texts;
  texts.reserve(names.size());
  for (const fs::path& name : names)
    texts.emplace_back(augur::source::from_file(name.string(), augur::encoding::bytes)->text());
  return texts;
}

std::size_t total_size(const std::vector<std::string>& texts) {
  std::size_t bytes = 0;
  for (const std::string& text : texts) bytes += text.size();
  return bytes;
}

bool parses_all(const augur::parser<>& parser, const std::vector<std::string>& texts) {
  return std::ranges::all_of(texts,
                             [&](const std::string& text) { return static_cast<bool>(parser.parse(text)); });
}

contestant from_cold(const augur::parser<>& parser, const std::vector<std::string>& texts) {
  return {"Augur, first pass", [&] {
            parser.clear_cache();
            return seconds_for([&] { return parses_all(parser, texts); });
          }};
}

void print_cache(const augur::parser<>& parser, const std::vector<std::string>& texts) {
  constexpr std::size_t bytes_of_grace = 16384;
  parser.clear_cache();
  std::size_t most_work = 0;
  for (const std::string& text : texts) {
    const std::size_t before = parser.stats().work;
    parser.parse(text).value();
    most_work = std::max(most_work, (parser.stats().work - before) / (text.size() + bytes_of_grace));
  }
  const augur::statistics cache = parser.stats();
  std::cout << "  cache: " << cache.cache_states << " states, " << cache.cache_bytes / 1000
            << " KB; the hardest file needs work_per_byte = " << most_work + 1 << '\n';
}

}  // namespace benchmarks
