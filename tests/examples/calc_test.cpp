#include "calc/grammar.hpp"
#include "catch.hpp"
#include "program.hpp"

using example_tests::ending;

TEST_CASE("calc: precedence and grouping") {
  const augur::parser<double> calculator = calc::make_parser();
  CHECK(*calculator.parse(" 1 + 2 * 3 ") == 7);
  CHECK(*calculator.parse("(1 + 2) * 3") == 9);
  CHECK(*calculator.parse("10 - 3 + 2") == 9);
  CHECK(*calculator.parse("12 / 3 * 2") == 8);
  CHECK(*calculator.parse("2 ^ 3 ^ 2") == 512);
  CHECK(*calculator.parse("-2 ^ 2") == -4);
  CHECK(*calculator.parse("2 ^ -1") == 0.5);
  CHECK(*calculator.parse("1--+1.5e1") == 16);
  CHECK(calculator.parse("1 2").error().offset == 2);
  CHECK(calculator.parse(std::string(100'000, '(')).error().kind == augur::error_kind::limit);
}

TEST_CASE("calc: the program prints the value, or the error with status 1") {
  const example_tests::workplace here;
  CHECK(here.run("augur-calc", {"0.1 + 0.2"}) == ending{0, "0.3\n"});
  CHECK(here.run("augur-calc", {"2 * (3"})
        == ending{1, "",
                  R"-(expression:1:7: error: expected ")" or an operator, found end of input )-"
                  "(in expression)\n 1 | 2 * (3\n   |       ^\n"
                  "expression:1:5: note: this \"(\" is not closed\n 1 | 2 * (3\n   |     ^\n"});
  CHECK(here.run("augur-calc", {"1/0"})
        == ending{1, "", "expression: error: the result is not a finite number\n"});

  const ending help = here.run("augur-calc", {"--help"});
  CHECK(help.status == 0);
  CHECK(help.out.starts_with("Usage: augur-calc"));
  CHECK(here.run("augur-calc", {"1", "2"}) == ending{1, "", help.out});
}

TEST_CASE("calc: with no argument it reads lines until each expression is complete") {
  const example_tests::workplace here;
  CHECK(here.run("augur-calc", {}, "1 + 2\n\n2 * (3 +\n4\n)\r\n2 ^\n3") == ending{0, "3\n14\n8\n"});
  CHECK(here.run("augur-calc", {}) == ending{});
  const ending faulty = here.run("augur-calc", {}, "1 )\n5\n(2\n");
  CHECK(faulty.status == 1);
  CHECK(faulty.out == "5\n");
  CHECK(faulty.err.starts_with("expression:1:3: error: "));
  CHECK(faulty.err.find("found end of input") != std::string::npos);
}
