// Lossless trees of real files, and of mutants of them.

#include "catch.hpp"
#include "java/grammar.hpp"
#include "lua/grammar.hpp"
#include "oracle/dice.hpp"
#include "oracle/nesting.hpp"
#include "python/grammar.hpp"

#include <filesystem>
#include <iostream>
#include <set>

namespace {

/// A few bytes are dropped, or copied from elsewhere.
std::string mutant_of(std::string text, oracle::dice& random) {
  const std::size_t at = text.size() / 2 + random.below(text.size() / 2);
  if (random.percent(50)) return text.erase(at, random.between(1, 6));
  const std::size_t from = random.below(text.size());
  return text.insert(at, text.substr(from, random.between(1, 6)));
}

void check_corpus(const std::string& name, const augur::parser<>& plain) {
  constexpr std::size_t largest_mutated = 15'000;
  const augur::parser<> parser = plain.repairing();
  std::set<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator{CORPORA_FOLDER "/" + name}) {
    if (entry.is_regular_file()) paths.insert(entry.path());
  }
  std::size_t repaired = 0;
  std::size_t rejected = 0;  // by a function, which ends a parse that has no `recover`
  std::size_t treeless = 0;
  const auto check = [&](const std::string& text) {
    const auto tree = augur::parse_to_tree(parser, text, {.leaves = true});
    if (tree || tree.is_recovered()) REQUIRE(oracle::spells(tree.recovered_value(), text));
    if (tree) return;
    const bool is_rejected = tree.errors().back().kind == augur::error_kind::rejected;
    ++(tree.is_recovered() ? repaired : is_rejected ? rejected : treeless);
  };
  oracle::dice random{1};
  for (const std::filesystem::path& path : paths) {
    INFO(path);
    const std::string text{augur::source::from_file(path, augur::encoding::bytes)->text()};
    check(text);
    for (int i = 0; i < 2 && text.size() > 1 && text.size() < largest_mutated; ++i)
      check(mutant_of(text, random));
  }
  std::cout << name << ": " << paths.size() << " files; of the texts with errors, " << repaired
            << " have a tree, " << rejected << " are rejected, and " << treeless << " others have none\n";
  CHECK(repaired > 10 * treeless);
  CHECK(repaired > 5 * (rejected + treeless));
}

}  // namespace

TEST_CASE("leaves spell Lua") { check_corpus("lua", lua::make_parser()); }
TEST_CASE("leaves spell Java") { check_corpus("java", java::make_parser()); }
TEST_CASE("leaves spell Python") { check_corpus("python", python::make_parser()); }
