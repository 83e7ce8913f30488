#include "c/grammar.hpp"
#include "common/checker.hpp"

int main(int argc, char** argv) {
  const examples::language c{"augur-c", "Checks the syntax of preprocessed C11 files.",
                             augur::encoding::bytes};
  return examples::run_checker(c, c11::make_parser(), argc, argv);
}
