#include "common/checker.hpp"
#include "python/grammar.hpp"

int main(int argc, char** argv) {
  return examples::run_checker(
      {"augur-python", "Checks the syntax of Python 3.11 files.", augur::encoding::bytes},
      python::make_parser(), argc, argv);
}
