#include "support.hpp"

#include <augur/search.hpp>

#include <range/v3/view/take.hpp>

namespace {

template <class T>
strings texts_found(const parser<T>& p, std::string_view text) {
  strings found;
  for (const search_match<T>& each : find_all(p, text))
    found.emplace_back(text.substr(each.span.begin, each.span.end - each.span.begin));
  return found;
}

parser<> brackets(options limits = {}) {
  const grammar g;
  rule<> group{g, "group"};
  group = '(' >> skip_many(none_of("()").skip() | group) >> ')';
  return parser{group, limits};
}

}  // namespace

TEST_CASE("matches are leftmost, do not overlap and are not empty") {
  CHECK(texts_found(parser{lit("aba")}, "ababaaba") == strings{"aba", "aba"});
  CHECK(texts_found(parser{many(digit)}, "a12é3") == strings{"12", "3"});
  CHECK(texts_found(parser{number}, "").empty());
  CHECK(texts_found(brackets(), "f((a)(b)) ((c) )) (") == strings{"((a)(b))", "((c) )"});
  CHECK(texts_found(parser{word >> eof}, "one two") == strings{"two"});
}

TEST_CASE("a search gives values, and looks no further than it is read") {
  int calls = 0;
  const parser counted{number.map([&](int value) { return ++calls, value; })};
  ints values;
  for (const auto& each : find_all(counted, "1 22 333 4"s) | ranges::views::take(2))
    values.push_back(each.value);
  CHECK(values == ints{1, 22});
  CHECK(calls == 2);
}

TEST_CASE("what a function rejects is no match") {
  CHECK(texts_found(parser{'#' >> natural<std::uint8_t>}, "#300 #20") == strings{"#20"});
}

TEST_CASE("replace_all puts what the function gives in place of each match") {
  CHECK(replace_all(parser{number}, "3 apples, 20 pears", [](int n) { return std::to_string(2 * n); })
        == "6 apples, 40 pears");
  CHECK(replace_all(brackets(), "a(b(c))d()", [] { return "_"; }) == "a_d_");
  CHECK(replace_all(parser{letter}, "a1", [](char32_t each) { return static_cast<char32_t>(each + 0x350); })
        == "α1");
  CHECK(replace_all(parser{word}, "1 2", [](std::string_view text) { return text; }) == "1 2");
}

TEST_CASE("a search that passes a limit says so") {
  CHECK_THROWS_AS(texts_found(brackets({.max_depth = 20}), repeat("(", 50) + repeat(")", 50)), parse_error);
}

TEST_CASE("unclosed openers do not make a search quadratic") {
  const auto work_for = [](const parser<>& p, std::string_view piece, std::size_t times) {
    const std::size_t before = p.stats().work;
    CHECK(texts_found(p, repeat(piece, times)).empty());
    return p.stats().work - before;
  };
  const parser<> comment{"/*" >> many_till(any_char.skip(), "*/")};
  const parser<> address{token(many1(letter)) >> '@'};
  for (const auto& [p, piece] : {std::pair{comment, "/* a "}, {brackets(), "(a "}, {address, "a"}}) {
    CAPTURE(piece);
    // Both texts are too short for a landmark, which would spare them the scans.
    const std::size_t small = work_for(p, piece, 700);
    CHECK(small >= 700);
    CHECK(work_for(p, piece, 2800) <= 5 * small);
  }
}

TEST_CASE("a long text is searched by a byte that every match has") {
  const parser<> address{many1(letter) >> '@' >> many1(letter)};
  const std::string filler = repeat("no address here ", 2000);
  CHECK(texts_found(address, "a@b " + filler + "@ me@you@us @x" + filler + "c@") == strings{"a@b", "me@you"});
  CHECK(texts_found(parser{"é" >> maybe('!') >> not_followed_by('?')}, filler + "é? é!") == strings{"é!"});
}
