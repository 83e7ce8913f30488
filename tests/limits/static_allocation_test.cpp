#include "catch.hpp"
#include "limits/counting_new.hpp"

#include <augur/static.hpp>

namespace limits {
namespace {

using namespace augur;

constexpr static_lexicon lex{{.reserved = {"nil"}}};
constexpr static_rule<"tree", int> tree;
constexpr static_grammar trees{
    lex.layout() >> tree, tree = lex.brackets(lex.comma_sep(tree).fold(0, std::plus{})) | lex(natural<int>)
                                 | lex(token('"' >> skip_many(none_of("\"")) >> '"')).to(100)
                                 | lex("nil").to(0)};
constexpr static_parser<trees> sums;

}  // namespace

// Assembling allocates, so the first parse of all shows that there is none of that either.
TEST_CASE("a static parser whose choices the next byte settles allocates only to explain an error") {
  const std::string deep = std::string(200, '[') + "7" + std::string(200, ']');
  const std::size_t before = bytes_allocated();
  const int total = *sums.parse(" [1, [20, \"é\", nil], []] ") + *sums.parse(deep)
                    + *sums.parse_prefix("[3] x") + sums.match("[4000]").value_or(0);
  const bool has_matched = sums.match("[1, x]") || sums.match("[99999999999]");
  const std::size_t for_valid_text = bytes_allocated() - before;
  const result<int> refused = sums.parse("[1 2]");
  const std::size_t with_error = bytes_allocated() - before;

  CHECK(total == 4131);
  CHECK_FALSE(has_matched);
  CHECK(for_valid_text == 0);
  CHECK(with_error > 0);
  CHECK(refused.error().expected == std::vector<std::string>{R"(",")", R"("]")"});
}

}  // namespace limits
