#include "common/checker.hpp"
#include "java/grammar.hpp"

int main(int argc, char** argv) {
  return examples::run_checker({"augur-java", "Checks the syntax of Java 17 files."}, java::make_parser(),
                               argc, argv);
}
