#define CATCH_CONFIG_RUNNER
#include "catch.hpp"

#include <cstdlib>
#include <locale>

int main(int argc, char** argv) {
  // This sets the C library's locale too.
  if (const char* const name = std::getenv("AUGUR_TEST_LOCALE")) std::locale::global(std::locale{name});
  return Catch::Session{}.run(argc, argv);
}
