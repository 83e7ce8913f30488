#include "catch.hpp"
#include "examples/support.hpp"
#include "indent/grammar.hpp"
#include "indent/interpreter.hpp"

#include <sstream>

using namespace example_tests;

namespace {

augur::result<indent::block> parse(std::string_view text) {
  static const auto parser = indent::make_parser();
  return parser.parse(text);
}

std::string output_of(std::string_view text) {
  std::ostringstream out;
  indent::run(parse(text).value(), out);
  return out.str();
}

/// The text that a run-time error points at, and its cause.
std::string run_error_of(const std::string& text) {
  try {
    return "no error, but " + output_of(text);
  } catch (const indent::run_error& error) {
    return text.substr(error.where.begin, error.where.end - error.where.begin) + ": " + error.what();
  }
}

void check_syntax_error(std::string_view text, const std::string& place, const std::string& words) {
  CAPTURE(text);
  const auto parsed = parse(text);
  REQUIRE_FALSE(parsed);
  CHECK(std::to_string(parsed.error().line) + ":" + std::to_string(parsed.error().column) == place);
  CHECK(parsed.error().message().find(words) != std::string::npos);
}

}  // namespace

TEST_CASE("indent: the sample runs") {
  CHECK(output_of(sample("indent/sample.indent").text())
        == "Primes below 20\n  # and their Fibonacci numbers\n"
           "2 -> 1\n3 -> 2\n5 -> 5\n7 -> 13\n11 -> 89\n13 -> 233\n17 -> 1597\n19 -> 4181\n");
}

TEST_CASE("indent: expressions") {
  CHECK(output_of("print(1 + 2 * 3, (1 + 2) * 3, 9 - 4 - 2, 9 - (4 - 2), -7 / 2, -7 % 2)")
        == "7 9 3 7 -3 -1\n");
  CHECK(output_of(R"(print("a\t" + "b", "a" < "b", 1 == "1", none, not 1 >= 2))")
        == "a\tb true false none true\n");
  CHECK(output_of("print(false and missing, true or missing, false and missing or true)")
        == "false true true\n");
}

TEST_CASE("indent: the margin says which block a line is in") {
  const std::string nested = "if true:\n  if false:\n    print(1)\n";
  CHECK(output_of(nested + "  else:\n    print(2)\n") == "2\n");
  CHECK(output_of(nested + "else:\n    print(2)\n").empty());
  CHECK(output_of(nested + "  elif true:\n   print(2)\n  else:\n   print(3)\nprint(4)") == "2\n4\n");
  CHECK(output_of(nested + "\n# comment\n       \n    print(2) # comment\n  print(3)\n ") == "3\n");
  CHECK(output_of("if true:\r\n\tprint(1)\r\n\r\n\tprint(2)") == "1\n2\n");
  CHECK(output_of("").empty());
}

TEST_CASE("indent: a text block ends where its statement's block goes on") {
  CHECK(output_of("if true:\n  t = |\n    a\n\n     # b:\n   c\n\n  print(t)\n") == "a\n\n # b:\nc\n");
  CHECK(output_of("t = | # comment\r\n\r\n a\r\n b\r\nprint(t)") == "\na\nb\n");
  check_syntax_error("if true:\n  t = |\n  print(t)", "2:8", "indented lines");
}

TEST_CASE("indent: functions have their own variables") {
  CHECK(output_of("x = 1\ny = 2\ndef f(x):\n  y = x + y\n  return y\nprint(f(10), x, y)") == "12 1 2\n");
  CHECK(output_of("def f():\n  while true:\n    return\nprint(f())\nreturn\nprint(1)") == "none\n");
}

TEST_CASE("indent: syntax errors") {
  check_syntax_error("if true:\nprint(1)", "2:1", "indented block");
  check_syntax_error("x = 1\n  y = 2", "2:3", "no block begins here");
  check_syntax_error("if true:\n    x = 1\n  y = 2", "3:3", "matches no block");
  check_syntax_error("if true:\n\tx = 1\n        y = 2", "3:9", "tabs and spaces");
  check_syntax_error("if true:\n  x = 1\n  y = 2 3", "3:9", "end of line");
  check_syntax_error("def f(a, b, a):\n  return", "1:7", "two parameters are named 'a'");
}

TEST_CASE("indent: run-time errors") {
  CHECK(run_error_of("1 + x") == "x: the variable 'x' has no value");
  CHECK(run_error_of("f()") == "f: the function 'f' is not defined");
  CHECK(run_error_of("def f(a):\n a\nf()") == "f: 'f' takes 1 argument, not 0");
  CHECK(run_error_of("def print():\n 1") == "print: the function 'print' is already defined");
  CHECK(run_error_of("1 + 2 % 0") == "%: division by zero");
  CHECK(run_error_of("1 < \"a\"") == "<: this operator does not apply to an integer and a string");
  CHECK(run_error_of("-true") == "-: cannot negate a boolean");
  CHECK(run_error_of("while 1 + 1:\n 1") == "1 + 1: expected true or false, found an integer");
  CHECK(run_error_of("s = \"a\"\nwhile true:\n s = s + s")
        == "+: the string would be longer than 1048576 bytes");
}

TEST_CASE("indent: integers never wrap") {
  const std::string least = "least = -9223372036854775807 - 1\n";
  CHECK(output_of(least + "print(least % -1)") == "0\n");
  CHECK(output_of(least + "print(least / 2 * 2 == least, -2 * (least / -2) == least, -1 - least, least * 0)")
        == "true true 9223372036854775807 0\n");
  for (const char* overflow :
       {"least + -1", "least - 1", "least * 2", "least / -1", "-least", "2 * least", "least * -1",
        "-1 * least", "0 - least", "-1 - least + 1", "4294967296 * 2147483648"})
    CHECK(run_error_of(least + overflow).ends_with("the result does not fit 64 bits"));
}

TEST_CASE("indent: no program exhausts the stack") {
  const std::string runaway = "f: calls are nested too deeply; does 'f' recurse without end?";
  CHECK(run_error_of("def f():\n f()\nf()") == runaway);
  CHECK(run_error_of("def f():\n return " + repeated("-", 900) + "f()\nf()") == runaway);
  CHECK(output_of("def sum(n):\n if n == 0:\n  return 0\n return n + sum(n - 1)\nprint(sum(100))")
        == "5050\n");
  CHECK(output_of("print(0" + repeated(" + 1", 100'000) + ")") == "100000\n");
  const auto deep = parse(repeated("-", 100'000) + "1");
  REQUIRE_FALSE(deep);
  CHECK(deep.error().kind == augur::error_kind::limit);
}

TEST_CASE("a source reports a fault that is found after the parse") {
  const augur::source file = augur::source::from_string("x = 1\né / 0\n", "program").value();
  CHECK(file.error_at(9, "division by zero").message().starts_with("program:2:3: error: division by zero\n"));
  CHECK(file.error_at(1000, "beyond the end").offset == file.text().size());
}
