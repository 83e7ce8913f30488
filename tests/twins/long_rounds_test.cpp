// The random grammars have short texts and no scanners. Here rounds of many kilobytes are skipped.

#include "catch.hpp"
#include "oracle/dice.hpp"

#include <augur/augur.hpp>
#include <augur/tree.hpp>

namespace twins {
namespace {

/// Leaves it open at each `/` that starts no comment.
std::optional<std::size_t> comment_length(std::string_view rest) {
  const std::size_t closer = rest.starts_with("/*") ? rest.find("*/", 2) : std::string_view::npos;
  return closer != std::string_view::npos ? std::optional{closer + 2} : std::nullopt;
}

augur::parser<> blocks(const augur::detail::tuning& paths) {
  using namespace augur;
  const grammar g;
  const lexicon lex{g, {}, skip_many(one_of(" \n").skip() | scanner('/', &comment_length).skip())};
  rule<> statement{g, "statement"};
  rule<> quotient{g, "quotient"};
  statement = lex.braces(many(statement)) | lex.identifier().skip() >> lex("=") >> quotient >> lex(";");
  quotient = quotient >> lex("/") >> quotient | lex.parens(quotient) | lex.identifier().skip();
  return detail::parser_access::tuned<void, void>(lex.layout() >> many(statement), {}, paths);
}

std::string random_statements(oracle::dice& random, std::size_t size) {
  const std::vector<std::string> simple{"a = b;\n", "a = b / (c / d);\n", "a /* { */ = b;\n"};
  std::string text;
  while (text.size() < size) {
    text += size > 100 && random.percent(30)
                ? '{' + random_statements(random, random.between(size / 8, size / 2)) + '}'
                : random.pick(simple);
  }
  return text;
}

std::string diagnosis_of(const augur::parser<>& parser, const std::string& text) {
  const augur::result<> parsed = parser.parse(text);
  if (parsed) return {};
  std::string said = parsed.error().message() + (parsed.error().is_incomplete ? "incomplete\n" : "\n");
  const auto repaired = augur::parse_to_tree(parser.repairing(), text);
  for (const augur::diagnostic& each : repaired.errors()) said += each.message();
  return said + (repaired.is_recovered() ? repaired.recovered_value().to_sexpr() : "");
}

}  // namespace

TEST_CASE("errors and repairs behind long rounds with undecided scanners are those of a walk through them") {
  const augur::parser<> skipping = blocks({});
  const augur::parser<> twin = blocks({.skims = false});
  std::size_t refused = 0;
  for (std::uint32_t seed = 1; seed <= 12; ++seed) {
    CAPTURE(seed);
    oracle::dice random{seed};
    std::string text = random_statements(random, 40'000);
    if (seed % 4 == 0) text.resize(random.between(text.size() / 2, text.size()));
    for (std::uint32_t errors = seed % 4; errors > 0; --errors)
      text.erase(text.find_last_of("=;(){}/", random.between(100, text.size() - 1)), 1);
    const std::string wanted = diagnosis_of(twin, text);
    REQUIRE(diagnosis_of(skipping, text) == wanted);
    refused += wanted.empty() ? 0U : 1U;
  }
  CHECK(refused >= 9);
}

}  // namespace twins
