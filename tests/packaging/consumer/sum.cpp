#include <augur/augur.hpp>

#include <iostream>

int main(int argc, char** argv) {
  const augur::parser numbers{augur::sep_by1(augur::real<double>, ',')};

  const auto parsed = numbers.parse(argc > 1 ? argv[1] : "");
  if (!parsed) {
    std::cerr << parsed.error().message() << '\n';
    return 1;
  }

  double sum = 0;
  for (const double each : *parsed) sum += each;
  std::cout << sum << '\n';
}
