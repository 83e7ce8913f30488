#include "support.hpp"

static_assert(yields<decltype(followed_by(number))> && yields<decltype(not_followed_by(number))>);

TEST_CASE("lookaheads have no width") {
  CHECK(taken(followed_by("ab"), "abc") == 0);
  CHECK(taken(followed_by("ab"), "ac") == no_match);
  CHECK(taken(not_followed_by("ab"), "ac") == 0);
  CHECK(taken(not_followed_by("ab"), "abc") == no_match);
  CHECK(accepts(not_followed_by(not_followed_by('a')) >> letter, "a"));
}

TEST_CASE("not_followed_by works on a parser that consumes nothing") {
  CHECK(taken(not_followed_by(eof), "a") == 0);
  CHECK(taken(not_followed_by(eof), "") == no_match);
  CHECK(taken(not_followed_by(eps), "a") == no_match);
}

TEST_CASE("not_followed_by keeps a loop from giving back") {
  CHECK_FALSE(accepts(many(letter) >> not_followed_by(letter) >> letter, "abc"));
}

TEST_CASE("a lookahead may be any context-free parser") {
  const grammar g;
  rule<> ab{g, "ab"};
  rule<> bc{g, "bc"};
  ab = 'a' >> maybe(ab) >> 'b';
  bc = 'b' >> maybe(bc) >> 'c';
  const parser<> equal_runs{followed_by(ab >> 'c') >> many('a') >> bc};
  CHECK(accepts(equal_runs, "aaabbbccc"));
  CHECK_FALSE(accepts(equal_runs, "aabbbccc"));
  CHECK_FALSE(accepts(equal_runs, "aaabbbcc"));
}

TEST_CASE("functions inside a lookahead never run") {
  std::string log;
  CHECK(accepts(followed_by(letter.map(note{&log, 'l'})) >> letter, "a"));
  CHECK(log.empty());
}
