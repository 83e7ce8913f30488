// The options that the language examples share.

#include "catch.hpp"
#include "program.hpp"

namespace example_tests {
namespace {

ending lua_with(const std::vector<std::string>& arguments, std::string_view input = {}) {
  return workplace{}.run("augur-lua", arguments, input);
}

}  // namespace

TEST_CASE("options: --repair reports every error, and marks it in the tree") {
  const std::string text = "f(1 2)\nx = = 3\n";
  CHECK(lua_with({"-"}, text).err.find(":2:") == std::string::npos);
  const ending repaired = lua_with({"--repair", "--tree", "-"}, text);
  CHECK(repaired.status == 1);
  CHECK_THAT(repaired.err, Catch::Matchers::StartsWith("<stdin>:1:5: error: "));
  CHECK(repaired.err.find("<stdin>:2:5: error: ") != std::string::npos);
  CHECK(repaired.out.find(R"((error "="))") != std::string::npos);
}

TEST_CASE("options: each of the inspector's tools prints its findings") {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"--ebnf"}, R"(attrib ::= ("<" <identifier> ">")?)"},
      {{"--sets"}, "label\n  FIRST   [:]"},
      {{"--analyse"}, ": LL(1)\n"},
      {{"--rule-dot=attrib"}, R"([label="<identifier>"])"},
      {{"--html"}, "<svg class=\"railroad\""},
      {{"--profile", "-"}, "\n  cost "},
      {{"--coverage", "-"}, R"(never took "break")"},
      {{"--trace", "-"}, R"(takes varlist "=" explist)"},
      {{"--tree-dot", "-"}, R"(label="varlist")"},
      {{"--lookahead-dot=0", "-"}, "digraph {"},
  };
  for (const auto& [arguments, part] : cases) {
    const ending ended = lua_with(arguments, "a.b = 1");
    CAPTURE(arguments, ended);
    CHECK(ended.status == 0);
    CHECK(ended.out.find(part) != std::string::npos);
  }
  CHECK(lua_with({"--warnings"}) == ending{});
  CHECK(lua_with({"--ambiguities", "-"}, "a = f(x)(y)") == ending{});
}

TEST_CASE("options: --all counts the parses and prints a few, and --forest-dot draws them") {
  const ending all = lua_with({"--all", "-"}, "x = 1 + 2 * 3 - 4 / 5");
  CHECK(all.status == 0);
  CHECK_THAT(all.out, Catch::Matchers::StartsWith("<stdin>: 14 parses\n(chunk "));
  CHECK(std::ranges::count(all.out, '\n') == 6);
  CHECK_THAT(lua_with({"--all", "-"}, "x = 1").out, Catch::Matchers::StartsWith("<stdin>: 1 parse\n"));
  CHECK(lua_with({"--forest-dot", "-"}, "x = 1 + 2 * 3").out.find("fillcolor=gold") != std::string::npos);
  CHECK(lua_with({"--all", "-"}, "x = = 1") == lua_with({"-"}, "x = = 1"));
}

TEST_CASE("options: --highlight colours a file, even one with errors, and lets no escape through") {
  const auto in = [](const std::string& colour, const std::string& text) {
    return "\x1B[" + colour + 'm' + text + "\x1B[0m";
  };
  CHECK(lua_with({"--highlight", "-"}, "local x = 1 .. '\x1B[2J'\r\n")
        == ending{
            0, in("1;34", "local") + " x = " + in("35", "1") + " .. " + in("32", R"('\x1B[2J')") + "\r\n"});
  const ending faulty = lua_with({"--highlight", "-"}, "x = = y--z");
  CHECK(faulty.status == 1);
  CHECK(faulty.out == "x = " + in("4;31", "=") + " y" + in("90", "--z"));
  CHECK(faulty.err.starts_with("<stdin>:1:5: error: "));
}

TEST_CASE("options: --complete lists what may come at an offset") {
  CHECK(lua_with({"--complete=7", "-"}, "if x then end") == ending{0, "5 then\n"});
  CHECK(lua_with({"--complete=6", "-"}, "local ") == ending{0, "6 function\n6 <identifier>\n"});
  CHECK(lua_with({"--complete=4", "-"}, "= = x").err.starts_with("<stdin>:1:1: error: "));
  CHECK(lua_with({"--complete=9", "-"}, "x")
        == ending{1, "", "<stdin>: error: the offset is beyond its 1 bytes\n"});
}

TEST_CASE("options: generated Lua parses") {
  const ending generated = lua_with({"--generate=7"});
  CHECK(generated.out.size() > 20);
  CHECK(lua_with({"-"}, generated.out) == ending{});
}

TEST_CASE("options: a mistake in them is named") {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"--generate=x"}, "--generate takes a number"},
      {{"--complete=x", "-"}, "--complete takes a number"},
      {{"--generate"}, "write --generate=N"},
      {{"--ebnf", "-"}, "--ebnf takes no file"},
      {{"--profile"}, "no file given"},
      {{"--repair", "--time", "-"}, "--repair and --time cannot be combined"},
      {{"--rule-dot=nothing"}, "no rule has that name"},
  };
  for (const auto& [arguments, part] : cases) {
    const ending ended = lua_with(arguments);
    CAPTURE(arguments, ended);
    CHECK(ended.status == 1);
    CHECK(ended.err.find(part) != std::string::npos);
  }
}

TEST_CASE("options: standard input that cannot be read is an error in every example") {
  const workplace here;
  for (const std::string name :
       {"c", "csql", "csv", "dot", "indent", "java", "json", "jsonl", "lua", "python"}) {
    const ending ended = here.run_reading(".", "augur-" + name, {"-"});
    CAPTURE(name, ended);
    CHECK(ended.status == 1);
    CHECK(ended.out.empty());
    CHECK(ended.err.starts_with("<stdin>: error: cannot read"));
  }
}

}  // namespace example_tests
