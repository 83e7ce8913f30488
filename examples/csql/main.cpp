#include "common/checker.hpp"
#include "csql/grammar.hpp"

int main(int argc, char** argv) {
  return examples::run_checker(
      {"augur-csql", "Checks the syntax of a subset of C with embedded SQL queries."}, csql::make_parser(),
      argc, argv);
}
