#include "catch.hpp"
#include "limits/subject.hpp"
#include "limits/texts.hpp"

#include <augur/augur.hpp>

namespace limits {
namespace {

augur::parser<> nested_tags() {
  using namespace augur;
  const grammar g;
  const variable<std::string_view> tag{g, "tag"};
  rule<> element{g, "element"};
  const auto name = token(many1(letter));
  element =
      '<' >> tag.capture(name, '>' >> many(element) >> "</" >> tag.again() >> '>') | '<' >> name >> "/>";
  return parser<>{many(element) >> '?' | many(element) >> '!', any_depth};
}

augur::parser<> counted_records() {
  using namespace augur;
  const grammar g;
  const variable<std::size_t> n{g, "n"};
  const auto record = n.capture(natural<std::size_t>, ':' >> n.times(letter));
  return parser<>{record >> '?' | record >> '!'};
}

std::size_t work_on(const augur::parser<>& parser, const std::string& text) {
  CHECK(verdict(parser.parse(text)) == "parsed");
  return parser.stats().work;
}

}  // namespace

TEST_CASE("tags that may all be open share their binding where their names are the same", "[slow]") {
  using namespace augur;
  const grammar g;
  const variable<std::string_view> tag{g, "tag"};
  rule<> element{g, "element"};
  const auto name = token(many1(letter));
  element = '<' >> tag.capture(name, '>' >> many(element) >> "</" >> tag.again() >> '>') | '<' >> name >> '>';
  CHECK(verdict(parser{element}.parse("<body>" + repeated("<br>", 1600) + "</body>")) == "parsed");
}

TEST_CASE("prediction through bindings is linear, and its cache does not grow with their values") {
  const auto nested = [](std::size_t n) { return repeated("<a><b/>", n) + repeated("</a>", n) + '!'; };
  CHECK(work_on(nested_tags(), nested(10'000)) <= 15 * work_on(nested_tags(), nested(1000)));

  const auto counted = [](std::size_t n) { return std::to_string(n) + ':' + std::string(n, 'a') + '!'; };
  const augur::parser<> few = counted_records();
  const augur::parser<> many = counted_records();
  CHECK(work_on(many, counted(100'000)) <= 15 * work_on(few, counted(10'000)));
  CHECK(many.stats().cache_states == few.stats().cache_states);
}

}  // namespace limits
