#include "catch.hpp"
#include "examples/support.hpp"
#include "python/grammar.hpp"

#include <augur/forest.hpp>
#include <augur/tree.hpp>

using namespace example_tests;

namespace {

const augur::parser<>& python_parser() {
  static const augur::parser<> parser = python::make_parser();
  return parser;
}

void check_python(bool parses, const texts& cases) {
  for (const std::string& each : cases) {
    CAPTURE(each);
    CHECK(static_cast<bool>(python_parser().parse(each)) == parses);
  }
}

std::string python_error(const std::string& text) { return python_parser().parse(text).error().message(); }

}  // namespace

TEST_CASE("python: the sample parses, and has a forest") {
  CHECK(python_parser().parse(sample("python/sample.py")));
  CHECK(augur::parse_all(python_parser(), sample("python/sample.py")));
}

TEST_CASE("python: blocks") {
  check_python(true, {"", "\n# c", "if a:\n  if b:\n    c\nelif d:\n\te\nelse: f; g;",
                      "try:\n a\nexcept* E:\n b\nfinally:\n c\n",
                      "@a\n\n@b\nclass C:\n    @c\n    async def f(): pass\n\f\nx"});
  check_python(false, {" a", "if a:\nb", "if a:\n  b\n else:\n  c", "try:\n a\nb",
                       "if a:\n @b\ndef f(): pass", "if a: if b: c"});
  CHECK_THAT(python_error("if a:\n    b\n  c"),
             Catch::StartsWith("3:3: error: this line's indentation matches no block"));
}

TEST_CASE("python: lines are joined in brackets, and by a backslash") {
  check_python(true, {"a = (1 +\n# c\n  2)\nb", "f(lambda:\n x)[\n0]", "a = \\\n  1", "if a:\n  b\n  \\\n c",
                      "if a:\n\\\n  b", "a\n \\\n\nb"});
  check_python(false, {"a = 1 +\n2", "a = (1)\n  + 2", "a \\", "a \\\n", "a = \\ \n1", "a\n\\\n b"});
}

TEST_CASE("python: soft keywords") {
  check_python(true, {"match = case", "match(x)", "match[x]: int",
                      "match (x):\n case (1 | -2+3j) as y if y: pass\n case _: _",
                      "match *a, b:\n case {'k': C(x, y=[*_]), **r}: pass"});
  check_python(false, {"match x: pass", "match x:\n y", "match x:\n case a as _: pass",
                       "match x:\n case {**_}: pass", "case x: pass"});
}

TEST_CASE("python: parameters, arguments and targets") {
  check_python(true, {"def f(a, /, b=1, *c: *T, d, **e,): pass", "lambda a=1, /, *, b: 0",
                      "f(*a, b, c=1, *d, **e)", "f(x for x in y)", "a, [b, *c], (d).e[0] = f = yield",
                      "with (a as b, c): pass", "del (a), b.c"});
  check_python(false, {"def f(a=1, b): pass", "def f(*): pass", "lambda a: int: 0", "f(a=1, b)", "f(**a, *b)",
                       "f() = 1", "a, b += 1", "del *a"});
}

TEST_CASE("python: numbers and strings") {
  check_python(true, {"0_0, 1_0.e-1_0, .5j, 09j, 0x_f, 1if a else 2", R"(rb'\'' Rb"")", "'''a''b'\n'''",
                      "é = '\xE9'"});
  check_python(false, {"01", "1_", "1__0", "0x", "1a", "0or 1", "ur''", "'a\n'", "''''"});
}

TEST_CASE("python: the work is in proportion to the nesting") {
  const auto work_for = [](std::size_t depth) {
    std::string text;
    for (std::size_t level = 0; level < depth; ++level) text.append(level, ' ').append("if a:\n");
    text.append(depth, ' ').append(repeated("f(", depth)).append(depth, ')');
    const std::size_t before = python_parser().stats().work;
    CHECK(augur::parse_to_tree(python_parser(), text));  // a skim would serve only the shallow one
    return (python_parser().stats().work - before) / text.size();
  };
  CHECK(work_for(200) <= 2 * work_for(20));
}
