#include "catch.hpp"
#include "examples/support.hpp"
#include "json/grammar.hpp"
#include "program.hpp"

#include <cmath>
#include <iostream>
#include <map>

using example_tests::ending;
using namespace std::literals;

namespace {

augur::result<json::value> parse_json(std::string_view text) {
  static const augur::parser<json::value> parser = json::make_parser();
  return parser.parse(text);
}

template <class T>
T parse_json_as(std::string_view text) {
  return std::get<T>(std::move(parse_json(text)->content));
}

}  // namespace

TEST_CASE("json: values are typed, and members keep their order") {
  const auto members = parse_json_as<json::object>(R"( {"b": [1, true, null], "a": {}, "b": "x"} )");
  REQUIRE(members.size() == 3);
  CHECK(members[1].name == "a");
  CHECK(std::get<json::object>(members[1].content.content).empty());
  CHECK(std::get<std::string>(members[2].content.content) == "x");
  const auto& items = std::get<json::array>(members[0].content.content);
  REQUIRE(items.size() == 3);
  CHECK(std::get<std::int64_t>(items[0].content) == 1);
  CHECK(std::get<bool>(items[1].content));
  CHECK(std::holds_alternative<std::nullptr_t>(items[2].content));
}

TEST_CASE("json: the sample parses") {
  CHECK(json::make_parser().parse(example_tests::sample("json/sample.json")));
}

TEST_CASE("json: escapes and surrogate pairs") {
  CHECK(parse_json_as<std::string>(R"("\"\\\/\b\f\n\r\t\u0000")") == "\"\\/\b\f\n\r\t\0"sv);
  CHECK(parse_json_as<std::string>(R"("é\u00e9\u20AC\uD83D\ude00")") == "éé€😀");
  for (const char* half : {R"("\uD83D")", R"("\uDE00\uD83D")", R"("\uD83D\u0041")"}) {
    const augur::diagnostic error = parse_json(half).error();
    CHECK(error.kind == augur::error_kind::rejected);
    CHECK(error.offset == 1);
  }
  CHECK(parse_json(R"("\q")").error().expected == std::vector{"escape character"s});
  CHECK(parse_json("\"a\tb\"").error().offset == 2);
  CHECK(parse_json("\"\xFF\"").error().kind == augur::error_kind::encoding);
}

TEST_CASE("json: a number is an integer if it fits 64 bits, else a double") {
  CHECK(parse_json_as<std::int64_t>("-9223372036854775808") == INT64_MIN);
  CHECK(parse_json_as<std::uint64_t>("18446744073709551615") == UINT64_MAX);
  CHECK(parse_json_as<double>("18446744073709551616") == 0x1p64);
  CHECK(parse_json_as<double>("-1.5E+2") == -150);
  CHECK(parse_json_as<double>("1e-999") == 0);
  CHECK(std::signbit(parse_json_as<double>("-0")));
  CHECK(parse_json("1e999").error().kind == augur::error_kind::rejected);
  for (const char* bad : {"01", "+1", "1.", ".5", "1e", "-", "NaN"}) CHECK_FALSE(parse_json(bad));
}

TEST_CASE("json: the program prints each file compactly") {
  const example_tests::workplace here;
  here.write("a.json", "\xEF\xBB\xBF{ \"a\\u0001\" : [ 1 , 0.1 , \"\\u00e9\\n\" ] ,\r\n \"b\" : null }\r\n");
  here.write("utf16.json", "\xFF\xFE\"\0\xE9\0\"\0"sv);
  CHECK(here.run("augur-json", {"a.json", "utf16.json", "-"}, " false ")
        == ending{0, "{\"a\\u0001\":[1,0.1,\"é\\n\"],\"b\":null}\n\"é\"\nfalse\n"});
}

TEST_CASE("json: the program reports each bad file, goes on, and ends with status 1") {
  const example_tests::workplace here;
  here.write("bad.json", "[1,\n 2 3]");
  CHECK(here.run("augur-json", {"bad.json", "missing.json", "-"}, "[]")
        == ending{1, "[]\n",
                  "bad.json:2:4: error: expected \",\" or \"]\", found \"3\" (in value)\n"
                  " 2 |  2 3]\n"
                  "   |    ^\n"
                  "bad.json:1:1: note: this \"[\" is still open\n 1 | [1,\n   | ^\n"
                  "missing.json: error: cannot read it: No such file or directory\n"});

  const ending deep = here.run("augur-json", {"-"}, std::string(1'000'000, '['));
  CHECK(deep.status == 1);
  CHECK(deep.err.starts_with("<stdin>:1:10001: error: the input nests deeper than max_depth"));

  const ending help = here.run("augur-json", {"--help"});
  CHECK(help.status == 0);
  CHECK(help.out.starts_with("Usage: augur-json"));
  CHECK(here.run("augur-json", {}) == ending{1, "", help.out});
}

TEST_CASE("json: the deepest value that parses can be printed and destroyed") {
  const std::string deepest = std::string(9'999, '[') + std::string(9'999, ']');
  CHECK((example_tests::workplace{}.run("augur-json", {"-"}, deepest) == ending{0, deepest + '\n'}));
}

// Hidden, and run as a test of its own, so that Meson can count it as skipped.
TEST_CASE("json: JSONTestSuite", "[.json-suite]") {
  const std::filesystem::path suite = TEST_DATA_FOLDER "/json-suite";
  if (!std::filesystem::is_directory(suite)) {
    constexpr int skipped = 77;
    std::cout << "Set the Meson option test_data to the folder that holds json-suite.\n";
    std::exit(skipped);
  }
  std::map<char, int> files;
  for (const auto& entry : std::filesystem::directory_iterator{suite}) {
    const std::filesystem::path& path = entry.path();
    if (path.extension() != ".json") continue;
    const char verdict = path.filename().string().front();
    const bool accepted{parse_json(augur::source::from_file(path, augur::encoding::bytes)->text())};
    ++files[verdict];
    CAPTURE(path);
    if (verdict != 'i') CHECK(accepted == (verdict == 'y'));
  }
  CHECK(files['y'] == 95);
  CHECK(files['n'] == 188);
  CHECK(files['i'] > 0);
}
