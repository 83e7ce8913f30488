#include "catch.hpp"
#include "limits/counting_new.hpp"
#include "limits/languages.hpp"

#include <augur/augur.hpp>

namespace limits {
namespace {

using namespace augur;

template <class T>
std::size_t allocated_when_warm(const parser<T>& p, const std::string& text) {
  REQUIRE(verdict(p.parse(text)) == "parsed");
  const std::size_t before = bytes_allocated();
  const result<T> parsed = p.parse(text);
  return bytes_allocated() - before;
}

void check_allocation_is_flat(const parser<>& p, const pattern& text) {
  const std::size_t for_short_text = allocated_when_warm(p, text(100));
  CHECK(allocated_when_warm(p, text(10'000)) <= for_short_text);
}

constexpr auto numbers = sep_by(natural<int>, ',');
constexpr pattern number_list{"", "12,", "3"};

}  // namespace

TEST_CASE("values that are received are seen to allocate") {
  CHECK(allocated_when_warm(parser{numbers}, number_list(10'000)) >= 10'000 * sizeof(int));
}

TEST_CASE("values that nobody receives allocate nothing") {
  CHECK(allocated_when_warm(parser<>{numbers}, number_list(10'000)) == 0);
  CHECK(allocated_when_warm(parser{many(letter).text()}, repeated("a", 10'000)) == 0);
  CHECK(allocated_when_warm(parser{numbers.fold(0, std::plus{})}, number_list(10'000)) == 0);
}

TEST_CASE("a refusal by match allocates nothing") {
  const parser<> list{numbers};
  REQUIRE(list.match("1,2"));
  const std::size_t before = bytes_allocated();
  const bool has_matched = list.match("1,x") || list.match("1;") || list.match("1,99999999999");
  const std::size_t allocated = bytes_allocated() - before;
  CHECK_FALSE(has_matched);
  CHECK(allocated == 0);
}

TEST_CASE("one prediction over the whole input allocates nothing in proportion to it") {
  check_allocation_is_flat(parser<>{numbers >> '?' | numbers >> '!'}, {"", "12,", "3!"});
}

TEST_CASE("lookaheads that are remembered allocate nothing in proportion to the input") {
  rule<> word{grammar{}, "word"};
  word = token(many1(letter));
  rule<> guarded{grammar{}, "guarded"};
  guarded = ' ' >> word;
  check_allocation_is_flat(
      parser<>{many(followed_by(guarded) >> guarded >> '?' | followed_by(guarded) >> guarded >> '!')},
      {"", " ab!"});
}

TEST_CASE("a warm Lua parse allocates nothing in proportion to its input") {
  check_allocation_is_flat(
      lua::make_parser(),
      {"",
       "a.b[c + 1], d = f(function(x) return {x, 'long enough to be remembered'} end) --[[ c ]] g(a):h()\n"});
}

TEST_CASE("a warm Java parse allocates nothing in proportion to its input") {
  check_allocation_is_flat(
      java::make_parser(),
      java_method("List<int[]> a = f(x -> { return (T) x.y[1] + \"some text\"; }); if (a < b) c.d(e); ", ""));
}

}  // namespace limits
