#include "support.hpp"

#include <algorithm>

static_assert(yields<decltype(permutation(number, "x", maybe(word))), int, std::optional<std::string_view>>);

TEST_CASE("permutation takes any order and yields in the written one") {
  const parser p{permutation('a' >> number, 'b' >> number >> upper, maybe('c' >> number))};
  strings parts{"a1", "b2X", "c3"};
  do {
    CHECK(*p.parse(parts[0] + parts[1] + parts[2]) == std::tuple{1, 2, U'X', 3});
  } while (std::ranges::next_permutation(parts).found);
  CHECK(*p.parse("b2Xa1") == std::tuple{1, 2, U'X', std::nullopt});
  CHECK(p.parse("a1c3").error().offset == 4);
  CHECK(p.parse("a1a1b2X").error().offset == 2);
}

TEST_CASE("an element of a permutation may have a default, or share a prefix with another") {
  CHECK(parsed(permutation(maybe('w' >> number, 80), maybe('h' >> number, 24)), "h5") == std::tuple{80, 5});
  CHECK(parsed(permutation(number >> 'm', number >> 's'), "30s2m") == std::tuple{2, 30});
  CHECK(taken(token(permutation('a', 'b')), "bab") == 2);
}

TEST_CASE("a permutation of twelve does not cost twelve factorial") {
  const parser<> p{permutation('a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l')};
  CHECK(accepts(p, "lkjihgabcdef"));
  CHECK(error_of(p, "lkjihgabcde").expected == strings{"\"f\""});
}
