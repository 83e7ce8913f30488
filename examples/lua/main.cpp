#include "common/checker.hpp"
#include "lua/grammar.hpp"

int main(int argc, char** argv) {
  return examples::run_checker({"augur-lua", "Checks the syntax of Lua 5.4 files.", augur::encoding::bytes},
                               lua::make_parser(), argc, argv);
}
