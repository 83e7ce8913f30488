#include "catch.hpp"
#include "dot/grammar.hpp"
#include "dot/printer.hpp"
#include "examples/program.hpp"
#include "examples/support.hpp"

#include <algorithm>

using namespace example_tests;

namespace {

augur::result<std::vector<dot::graph>> parse_dot(std::string_view text) {
  static const auto parser = dot::make_parser();
  dot::state state;
  return parser.parse(text, state);
}

std::string printed(std::string_view text) { return dot::normal_form(parse_dot(text)->at(0)); }

dot::id id_of(const std::string& written) {
  const auto graphs = parse_dot("graph " + written + " {}");
  return graphs->at(0).name.value();
}

}  // namespace

TEST_CASE("dot: keywords have any case, and a file any number of graphs") {
  CHECK(printed("STRICT DiGraph{NODE[] Edge[a=b] SubGraph nodes{}}")
        == "strict digraph {\n  node [];\n  edge [a=b];\n  subgraph nodes {\n  };\n}\n");
  CHECK(parse_dot("digraph{a->b} graph{a--b}")->size() == 2);
  CHECK(parse_dot("")->empty());
}

TEST_CASE("dot: an ID is a name, a numeral, joined strings or HTML") {
  for (const char* bare : {"_é1", "-.5", "1.", "007"}) CHECK(id_of(bare).text == bare);
  CHECK(id_of(R"("a\"" /* c */ + "\n\\")").text == R"(a"\n\\)");
  CHECK(id_of("\"a\\\nb\\\r\nc\n// d\"").text == "abc\n// d");
  CHECK(id_of("<a<b>\"</b>>").text == "a<b>\"</b>");
  CHECK(id_of("<a>").is_html);
  CHECK_FALSE(id_of("\"<a>\"").is_html);
}

TEST_CASE("dot: an edge chain keeps its ports, subgraphs and attributes") {
  const auto graphs = parse_dot("digraph { a:p:ne, b -> subgraph s { c } -> d [w=1; x=2][y=3] }");
  const auto& chain = std::get<dot::edge_statement>(graphs->at(0).body.statements().at(0).form);
  REQUIRE(chain.endpoints.size() == 3);
  const auto& tails = std::get<dot::node_list>(chain.endpoints[0]);
  CHECK(tails.at(0).port.value().text == "p");
  CHECK(tails.at(0).compass_point.value().text == "ne");
  CHECK_FALSE(tails.at(1).port.has_value());
  CHECK(std::get<dot::subgraph>(chain.endpoints[1]).name.value().text == "s");
  CHECK(chain.attributes.at(2).name.text == "y");
}

TEST_CASE("dot: comments are layout") {
  CHECK(printed("# 1\ngraph { /* a */ b /* c */ // d\r e # f\n}") == "graph {\n  b;\n  e;\n}\n");
}

TEST_CASE("dot: the normal form quotes only what needs it") {
  CHECK(printed(R"(graph { "a", "1.5", "Node", "1a", "", "a ", "\"", <a> })") == "graph {\n  " R"(a, 1.5, "Node", "1a", "", "a ", "\"", <a>;)" "\n}\n");
}

TEST_CASE("dot: what Graphviz refuses is refused") {
  for (const std::string body : {";", "a;;", "a[b]", "a[b=c,,]", "a--", "a--node", "node", "subgraph s",
                                 "a:b:c:d", "\"a\"+b", "\"a", "<a<b>", "/* a", "// a"}) {
    CAPTURE(body);
    CHECK_FALSE(parse_dot("graph{" + body + '}'));
  }
}

TEST_CASE("dot: the edge operator must suit the graph") {
  CHECK(parse_dot("graph{a->b}")
            .error()
            .message()
            .starts_with(R"(1:8: error: an edge of an undirected graph is written "--")"));
  CHECK(parse_dot("digraph{{a--b}}")
            .error()
            .message()
            .starts_with(R"(1:11: error: an edge of a digraph is written "->")"));
}

TEST_CASE("dot: deep graphs are parsed, printed and destroyed") {
  constexpr std::size_t depth = 50'000;
  const auto parser = dot::make_parser({.max_depth = 5 * depth});
  for (const char* opener : {"{", "{a--"}) {
    const std::string text = "graph" + repeated(opener, depth) + 'b' + repeated("}", depth);
    dot::state state;
    const auto graphs = parser.parse(text, state);
    const auto closers = std::ranges::count(dot::normal_form(graphs->at(0)), '}');
    CHECK(static_cast<std::size_t>(closers) == depth);
    CHECK(parse_dot(text).error().kind == augur::error_kind::limit);
  }
}

TEST_CASE("dot: the program prints a normal form that is its own normal form") {
  const workplace here;
  const ending first = here.run("augur-dot", {EXAMPLES_FOLDER "/dot/sample.dot"});
  CHECK(first.out.starts_with("strict digraph \"order flow\" {\n  rankdir=LR;\n"));
  CHECK(here.run("augur-dot", {"-"}, first.out) == ending{0, first.out});
  CHECK(here.run("augur-dot", {"-"}, "graph {").status == 1);
  CHECK(here.run("augur-dot", {"--warnings"}) == ending{0});
}

TEST_CASE("dot: white space is a blank, a tab or a line end, and no string holds a NUL") {
  using namespace std::string_view_literals;
  CHECK(parse_dot("graph\t{\r\n\"\f\v\" /* \f */ <\f> }"));
  for (const auto bad : {"graph {\f}"sv, "graph {\v}"sv, "\fgraph {}"sv, "graph {}\f"sv, "graph \"\0\" {}"sv,
                         "graph <\0> {}"sv}) {
    CAPTURE(bad);
    CHECK_FALSE(parse_dot(bad));
  }
}
