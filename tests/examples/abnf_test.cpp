#include "abnf/builder.hpp"
#include "catch.hpp"
#include "program.hpp"

namespace example_tests {
namespace {

using strings = std::vector<std::string>;

abnf::built_parser abnf_rule_a(const std::string& grammar) {
  return abnf::build_parser(augur::source::from_string(grammar, "g").value(), "a");
}

void check_language(const std::string& grammar, const strings& inside, const strings& outside) {
  const abnf::built_parser built = abnf_rule_a(grammar);
  CAPTURE(grammar, built.errors.empty() ? "" : built.errors.front().message());
  REQUIRE(built.parser);
  for (const strings* group : {&inside, &outside}) {
    for (const std::string& text : *group) {
      CAPTURE(text.substr(0, 80));
      const auto file = augur::source::from_string(text, "input", built.stored);
      CHECK((file && built.parser->parse(*file)) == (group == &inside));
    }
  }
}

}  // namespace

TEST_CASE("abnf: strings, values and repetitions") {
  check_language(R"(a = "Go" %i"on" %S"Up" "")", {"goONUp"}, {"goonup", "goon"});
  check_language(R"(a = "k-s")", {"K-s", "k-S"}, {"\u212A-s", "k-\u017F", "k\rs"});
  check_language("a = %b1000001 %D66.67 %x44-46 %x0", {{"ABCE\0", 5}}, {{"aBCE\0", 5}, {"ABCG\0", 5}});
  check_language(R"(a = 2"x" *1"y" 2*3"z" 2*"w" ["v"])", {"xxzzww", "xxyzzzwwwv"},
                 {"xzzww", "xxyyzzww", "xxzzzzww", "xxzzw"});
}

TEST_CASE("abnf: values are octets, unless one is too large for that") {
  check_language("a = 2%x80-FF", {"é", "\xFF\xFE"}, {"éé"});
  check_language("a = 2%x80-FF\nunused = %x100", {"éé", "\uFEFFéé"}, {"é", "\xE9\xE9"});
  check_language("a = %xE9.20AC %x10000-FFFFFFFFFF", {"é€\U0010FFFF"}, {"é€€"});
}

TEST_CASE("abnf: the layout of an RFC") {
  const std::string page_break = "\n\nDoe   Informational   [Page 7]\n\f\nRFC 9999   Samples   May 2031\n\n";
  check_language("   a = \"x\" ; see [Page 2]" + page_break + "     / B\n\n   b = \"y\"", {"x", "y"}, {"xy"});
  check_language("\uFEFF; first\r\n\ta = \"x\"\r\n\t  \";\"\r\n\r\n\tA =/ \"y\" ; last", {"x;", "y"}, {"x"});
}

TEST_CASE("abnf: core rules, and rules from elsewhere") {
  check_language("a = hexdig LWSP CTL", {"f \r\n\t\x7F"}, {"g\x7F", "f\r\n\x7F"});
  check_language("a = HEXDIG CRLF\nDIGIT = \"0\"\nCRLF =/ LF", {"0\n", "a\r\n"}, {"1\n"});
  check_language("a = b BIT\nb = <elsewhere>\nBIT = <core>\nb = \"x\"", {"x1"}, {"x2"});
  check_language("a = \"x\" 0<any> 0b\nunused = <words> missing", {"x"}, {""});
}

TEST_CASE("abnf: any context-free grammar gives exactly its language") {
  check_language(R"(a = ("x" / "xy") *ALPHA "z")", {"xz", "xyzz"}, {"xy"});
  check_language(R"(a = *(*"x" ["y"]) 2*["z"])", {"", "xxyyxz"}, {"zx"});
  check_language("a = b \"x\" / \"y\"\nb = [\"z\"] a", {"y", "yxx", "zyxx"}, {"zy", "zzyx"});
  check_language(R"(a = a a / a / "x" / "")", {"", std::string(40, 'x')}, {"xy"});
  check_language("a = e \"+\" e\ne = a / e \"*\" e / \"n\"", {"n+n*n", "n*n+n"}, {"n*n"});
  check_language(R"-(a = "(" [a] ")")-", {std::string(20'000, '(') + std::string(20'000, ')')}, {"(()"});
}

TEST_CASE("abnf: a fault in the grammar is named at its place") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"a = \"x\" | \"y\"", "g:1:9: error: expected end of input, \"/\""},
      {"a = \"x\" /\nb = \"y\"", "g:2:1: error: expected repetition"},
      {"a = %b12", "g:1:8: error: "},
      {"a = \"x\"\nb \"y\"", "g:2:1: error: this line has no \"=\""},
      {"a = \"x\" b = \"y\"", "g:1:9: error: a rule must begin on a line of its own"},
      {"a = b B", "g:1:5: error: rule \"b\" is not defined"},
      {"a = SP\nA = SP", "g:2:1: error: rule \"A\" is already defined on line 1"},
      {"a = SP\nb =/ SP", "g:2:1: error: rule \"b\" is extended"},
      {"a = b\nb = SP b", "g:2:1: error: rule \"b\": every alternative recurses without end"},
      {"a = %x39-30", "g:1:5: error: the range is reversed"},
      {"a = %x110000", "g:1:7: error: the value is above"},
      {"a = 3*2SP", "g:1:5: error: the repetition's minimum"},
      {"a = *99999999999999999999SP", "g:1:5: error: the repetition is too large"},
      {"a = 999(999SP)", "g:1:8: error: the repetition is too large"},
      {"a = [<words>]", "g:1:6: error: a prose value"},
      {"a = " + std::string(200, '[') + "SP" + std::string(200, ']'), "g:1:5: error: this nests too deeply"},
      {"; none\nb = SP", "g:2:1: error: no rule is named \"a\"; the first rule is \"b\""},
      {"", "g:1:1: error: no rule is named \"a\"; the file has no rules"},
  };
  for (const auto& [grammar, start] : cases) {
    const abnf::built_parser built = abnf_rule_a(grammar);
    CAPTURE(grammar);
    CHECK_FALSE(built.parser);
    REQUIRE(built.errors.size() == 1);
    CHECK_THAT(built.errors.front().message(), Catch::Matchers::StartsWith(start));
  }
}

TEST_CASE("abnf: the program") {
  const workplace here;
  const std::string grammar = EXAMPLES_FOLDER "/abnf/sample.abnf";
  CHECK(here.run("augur-abnf", {grammar, "timetable", EXAMPLES_FOLDER "/abnf/sample.txt"}) == ending{});
  CHECK(here.run("augur-abnf", {"--tree", grammar, "ROUTE", "-"}, "AB-CD").out
        == "(route (route (stop \"AB\")) \"-\" (stop \"CD\"))\n");
  CHECK(here.run("augur-abnf", {grammar, "timetable", "--html"}).out.find("departure") != std::string::npos);

  const std::vector<std::pair<strings, std::string>> failures{
      {{grammar, "time", "-"}, "<stdin>:1:2: error: "},
      {{grammar, "nothing", "-"}, grammar + ":3:4: error: no rule"},
      {{"absent", "time", "-"}, "absent: error: cannot read"},
      {{grammar, "--ebnf"}, "augur-abnf: no RULE given\nUsage: augur-abnf [OPTION] GRAMMAR RULE FILE..."},
      {{grammar, "time"}, "augur-abnf: no file given"},
  };
  for (const auto& [arguments, start] : failures) {
    const ending ended = here.run("augur-abnf", arguments, "24:00");
    CHECK(ended.status == 1);
    CHECK_THAT(ended.err, Catch::Matchers::StartsWith(start));
  }
}

}  // namespace example_tests
