// Reports a faulty grammar in a build without exceptions.

#include <augur/augur.hpp>

#include <iostream>

int main() {
  const augur::grammar g;
  const augur::rule<> forgotten{g, "forgotten"};
  const auto made = augur::try_assemble(forgotten);
  if (!made) std::cout << made.error().message() << '\n';
}
