// Makes one forest, and prints the seconds and the bytes of resident memory that it took, and the count.
// Usage: forest-augur triples|sums|tail TEXT_FILE

#include "benchmarks/race.hpp"

#include <augur/augur.hpp>
#include <augur/forest.hpp>

#include <iostream>

int main(int argc, char** argv) {
  using namespace augur;
  if (argc != 3) return 1;
  const std::string_view shape = argv[1];
  const std::string text = benchmarks::read_files(argv[2]).at(0);
  const grammar g;
  rule<> start{g, "start"};
  rule<> x{g, "x"};
  x = 'b';
  if (shape == "triples") {
    start = start >> start >> start | start >> start | 'b';
  } else if (shape == "sums") {
    start = start >> '+' >> start | 'b';
  } else {
    start = many(x) >> x >> maybe(x);
  }
  const parser p{start};

  const double before = benchmarks::peak_resident_bytes();
  std::optional<forest<>> all;
  const double seconds = benchmarks::seconds_for([&] {
    all = *parse_all(p, text);
    return true;
  });
  std::cout << seconds << ' ' << benchmarks::peak_resident_bytes() - before << ' ' << std::hexfloat
            << all.value().count() << '\n';
}
