// The race is fair only if the contestants accept the same texts.

#include "benchmarks/toml.hpp"
#include "catch.hpp"

namespace benchmarks {

TEST_CASE("the TOML grammars and the hand-written recogniser agree") {
  constexpr std::string_view hostile = "\"'\\[]{}=,.#_-+:0 9eTxZ\t\r\n\x7F\xC3\xED";
  constexpr int documents = 20'000;
  const augur::parser<> parser =
      make_toml_parser(GENERATE(toml_style::as_specified, toml_style::with_tokens, toml_style::with_values));
  std::mt19937 dice{1};  // NOLINT(cert-msc51-cpp): a failure must be repeatable
  int accepted = 0;
  for (int i = 0; i < documents; ++i) {
    std::string text = random_toml(dice, 1);
    for (int changes = i % 3; changes > 0; --changes) {
      const std::size_t at = dice() % text.size();
      const std::size_t removed = dice() % 2;
      text.replace(at, removed, 1, hostile[dice() % hostile.size()]);
    }
    CAPTURE(text);
    const bool is_valid = is_toml(text);
    REQUIRE(parser.match(text) == is_valid);
    accepted += is_valid ? 1 : 0;
  }
  CHECK(accepted > documents / 3);
  CHECK(accepted < documents * 4 / 5);
}

}  // namespace benchmarks
