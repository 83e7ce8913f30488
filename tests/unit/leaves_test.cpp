#include "support.hpp"

#include <augur/tree.hpp>

#include <random>

namespace {

parser<> calls() {
  const grammar g;
  const lexicon lex{g, {.line_comment = "#", .block_comment = {"/*", "*/"}}};
  rule<> call{g, "call"};
  rule<> argument{g, "argument"};
  call = lex.identifier() >> lex.parens(lex.comma_sep(argument));
  argument = call | lex(number).skip();
  return parser{lex.layout() >> call};
}

/// Each leaf as the first letter of its kind, and its text.
std::string leaves_of(const parse_tree& tree) {
  std::string shown;
  for (const tree_node each : tree.nodes()) {
    if (each.kind() != node_kind::rule && each.children().empty())
      shown += "rtlce"sv.at(static_cast<std::size_t>(each.kind())) + ('[' + std::string{each.text()} + ']');
  }
  return shown;
}

}  // namespace

TEST_CASE("a lossless tree has a leaf for each token, comment and run of layout") {
  const auto tree = parse_to_tree(calls(), " f(1, /*a*//*b*/ g()) # c\n", {.leaves = true});
  CHECK(leaves_of(*tree) == "l[ ]t[f]t[(]t[1]t[,]l[ ]c[/*a*/]c[/*b*/]l[ ]t[g]t[(]t[)]t[)]l[ ]c[# c]l[\n]");
  CHECK(leaves_of(*parse_to_tree(calls(), "f(1) # c")).empty());
  CHECK(parse_to_tree(parser{eps}, "", {.leaves = true})->nodes().empty());
}

TEST_CASE("among leaves, an empty rule stays inside its parent") {
  const grammar g;
  const lexicon lex{g, {.line_comment = "#"}};
  rule<> rest{g, "rest"};
  rule<> branch{g, "branch"};
  rest = maybe(lex("else"));
  branch = lex("if") >> rest;
  const auto tree = parse_to_tree(parser{branch}, "if #c\n", {.leaves = true});
  CHECK(tree->nodes()[2].name() == "rest");
  CHECK(tree->nodes()[2].span() == source_span{2, 2});
}

TEST_CASE("a named rule in a custom layout is a comment") {
  const grammar g;
  rule<> remark{g, "remark"};
  remark = '{' >> skip_many(none_of("{}").skip() | remark) >> '}';
  const lexicon lex{g, {}, skip_many(char_(' ') | remark)};
  const auto tree = parse_to_tree(parser{many(lex.identifier())}, "a {b {c}} d", {.leaves = true});
  CHECK(leaves_of(*tree) == "t[a]l[ ]c[{b {c}}]l[ ]t[d]");
  CHECK(tree->node_at(6).value().name() == "remark");
}

TEST_CASE("the leaves of a repaired text spell it as it was") {
  const auto skipped = parse_to_tree(calls().repairing(), "f(1, ? 2)", {.leaves = true});
  CHECK(leaves_of(skipped.recovered_value()) == "t[f]t[(]t[1]t[,]l[ ]e[?]l[ ]t[2]t[)]");
  const auto inserted = parse_to_tree(calls().repairing(), "f(1 2)", {.leaves = true});
  CHECK(leaves_of(inserted.recovered_value()) == "t[f]t[(]t[1]l[ ]e[]t[2]t[)]");
}

TEST_CASE("a long text is repaired as it is without skims and copied walkers") {
  const grammar g;
  const lexicon lex{g, {.line_comment = "#"}};
  rule<> item{g, "item"};
  item = lex.identifier() >> lex.parens(lex.comma_sep(item))
         | lex.identifier() >> lex.braces(many(item >> lex(";"))) >> maybe(lex("!")) | lex(number).skip();
  const auto start = many(item >> lex(";"));
  const parser<> fast = parser<>{start}.repairing();
  const parser<> plain = detail::parser_access::tuned<void, void>(start, {}, {.skims = false}).repairing();
  const std::string valid = repeat("f(1, g(2)); # note\nb {" + repeat("h(3, 4); ", 90) + "}!;\n", 8);
  std::mt19937 dice{1};  // NOLINT(cert-msc51-cpp): each run has the same texts
  std::size_t repaired = 0;
  for (std::size_t round = 0; round < 12; ++round) {
    std::string text = valid;
    for (std::size_t errors = 0; errors <= round % 5; ++errors) text.erase(dice() % text.size(), 2);
    const auto found = parse_to_tree(fast, text, {.leaves = true});
    const auto wanted = parse_to_tree(plain, text, {.leaves = true});
    REQUIRE(found.errors().size() == wanted.errors().size());
    REQUIRE(found.recovered_value().to_sexpr() == wanted.recovered_value().to_sexpr());
    repaired += found.is_recovered() ? 1U : 0U;
  }
  CHECK(repaired > 8);
}

TEST_CASE("a node knows its parent, and a tree the node at an offset") {
  const auto tree = parse_to_tree(calls(), "f(g(12)) ", {.leaves = true});
  strings path;
  for (std::optional<tree_node> each = tree->node_at(5); each; each = each->parent())
    path.emplace_back(each->name());
  CHECK(path == strings{"token", "argument", "call", "argument", "call"});
  CHECK(tree->node_at(8).value().kind() == node_kind::layout);
  CHECK_FALSE(tree->node_at(9).has_value());

  const auto plain = parse_to_tree(calls(), "f(g(12)) ");
  CHECK(plain->node_at(3).value().text() == "g(12)");
  CHECK_FALSE(plain->node_at(8).has_value());
}

TEST_CASE("a source gives the line and columns of an offset") {
  const source text = source::from_string("a\r\né😀b\rc\n" + repeat("€", 1000) + "d", "text").value();
  CHECK(text.position(0) == source_position{1, 1, 1});
  CHECK(text.position(text.text().find('b')) == source_position{2, 3, 4});
  CHECK(text.position(text.text().find('c')) == source_position{3, 1, 1});
  CHECK(text.position(text.text().find('d')) == source_position{4, 1001, 1001});
  CHECK(text.position(1'000'000) == source_position{4, 1002, 1002});
}

TEST_CASE("positions agree with those of a parse's errors") {
  const std::array pieces{"a"sv, "\n"sv, "\r"sv, "\r\n"sv, "é"sv, "😀"sv, "\t"sv};
  std::string text;
  for (std::size_t i = 0; i < 1500; ++i)
    text += pieces.at(i > 300 && i < 900 ? 4 + i % 3 : i * i / 3 % pieces.size());
  const source file = source::from_string(text, "").value();
  const parser<> until_mark{skip_many(none_of("!"))};
  for (std::size_t at = 0; at < text.size(); at += 7) {
    if ((static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80 || text[at] == '\n') continue;
    const diagnostic wanted = error_of(until_mark, text.substr(0, at) + '!');
    const diagnostic made = file.error_at(at, "here");
    REQUIRE(std::pair{made.line, made.column} == std::pair{wanted.line, wanted.column});
    REQUIRE(file.position(at).column == wanted.column);
  }
}
