#include "catch.hpp"
#include "csv/grammar.hpp"
#include "csv/separator.hpp"
#include "examples/program.hpp"
#include "examples/support.hpp"

using namespace example_tests;
using namespace std::string_literals;

namespace {

augur::result<csv::table> parse_csv(std::string_view text) {
  static const augur::parser<csv::table> parser = csv::make_parser(',');
  return parser.parse(text);
}

/// The separator, or else the first line of the error.
std::string separator_of(const std::string& text) {
  const auto found = csv::find_separator(*augur::source::from_string(text, "t"));
  if (const char* const separator = std::get_if<char>(&found)) return {*separator};
  const std::string message = std::get<augur::diagnostic>(found).message();
  return message.substr(0, message.find('\n'));
}

ending run_csv(const texts& arguments, std::string_view input = {}) {
  return workplace{}.run("augur-csv", arguments, input);
}

}  // namespace

TEST_CASE("csv: a quoted field holds separators, line breaks and doubled quotes") {
  CHECK(*parse_csv("\"a,b\",\"c\r\n\nd\",\"\"\"e\"\"\",\"\"")
        == csv::table{{"a,b", "c\r\n\nd", "\"e\"", ""}});
}

TEST_CASE("csv: a bare field is kept as written") {
  CHECK(*parse_csv(" a ,5\" disk,,é ") == csv::table{{" a ", "5\" disk", "", "é "}});
}

TEST_CASE("csv: every line end ends a row, and blank lines give none") {
  for (const char* text : {"a\nb", "a\r\nb\r\n", "a\rb\r", "\n\na\n\r\n\nb\n\n", "  \na\n  \nb\n  "}) {
    CAPTURE(text);
    CHECK(*parse_csv(text) == csv::table{{"a"}, {"b"}});
  }
  CHECK(parse_csv("")->empty());
  CHECK(*parse_csv("\"\"\n,\n") == csv::table{{""}, {"", ""}});
}

TEST_CASE("csv: an unclosed quote is reported where it opens") {
  for (const char* text : {"a\nb,\"c\nd\n", "a\nb,\"c\"\"", "a\nb,\"c\nd,\"e\"\n", "a\nb,\"c\"d"}) {
    CAPTURE(text);
    CHECK(parse_csv(text).error().message().starts_with("2:3: error: this quote is not closed"));
  }
}

TEST_CASE("csv: only a first line declares the separator") {
  CHECK(separator_of("sep=;\na,b\n") == ";");
  CHECK(separator_of("\"SEP=|\"\r\na,b\n") == "|");
  CHECK(separator_of("sep=;;;\na,b\n") == ";");
  CHECK(*parse_csv("sep=,\nsep=,\n") == csv::table{{"sep=", ""}});
  CHECK(*parse_csv("sep=ab\n") == csv::table{{"sep=ab"}});
}

TEST_CASE("csv: the separator is found from quotes and the shape of the rows") {
  CHECK(separator_of("a\tb\n1\t2\n") == "\t");
  CHECK(separator_of("a;b\n1,5;2,5\n") == ";");
  CHECK(separator_of("\"a,b,c\";d\n") == ";");
  CHECK(separator_of("1,5;\"a\"\n2,5;\"b\"\n") == ";");
  CHECK(separator_of("a;b;c\nd;e\n") == ";");
  CHECK(separator_of("a\n\"b;c\"\n") == ",");
}

TEST_CASE("csv: a separator in doubt is not guessed") {
  CHECK(separator_of("1,5;2\n")
        == R"(t:1:1: error: cannot tell whether the separator is "," or ";"; give --separator)");
  CHECK(
      separator_of("price\n1,5\n")
      == R"(t:2:1: error: cannot tell whether the separator is "," or the file has one column; give --separator)");
  CHECK(run_csv({"-"}, "1,5;2\n").status == 1);
  CHECK(run_csv({"--separator=;", "-"}, "1,5;2\n") == ending{0, "[\"1,5\",\"2\"]\n"});
  CHECK(run_csv({"--separator=tab", "-"}, "1,5\t2\n") == ending{0, "[\"1,5\",\"2\"]\n"});
}

TEST_CASE("csv: the program reads the encodings that spreadsheets save") {
  const ending read{0, "[\"é\",\"€\"]\n"};
  CHECK(run_csv({"-"}, "\xEF\xBB\xBFsep=;\r\né;€\r\n") == read);
  CHECK(run_csv({"-"}, "\xFF\xFE\xE9\0\t\0\xAC\x20"s) == read);
  CHECK(run_csv({"-"}, "\xFE\xFF\0\xE9\0\t\x20\xAC"s) == read);
  CHECK(run_csv({"--windows-1252", "-"}, "\xE9,\x80") == read);

  const ending refused = run_csv({"-"}, "\xE9,\x80");
  CHECK(refused.status == 1);
  CHECK(refused.err.ends_with("give --windows-1252\n"));
}

TEST_CASE("csv: the program prints the sample as JSON") {
  CHECK(run_csv({EXAMPLES_FOLDER "/csv/sample.csv"}) == ending{0, R"(["item","price","bought","note"]
["Café table","1249.50","2024-03-18","oak, oiled"]
["Shelf 32\"","89.00","2024-04-02","two boxes;\nthe second comes later"]
["Lamp","35.25","2024-11-27",""]
)"});
}

TEST_CASE("csv: the program explains its command line") {
  const ending help = run_csv({"--help"});
  CHECK(help.status == 0);
  CHECK(run_csv({}) == ending{1, "", "augur-csv: no file given\n" + help.out});
  for (const char* wrong : {"--separator", "--separator=ab", "--separator=\"", "--other", "missing.csv"}) {
    CAPTURE(wrong);
    CHECK(run_csv({wrong, "-"}).status == 1);
  }
}
