#include "support.hpp"

namespace {

constexpr auto opening = [](std::string& log) { log += '{'; };
constexpr auto closing = [](std::string& log) { log += '}'; };
constexpr auto logged = letter.text().act([](std::string& log, std::string_view text) { log += text; });

template <class P>
std::string log_of(const P& p, std::string_view text) {
  std::string log;
  const bool is_good = static_cast<bool>(parser<void, std::string>{p}.parse(text, log));
  return log + (is_good ? "" : " error");
}

}  // namespace

TEST_CASE("scope acts before and after its operand, on the path taken") {
  const auto block = ('(' >> many(logged) >> ')').scope(opening, closing);
  CHECK(log_of(logged >> (block >> '?' | block >> '!') >> logged, "a(bc)!d") == "a{bc}d");
  CHECK(log_of(token(block), "(a)").empty());

  std::string log;
  CHECK(*parser<int, std::string>{number.scope(opening, closing)}.parse("12", log) == 12);
}

TEST_CASE("scope is left after an error, recovery or exception") {
  const auto block = ('(' >> logged >> ')').scope(opening, closing);
  CHECK(log_of(block, "(a?") == "{a} error");
  CHECK(log_of(block.recover(skip_past(';')) >> logged, "(a?);b") == "{a}b error");

  std::string log;
  const parser<void, std::string> failing{
      letter.map([](char32_t) { throw std::runtime_error{"no"}; }).scope(opening, closing)};
  CHECK_THROWS_AS(failing.parse("a", log), std::runtime_error);
  CHECK(log == "{}");

  const auto refusing = [](std::string& /*log*/) { throw std::logic_error{"nor this"}; };
  const parser<void, std::string> both{
      logged.map([] { throw std::runtime_error{"no"}; }).scope(opening, refusing)};
  CHECK_THROWS_AS(both.parse("a", log), std::logic_error);
}

TEST_CASE("the scopes of a left-recursive rule nest as its matches do") {
  const grammar<std::string> g;
  rule<void, std::string> list{g, "list"};
  list = (list >> logged).scope(opening, closing) | logged;
  CHECK(log_of(list, "abc") == "{{ab}c}");
}
