#include "catch.hpp"
#include "examples/support.hpp"
#include "lua/grammar.hpp"

using namespace example_tests;
using namespace std::string_literals;

namespace {

const augur::parser<>& lua_parser() {
  static const augur::parser<> parser = lua::make_parser();
  return parser;
}

void check_each(bool parses, const std::string& prefix, const texts& cases) {
  for (const std::string& each : cases) {
    CAPTURE(prefix, each);
    CHECK(static_cast<bool>(lua_parser().parse(prefix + each)) == parses);
  }
}

void accepts(const std::string& prefix, const texts& cases) { check_each(true, prefix, cases); }
void refuses(const std::string& prefix, const texts& cases) { check_each(false, prefix, cases); }

std::string spaced(const std::string& left, const std::string& op, const std::string& right) {
  return left + ' ' + op + ' ' + right;
}

/// The first operand of the outermost operator.
std::string first_operand(const std::string& exp) {
  return matches_of("exp", lua_parser(), "return " + exp).at(1);
}

}  // namespace

TEST_CASE("lua: the sample parses") { CHECK(lua_parser().parse(sample("lua/sample.lua"))); }

TEST_CASE("lua: statements") {
  accepts("", {"", ";;", "a, b.c, d[1], f().x = 1, 2", "f() g'' h{} o:m[[]]", "(f)()",
               "goto x ::x::", "local a <const>, b <close> = 1", "local function f(a, ...) end",
               "function a.b:c(...) end", "for i = 1, 2, 3 do break end", "for k, v in t do end",
               "repeat until x", "while x do end", "if a then elseif b then else end", "return;",
               "t = {1; a = 2, [3] = 4, a == b,}", "endx = 1"});
  refuses("", {"a",
               "a.b",
               "(a) = 1",
               "f() = 1",
               "a, f() = 1",
               "a:b = 1",
               "'s':f()",
               "return 1 f()",
               "return;;",
               "local a <const>= 1",
               "local a.b",
               "function a:b.c() end",
               "function f(..., a) end",
               "for i = 1 do end",
               "t = {,}",
               "f(a,)",
               "end = 1",
               "goto = 1",
               "x = a != b",
               "x = a:b"});
}

TEST_CASE("lua: a parenthesis continues the statement before it") {
  CHECK(matches_of("stat", lua_parser(), "a = f\n(g)(x)") == texts{"a = f\n(g)(x)"});
  CHECK(matches_of("stat", lua_parser(), "f(a)(b):m()") == texts{"f(a)(b):m()"});
  CHECK(matches_of("stat", lua_parser(), "a = 1\n(g)(x)") == texts{"a = 1", "(g)(x)"});
  refuses("a = f", {"\n(g).x = 1"});
  accepts("a = f", {";\n(g).x = 1"});
}

TEST_CASE("lua: the last suffix tells an assignment from a call") {
  const std::string prefix = "a" + repeated(".b(c)[d]", 200);
  CHECK(matches_of("var", lua_parser(), prefix + " = 1").front() == prefix);
  CHECK(matches_of("functioncall", lua_parser(), prefix + "()").front() == prefix + "()");
}

TEST_CASE("lua: a tree has the nodes of the manual's rules") {
  CHECK(matches_of("functioncall", lua_parser(), "f(x).y = 1") == texts{"f(x)"});
  CHECK(matches_of("var", lua_parser(), "f(x).y = 1") == texts{"f(x).y", "f", "x"});
  CHECK(matches_of("prefixexp", lua_parser(), "f(x).y = 1") == texts{"f(x)", "f", "x"});
  CHECK(matches_of("attrib", lua_parser(), "local a, b <const>") == texts{"", "<const>"});
  CHECK(matches_of("fieldsep", lua_parser(), "t = {1; 2,}") == texts{";", ","});
  CHECK(matches_of("binop", lua_parser(), "x = -a - b or c") == texts{"-", "or"});
  CHECK(matches_of("unop", lua_parser(), "x = -a - #b") == texts{"-", "#"});
}

TEST_CASE("lua: precedence and grouping") {
  const texts loosest_first{"or", "and", "<", "|", "~", "&", "<<", "..", "+", "//", "^"};
  for (std::size_t i = 1; i < loosest_first.size(); ++i) {
    const std::string tight = spaced("a", loosest_first[i], "b");
    CHECK(first_operand(spaced(tight, loosest_first[i - 1], "c")) == tight);
    CHECK(first_operand(spaced("c", loosest_first[i - 1], tight)) == "c");
  }
  CHECK(first_operand("a - b - c") == "a - b");
  CHECK(first_operand("a .. b .. c") == "a");
  CHECK(first_operand("a ^ b ^ c") == "a");
  CHECK(first_operand("-a ^ b") == "a ^ b");
  CHECK(first_operand("a ^ -b * c") == "a ^ -b");
}

TEST_CASE("lua: numerals and dots") {
  accepts("x = ",
          {"3", "3.", ".5", "1e-3", "3.E2", "0xfF", "0x.8p+1", "0xA.", "0xe+1", "1 ..2", "a..b", ".....5"});
  refuses("x = ", {"1..2", "3x=1", "1or 2", "1e", "1e+", "0x", "0x.", "0x1p", "1.2.3", "a...5", "a.1", "."});
}

TEST_CASE("lua: short strings") {
  accepts("x = ", {R"("\a\b\f\n\r\t\v\\\"\'")", R"('"')", R"("\x4f\0\99\255\2550")",
                   R"("\u{0}\u{007FFFFFFF}")", "'a\\z \n\n b'", "'a\\\nb'", "'a\\\r\nb'", "'\xE9\xFF\0'"s});
  refuses("x = ", {R"("\q")", R"("\x4")", R"("\256")", R"("\300")", R"("\u{}")", R"("\u{80000000}")",
                   R"("\u41")", "'a\nb'", "'a\rb'", "'a\\\n\nb'", "'a", "'a\"", "\xE9"});
}

TEST_CASE("lua: long brackets") {
  const std::string level = repeated("=", 1000);
  accepts("x = ", {"[[]]", "[[\n\xFF\\]]", "[=[]]]==]]=]", '[' + level + "[]=]]" + level + ']', "a[[s]]",
                   "a[ [[s]] ]"});
  refuses("x = ", {"[[", "[[]", "[=[]]", "[[]=]", "[=]", "[[a]]]]", "a[[[s]]]"});
}

TEST_CASE("lua: comments") {
  accepts("x = 1",
          {"--", "--\xFF", "--[= short", "--[[\n]] + 2", "--[=[ ]] ]=]", "- -1", "-- a\r+ 2", "---[["});
  refuses("x = 1", {"--[[", "--[[\n1", "--[=[ ]]", "--[[ ]] ]]", "-- a --[[\n]]", "+ --1"});
}

TEST_CASE("lua: a file may start with a byte-order mark and a # line") {
  accepts("", {"#!/bin/lua", "# any \xFF\nf()", "\xEF\xBB\xBF", "\xEF\xBB\xBF#!lua\r\nf()"});
  refuses("", {"\n#!/bin/lua", " #!lua", "#!lua\n\xEF\xBB\xBF", "#!lua\n#again"});
}

TEST_CASE("lua: an error is where the text goes wrong") {
  const auto parsed = lua_parser().parse("if a then\n  f(1, 2 3)\nend");
  REQUIRE_FALSE(parsed);
  CHECK(parsed.error().line == 2);
  CHECK(parsed.error().column == 10);
}

TEST_CASE("lua: errors that name their cause") {
  CHECK(lua_parser().parse("x = [=[ ]]").error().expected == texts{"closing long bracket"});
  CHECK_THAT(lua_parser().parse("--[[ ]").error().message(),
             Catch::Matchers::StartsWith("1:7: error: a comment is not closed"));
  CHECK(lua_parser().parse("\xFF\xFEx\0"s).error().message().find("UTF-16") != std::string::npos);
}

TEST_CASE("lua: nesting beyond the limit is an error") {
  const std::string nested = "x = " + repeated("{", 100) + repeated("}", 100);
  CHECK(lua_parser().parse(nested));
  const auto parsed = lua::make_parser({.max_depth = 50}).parse(nested);
  REQUIRE_FALSE(parsed);
  CHECK(parsed.error().kind == augur::error_kind::limit);
}

TEST_CASE("lua: a bracket is incomplete only while it may still open a long string") {
  CHECK(lua_parser().parse("x = [").error().is_incomplete);
  CHECK(lua_parser().parse("x = [==").error().is_incomplete);
  CHECK_FALSE(lua_parser().parse("x = [a").error().is_incomplete);
  CHECK_FALSE(lua_parser().parse("x = [=a").error().is_incomplete);
}
