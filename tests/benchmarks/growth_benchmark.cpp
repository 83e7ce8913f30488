// Times each shape at three sizes from a cold cache. An argument picks the shapes whose names contain it.

#include "benchmarks/race.hpp"
#include "benchmarks/slow_shapes.hpp"

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <optional>
#include <stdexcept>

namespace {

constexpr int rounds = 3;

struct cost {
  double seconds = 0;
  double resident_bytes = 0;  // added by the parse, with its machine stack
  double cache_bytes = 0;
  double work = 0;
  bool met_limit = false;
};

cost measure(const limits::subject& parser, std::string_view text) {
  cost spent;
  const double before = benchmarks::peak_resident_bytes();
  spent.seconds = benchmarks::seconds_for([&] {
    const augur::result<> parsed = parser.parse(text);
    spent.met_limit = !parsed;
    return parsed || parsed.error().kind == augur::error_kind::limit;
  });
  spent.resident_bytes = benchmarks::peak_resident_bytes() - before;
  spent.cache_bytes = static_cast<double>(parser.stats().peak_cache_bytes);
  spent.work = static_cast<double>(parser.stats().work);
  return spent;
}

/// A process has only one peak of memory, so each parse gets its own. That also leaves `parser` cold.
cost measure_in_child(const limits::subject& parser, std::string_view text) {
  static void* const shared =
      mmap(nullptr, sizeof(cost), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  const pid_t child = shared == MAP_FAILED ? -1 : fork();
  if (child == 0) {
    new (shared) cost{measure(parser, text)};
    _exit(0);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
    throw std::runtime_error{"a measurement did not finish"};
  return *static_cast<const cost*>(shared);
}

cost best_cost(const limits::subject& parser, std::string_view text) {
  cost best = measure_in_child(parser, text);
  for (int round = 1; round < rounds && !best.met_limit; ++round)
    best.seconds = std::min(best.seconds, measure_in_child(parser, text).seconds);
  return best;
}

void print_row(std::string_view name, std::size_t bytes, const cost& now, const std::optional<cost>& before) {
  std::printf("  %-36s %10zu", std::string{name}.c_str(), bytes);
  for (const auto& [figure, unit] : {std::pair{&cost::seconds, 1e-3},
                                     {&cost::resident_bytes, 1e6},
                                     {&cost::cache_bytes, 1e6},
                                     {&cost::work, 1e3}}) {
    std::printf(" %10.2f", now.*figure / unit);
    if (before && !now.met_limit && (*before).*figure > 0) {
      std::printf(" %5.1fx", now.*figure / (*before).*figure);
    } else {
      std::printf("%7s", "");
    }
  }
  std::puts(now.met_limit ? " limit error" : "");
  std::fflush(stdout);
}

void print_table(const char* title, const std::vector<limits::shape>& shapes, std::string_view wanted) {
  std::printf("\n%-38s %10s %10s %17s %17s %17s\n", title, "bytes", "ms", "resident MB", "cache MB",
              "work / 1000");
  for (const limits::shape& each : shapes) {
    if (each.name.find(wanted) == std::string_view::npos) continue;
    const limits::subject parser = each.make(limits::any_depth);
    std::optional<cost> before;
    for (const std::size_t size : each.sizes()) {
      const std::string text = each.text(size);
      const cost now = best_cost(parser, text);
      print_row(before ? "" : each.name, text.size(), now, before);
      if (now.met_limit) break;
      before = now;
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::string_view wanted = argc > 1 ? argv[1] : "";
  print_table("Small grammars", limits::bare_shapes(), wanted);
  print_table("Languages", limits::language_shapes(), wanted);
  print_table("One long lexeme", limits::long_lexeme_shapes(), wanted);
  print_table("Slow shapes, and their cures", benchmarks::slow_shapes_and_cures(), wanted);
}
