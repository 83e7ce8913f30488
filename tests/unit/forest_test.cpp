#include "support.hpp"

#include <augur/forest.hpp>
#include <augur/inspect.hpp>

#include <range/v3/view/take.hpp>

#include <cmath>
#include <set>

namespace {

using tree_texts = std::multiset<std::string>;

parser<int> make_differences() {
  rule<int> e{grammar{}, "e"};
  e = (e >> '-' >> e).map(std::minus{}) | number;
  return parser{e};
}

template <class T>
tree_texts trees_of(const forest<T>& all) {
  tree_texts found;
  for (const parse_tree& each : all.trees()) found.insert(each.to_sexpr());
  return found;
}

ints values_in(const forest<int>& all) {
  ints found;
  for (const result<int>& each : all.values()) found.push_back(*each);
  return found;
}

double count_of(const parser<>& p, std::string_view text, bool precedence = false) {
  return parse_all(p, text, {.precedence = precedence})->count();
}

}  // namespace

static_assert(ranges::forward_range<decltype(std::declval<forest<int>>().trees())>);
static_assert(ranges::view_<decltype(std::declval<forest<int>>().values())>);
static_assert(std::ranges::view<decltype(std::declval<forest<int>>().values())>);
static_assert(std::ranges::forward_range<decltype(std::declval<forest_node>().readings())>);

TEST_CASE("a forest has every derivation, with its tree and its value") {
  const auto all = parse_all(make_differences(), "8-4-2");
  CHECK(all.consumed() == 5);
  CHECK(all->count() == 2);
  CHECK(all->is_ambiguous());
  CHECK_FALSE(all->is_cyclic());
  CHECK(values_in(*all) == ints{2, 6});
  CHECK(trees_of(*all)
        == tree_texts{R"((e (e (e "8") "-" (e "4")) "-" (e "2")))",
                      R"((e (e "8") "-" (e (e "4") "-" (e "2"))))"});
  CHECK_FALSE(parse_all(make_differences(), "8-4")->is_ambiguous());
}

TEST_CASE("derivations differ in any choice, option or loop outside tokens") {
  CHECK(count_of(parser<>{maybe('a') >> maybe('a')}, "a") == 2);
  CHECK(count_of(parser<>{many(many1('a'))}, "aaaa") == 8);
  CHECK(count_of(parser<>{token(many(many1('a')))}, "aaaa") == 1);
  CHECK(count_of(parser<>{many(maybe('a'))}, "aa") == 1);
  CHECK(count_of(parser<>{permutation(lit('a'), lit('a'), maybe('a'))}, "aaa") == 6);
  CHECK(count_of(parser<>{chainl1('a', '+')}, "a+a+a") == 1);
}

TEST_CASE("a count is exact up to 2^53, and infinite only with a cycle") {
  const parser<> twice{many(lit('a') | 'a' >> eps)};
  CHECK(count_of(twice, std::string(53, 'a')) == 0x1p53);
  CHECK(count_of(twice, std::string(1100, 'a')) == std::numeric_limits<double>::max());

  rule<> a{grammar{}, "a"};
  a = a >> eps | 'x';
  const auto all = parse_all(parser{a}, "x");
  CHECK(std::isinf(all->count()));
  CHECK(all->is_cyclic());
  CHECK(trees_of(*all) == tree_texts{R"((a "x"))"});
}

TEST_CASE("the views are lazy, and their iterators are independent") {
  std::string text = "1";
  for (int i = 0; i < 60; ++i) text += "-1";
  const auto trees = parse_all(make_differences(), text)->trees();
  std::set<std::string> seen;
  for (const parse_tree& each : trees | ranges::views::take(100)) seen.insert(each.to_sexpr());
  CHECK(seen.size() == 100);

  const auto first = trees.begin();
  const auto second = ranges::next(first);
  CHECK(first != second);
  CHECK((*first).to_sexpr() == (*trees.begin()).to_sexpr());
  CHECK((*first).to_sexpr() != (*second).to_sexpr());
}

TEST_CASE("with precedence, an operator grammar has one derivation") {
  const grammar g;
  rule<> e{g, "e"};
  rule<> sum{g, "sum"};
  e = e >> '!' | right(e >> '^' >> e) | '-' >> e | same_level(e >> '*' >> e, e >> '/' >> e) | sum
      | e >> '[' >> tighter(e) >> '+' >> e | '~' >> e | 'x';
  sum = e >> '+' >> e;
  const parser p{e};
  for (const std::string_view text :
       {"x+x*x", "x*x+x", "x^x^x", "x*x/x*x", "-x^-x!*x", "x*~x+x", "x+x+x+x", "x[x*x+x*x", "-x!+x!"}) {
    CAPTURE(text);
    CHECK(count_of(p, text) > 1);
    CHECK(trees_of(*parse_all(p, text, {.precedence = true}))
          == tree_texts{parse_to_tree(p, text)->to_sexpr()});
  }
}

TEST_CASE("nodes are shared, and each reading has its alternative and children") {
  const grammar g;
  const lexicon lex{g};
  rule<> e{g, "e"};
  e = lex("x") | e >> lex("-") >> e;
  const auto all = parse_all(parser{lex.layout() >> e >> lex(";") >> e}, " x - x - x ; x ");
  const std::vector<forest_node> roots = all->roots();
  REQUIRE(roots.size() == 2);
  CHECK(roots[0].name() == "e");
  CHECK(roots[0].span() == source_span{1, 10});
  CHECK(roots[1].text() == "x");

  std::vector<forest_reading> readings;
  for (const forest_reading& each : roots[0].readings()) readings.push_back(each);
  REQUIRE(readings.size() == 2);
  CHECK(readings[0].node() == roots[0]);
  CHECK(readings[0].alternative() == 1);
  CHECK(readings[0].children().at(0).text() == "x - x");
  CHECK(readings[1].children().at(1).text() == "x - x");
  CHECK(readings[0].children()[0].readings().front().children().at(0) == readings[1].children()[0]);
}

TEST_CASE("a filter drops readings and what needed them") {
  const auto all = parse_all(make_differences(), "8-4-2-1");
  const auto nests_left = [](const forest_reading& each) {
    return each.alternative() == 1 || each.children()[1].text().size() == 1;
  };
  CHECK(values_in(all->filter(nests_left)) == ints{1});
  CHECK(all->count() == 5);

  int asked = 0;
  const forest<int> nothing = all->filter(
      [asked](const forest_reading& each) mutable { return ++asked > 0 && each.node().text() != "4"; });
  CHECK(nothing.count() == 0);
  CHECK_FALSE(nothing.is_ambiguous());
  CHECK(nothing.roots().empty());
  CHECK(nothing.trees().empty());
  CHECK_THROWS_AS(nothing.trees().front(), parse_error);
  CHECK(nothing.filter(nests_left).values().empty());
  CHECK_THAT(nothing.to_dot(), StartsWith("digraph {"));
}

TEST_CASE("a filter refuses at once to ask about exponentially many readings") {
  rule<> text{grammar{}, "text"};
  text = many(many1('a'));
  const auto all = parse_all(parser{text}, std::string(80, 'a'));
  int asked = 0;
  CHECK_THROWS_WITH(all->filter([&](const forest_reading& /*each*/) { return ++asked > 0; }),
                    Catch::Matchers::Contains(R"(max_bytes lets a filter take, in rule "text")"));
  CHECK(asked == 0);
}

TEST_CASE("no function runs until a value is read, and then on a copy of the state") {
  int calls = 0;
  const auto add = [&](int& total, int more) { return ++calls, total += more; };
  const auto is_even = when([](const int& total) { return total % 2 == 0; });
  const parser<int, int> p{lit('a').to(1).act(add) >> is_even | lit('a').to(2).act(add) >> is_even
                           | is_even >> lit('a').to(0)};
  const auto all = parse_all(p, "a", 1);
  CHECK(all->count() == 2);
  CHECK(trees_of(*all).size() == 2);
  CHECK(calls == 0);

  std::multiset<std::string> found;
  for (const result<int>& each : all->values())
    found.insert(each ? std::to_string(*each) : each.error().message());
  CHECK(
      found
      == std::multiset<std::string>{"2", "1:2: error: a predicate refuses this derivation\n 1 | a\n   |  ^"});
  CHECK(parse_all(p, "a", 0)->count() == 3);
}

TEST_CASE("a value that is rejected is an error of its derivation alone") {
  const auto all = parse_all(parser{natural<std::uint8_t>.to(1) | natural<int>}, "300");
  std::multiset<int> found;
  for (const result<int>& each : all->values())
    found.insert(each ? *each : -static_cast<int>(each.error().kind == error_kind::rejected));
  CHECK(found == std::multiset<int>{-1, 300});
}

TEST_CASE("bad input has the errors of parse, and no forest") {
  const parser<> p{many(('(' >> many1(digit) >> ')').skip().recover())};
  for (const parser<>& each : {p, p.repairing()}) {
    const auto all = parse_all(each, "(1)(x)(2)(");
    const result<> parsed = each.parse("(1)(x)(2)(");
    REQUIRE(all.errors().size() == parsed.errors().size());
    CHECK(all.errors().back().message() == parsed.errors().back().message());
    CHECK_FALSE(all.is_recovered());
    CHECK_THROWS_AS(all->count(), parse_error);
  }
}

TEST_CASE("a scanner that reads the state behind an action is refused by name") {
  const auto store = [](std::size_t& length, std::size_t given) { length = given; };
  const auto field =
      scanner(any_byte, [](const std::size_t& length, std::string_view) { return std::optional{length}; });
  CHECK(parse_all(parser<void, std::size_t>{field}, "ab", 2)->count() == 1);
  const auto all =
      parse_all(parser<void, std::size_t>{natural<std::size_t>.act(store) >> ':' >> field}, "2:ab", 0);
  CHECK(all.error().kind == error_kind::grammar);
  CHECK(all.error().offset == 2);
}

TEST_CASE("a forest past a limit is an error that names the limit and the rule") {
  rule<> s{grammar{}, "s"};
  s = s >> s | 'b';
  const std::string text(100, 'b');
  CHECK_THAT(parse_all(parser{s}, text, {.max_bytes = 100'000}).error().message(),
             Catch::Matchers::Contains(R"(more memory than max_bytes allows, in rule "s")"));
  const diagnostic error = parse_all(parser{s, {.work_per_byte = 1}}, text).error();
  CHECK(error.kind == error_kind::limit);
  CHECK(parse_all(parser{s}, text + 'c', {.max_bytes = 100'000}).error().kind == error_kind::syntax);
  CHECK_THAT(error.message(), Catch::Matchers::Contains(R"(rule "s" needs more work than work_per_byte)"));
}

TEST_CASE("a forest and what is read from it keep the parser and the text alive") {
  const auto words =
      parse_all(parser{word | token(word)}, *source::from_string(std::string(40, 'a'), "file"))->values();
  const result<std::string_view> value = parse_all(parser{word}, std::string(40, 'b'))->values().front();
  const parse_tree tree = parse_all(make_differences(), std::string(40, '0'))->trees().front();
  const forest_node node = parse_all(make_differences(), std::string(40, '1'))->roots().at(0);
  CHECK(node.readings().front().node().text() == std::string(40, '1'));
  CHECK(*words.front() == std::string(40, 'a'));
  CHECK(*value == std::string(40, 'b'));
  CHECK(tree.roots().front().text() == std::string(40, '0'));
}

TEST_CASE("a forest's picture has each node once, marks the ambiguous ones, and escapes text") {
  rule<> e{grammar{}, "<e>\x1B"};
  e = e >> '&' >> e | '"';
  const std::string dot = parse_all(parser{e}, R"("&"&")")->to_dot();
  const auto times = [&](std::string_view part) {
    std::size_t found = 0;
    for (std::size_t at = dot.find(part); at != std::string::npos; at = dot.find(part, at + 1)) ++found;
    return found;
  };
  CHECK(times("shape=ellipse") == 6);
  CHECK(times("fillcolor=gold") == 1);
  CHECK(times("shape=point") == 2);
  CHECK(times("->") == 10);
  CHECK(times(R"(label="<e>\\x1B\n\"\\\"&amp;\\\"\"")") == 2);
}

TEST_CASE("the ambiguity report sees the state that the parse has at each place") {
  const auto deeper = [](int& depth) { ++depth; };
  const auto shallower = [](int& depth) { --depth; };
  const auto is_inside = when([](const int& depth) { return depth > 0; });
  const auto is_outside = when([](const int& depth) { return depth == 0; });
  const auto item = lit('(').act(deeper) | lit(')').act(shallower) | is_inside >> 'x' | is_outside >> 'x'
                    | is_inside >> letter.skip();
  const std::vector<ambiguity> found = inspector{parser<void, int>{many(item)}}.ambiguities("x(x)x").value();
  REQUIRE(found.size() == 1);
  CHECK(found[0].span == source_span{2, 3});
}

TEST_CASE("the ambiguity report has a loop that could leave its round to what follows") {
  rule<> list{grammar{}, "list"};
  list = list >> 'a' | 'b';
  const std::vector<ambiguity> found = inspector{parser{list >> maybe('a')}}.ambiguities("ba").value();
  REQUIRE(found.size() == 1);
  CHECK(found[0].where.alternatives.at(found[0].readings.at(1).alternative) == "(no more)");
}
