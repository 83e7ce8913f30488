#include "support.hpp"

#include <augur/tree.hpp>

#include <range/v3/view/filter.hpp>

namespace {

parser<> make_tree_parser() {
  const grammar g;
  const lexicon lex{g};
  rule<> expr{g, "expr"};
  rule<> name{g, "name"};
  name = lex.identifier();
  expr = expr >> lex.parens(lex.comma_sep(expr)) | expr >> lex("*") >> expr | expr >> lex("+") >> expr | name;
  return parser{lex.layout() >> lex.semi_sep(expr)};
}

parse_tree tree_for(std::string_view text) { return *parse_to_tree(make_tree_parser(), text); }

views texts_of(auto&& nodes) {
  views texts;
  for (const tree_node node : nodes) texts.push_back(node.text());
  return texts;
}

}  // namespace

static_assert(ranges::forward_range<tree_node::child_range>);
static_assert(ranges::random_access_range<decltype(std::declval<parse_tree>().nodes())>);

TEST_CASE("a tree has the shape of the grammar as written") {
  CHECK(tree_for("a + b * c").to_sexpr()
        == R"((expr (expr (name "a")) "+" (expr (expr (name "b")) "*" (expr (name "c")))))");
  CHECK(tree_for("f(x, y)").to_sexpr()
        == R"-((expr (expr (name "f")) "(" (expr (name "x")) "," (expr (name "y")) ")"))-");
  CHECK(tree_for("").to_sexpr().empty());
}

TEST_CASE("nodes have names, spans without trailing layout, children and descendants") {
  const parse_tree tree = tree_for(" a+b+c ; d ");
  CHECK(texts_of(tree.roots()) == views{"a+b+c", "d"});
  const tree_node sum = tree.roots().front();
  CHECK(sum.name() == "expr");
  CHECK(sum.span() == source_span{1, 6});
  CHECK(texts_of(sum.children()) == views{"a+b", "c"});
  CHECK(texts_of(sum.descendants()) == views{"a+b", "a", "a", "b", "b", "c", "c"});
  const auto is_name = [](tree_node node) { return node.name() == "name"; };
  CHECK(texts_of(tree.nodes() | ranges::views::filter(is_name)) == views{"a", "b", "c", "d"});
}

TEST_CASE("visit enters and leaves each node") {
  std::string log;
  tree_for("a*b;c").visit([&](tree_node node) { log += node.name().front(); },
                          [&](tree_node) { log += ')'; });
  CHECK(log == "een))en)))en))");
}

TEST_CASE("a very deep tree is built, walked, printed and destroyed without recursion") {
  const std::string text = repeat("a+", 100'000) + 'a';
  const parse_tree tree = tree_for(text);
  std::size_t depth = 0;
  std::size_t deepest = 0;
  tree.visit([&](tree_node) { deepest = std::max(deepest, ++depth); }, [&](tree_node) { --depth; });
  CHECK(deepest == 100'002);
  CHECK(tree.to_sexpr().starts_with(repeat("(expr ", 100'001)));
}

TEST_CASE("a tree's parse runs actions and reports errors, and a token's rules make no nodes") {
  const grammar<int> g;
  rule<> part{g, "part"};
  rule<int, int> item{g, "an item"};
  part = letter;
  item = token(many1(part)).act([](int& seen, std::string_view) { return ++seen; });
  const parser p{sep_by(item, ',')};
  int seen = 0;
  CHECK(parse_to_tree(p, "ab,c", seen)->to_sexpr() == R"(("an item" "ab") ("an item" "c"))");
  CHECK(seen == 2);
  CHECK(parse_to_tree(p, "ab,", seen).error().offset == 3);
}
