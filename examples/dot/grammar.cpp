#include "dot/grammar.hpp"

#include "dot/words.hpp"

#include <iterator>
#include <utility>

namespace dot {
namespace {

using namespace augur;

// Graphviz takes `#` for a comment anywhere, though it documents only the start of a line.
constexpr auto line_comment = token((lit("//") | '#') >> skip_many(none_of("\r\n")));
constexpr auto block_comment = token("/*" >> many_till(any_char.skip(), "*/"));
constexpr auto layout = skip_many(one_of(" \t\r\n").skip() | line_comment.skip() | block_comment.skip());

// Graphviz's strings end at a NUL.
constexpr auto text_character = any_char - '\0';
constexpr auto quoted_string =
    token('"' >> skip_many(((text_character - '"' - '\\') | '\\' >> text_character).label("text")) >> '"')
        .label("quoted string");

// Other escapes, `\\` too, are kept as written: their meaning depends on the attribute.
std::string unquote(std::string_view written) {
  std::string text;
  std::string_view rest = written.substr(1, written.size() - 2);
  while (!rest.empty()) {
    const std::size_t length = rest.starts_with("\\\r\n") ? 3 : rest.starts_with('\\') ? 2 : 1;
    const std::string_view piece = rest.substr(0, length);
    const bool continues_line = length > 1 && piece.ends_with('\n');
    if (!continues_line) text += piece == "\\\"" ? "\"" : piece;
    rest.remove_prefix(length);
  }
  return text;
}

id html_id(std::string_view written) { return {std::string{written.substr(1, written.size() - 2)}, true}; }

attribute_list joined(attribute_list all, attribute_list more) {
  all.insert(all.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
  return all;
}

node make_node(id name, std::optional<std::tuple<id, std::optional<id>>> port) {
  if (!port) return {std::move(name), {}, {}};
  return {std::move(name), std::move(std::get<0>(*port)), std::move(std::get<1>(*port))};
}

edge_statement make_edges(endpoint first, std::vector<endpoint> rest, attribute_list attributes) {
  rest.insert(rest.begin(), std::move(first));
  return {std::move(rest), std::move(attributes)};
}

bool begin_graph(state& current, bool is_directed) { return current.is_directed = is_directed; }

// A predicate could only refuse the wrong operator. Taking both lets the error say why it is wrong.
auto edge_operator(const lexicon<state>& lex) {
  const auto with_graph_kind = [](state& current, bool is_arrow) {
    return std::pair{is_arrow, current.is_directed};
  };
  const auto check = [](std::pair<bool, bool> kinds) -> checked<bool> {
    const auto [is_arrow, is_directed] = kinds;
    if (is_arrow == is_directed) return true;
    return reject(is_directed ? R"(an edge of a digraph is written "->")"
                              : R"(an edge of an undirected graph is written "--")");
  };
  return (lex("->").to(true) | lex("--").to(false)).act(with_graph_kind).try_map(check).skip();
}

}  // namespace

parser<std::vector<graph>, state> make_parser(const options& limits) {
  grammar<state> g;
  lexicon lex{g, word_options(), layout};
  rule<graph, state> whole_graph{g, "graph"};
  rule<block, state> body{g, "block"};
  rule<statement, state> stmt{g, "statement"};
  rule<endpoint, state> end{g, "node or subgraph"};
  rule<subgraph, state> inner_graph{g, "subgraph"};
  rule<node, state> node_id{g, "node"};
  rule<attribute_list, state> attributes{g, "attribute list"};
  rule<attribute, state> setting{g, "attribute"};
  rule<id, state> name{g, "ID"};
  rule<void, state> html{g, "HTML string"};

  const auto strictness = maybe(lex("strict").to(true), false);
  const auto direction = (lex("graph").to(false) | lex("digraph").to(true)).act(begin_graph);
  const auto kind =
      lex.keywords<target>({{"graph", target::graph}, {"node", target::node}, {"edge", target::edge}});
  const auto nodes = lex.comma_sep1(node_id);
  const auto any_attributes = maybe(attributes, attribute_list{});

  // clang-format off
  whole_graph = strictness >> direction >> maybe(name) >> body;
  body        = lex.braces(many(stmt >> maybe(lex(";"))));

  stmt = setting
       | (kind >> attributes).as<attribute_statement>()
       | (end >> many1(edge_operator(lex) >> end) >> any_attributes).map(make_edges)
       | (nodes >> any_attributes).as<node_statement>()
       | inner_graph >> any_attributes.skip();  // Graphviz ignores them too

  end         = nodes | inner_graph;
  inner_graph = maybe(lex("subgraph") >> maybe(name), std::optional<id>{}) >> body;
  node_id     = (name >> maybe(lex(":") >> name >> maybe(lex(":") >> name))).map(make_node);

  attributes = many1(lex.brackets(many(setting >> maybe(lex(",") | lex(";"))))).fold(attribute_list{}, joined);
  setting    = name >> lex("=") >> name;

  name = (lex.identifier() | lex(numeral())).as<std::string>().as<id>()
       | sep_by1(lex(quoted_string).map(unquote), lex("+")).collect<std::string>().as<id>()
       | lex(token(html)).map(html_id);
  html = '<' >> skip_many((text_character - '<' - '>').skip().label("text") | html) >> '>';
  // clang-format on

  return parser{lex.layout() >> many(whole_graph), limits};
}

}  // namespace dot
