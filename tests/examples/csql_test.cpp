#include "catch.hpp"
#include "csql/grammar.hpp"
#include "examples/support.hpp"

using namespace example_tests;

namespace {

const augur::parser<>& csql_parser() {
  static const augur::parser<> parser = csql::make_parser();
  return parser;
}

texts queries_in(std::string_view text) { return matches_of("query", csql_parser(), text); }

}  // namespace

TEST_CASE("csql: the sample has two queries") {
  CHECK(queries_in(sample("csql/sample.csql").text()).size() == 2);
}

TEST_CASE("csql: the three lines of the ALL(*) paper") {
  CHECK(queries_in("int next = select ID from users where name='Raj'+1;")
        == texts{"select ID from users where name='Raj'+1"});
  CHECK(queries_in("int from = 1, select = 2;").empty());
  CHECK(queries_in("int x = select * from;").empty());
}

TEST_CASE("csql: what follows decides the language, however far away") {
  CHECK(queries_in("int x = select * from t;") == texts{"select * from t"});
  CHECK(queries_in("int x = select * from * t;").empty());
  const std::string either = "select (a)" + repeated(" + a", 500);
  CHECK(queries_in("int x = " + either + ";").empty());
  CHECK(queries_in("int x = " + either + " from t;") == texts{either + " from t"});
}

TEST_CASE("csql: a query gives back what C needs") {
  CHECK(queries_in("int x = select a from t, u, *p;") == texts{"select a from t, u"});
  CHECK(queries_in("int x = select a from t where b == 1;") == texts{"select a from t where b"});
}

TEST_CASE("csql: each language keeps its own words, quotes and comments") {
  CHECK(queries_in("int x = SeLeCt int FROM while;") == texts{"SeLeCt int FROM while"});
  CHECK(queries_in("int x = select a -- ;\nfrom t // ;\n;") == texts{"select a -- ;\nfrom t"});
  CHECK(queries_in("int x = select 'it''s' from t;") == texts{"select 'it''s' from t"});
  for (const char* wrong : {"INT x;", "int while;", "int x = 'Raj';", "int x = select from from t;",
                            "int x = select \"a\" from t;", "int x = 1 or 2;", "int x = select a from;",
                            "int x = select 1from t;"}) {
    CAPTURE(wrong);
    CHECK_FALSE(csql_parser().parse(wrong));
  }
}

TEST_CASE("csql: an error inside a query is reported there") {
  const auto parsed = csql_parser().parse("int x = select a from t\n  order name;");
  REQUIRE_FALSE(parsed);
  CHECK(parsed.error().line == 2);
  CHECK(parsed.error().expected == texts{"\"by\""});
}
