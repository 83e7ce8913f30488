#include "support.hpp"

#include <augur/forest.hpp>
#include <augur/inspect.hpp>
#include <augur/tree.hpp>

#include <set>

namespace {

void make_one(int& state) { state = 1; }
bool is_zero(const int& state) { return state == 0; }

constexpr auto constant_set = lit('a').act([](int& state) { state = 1; });

template <class P>
int way_of(const P& p, std::string_view text) {
  const result<int> parsed = parser<int, int>{p}.parse(text, 0);
  return parsed ? *parsed : -1;
}

std::vector<warning_kind> warning_kinds(const parser<void, int>& p) {
  std::vector<warning_kind> kinds;
  for (const grammar_warning& each : inspector{p}.warnings()) kinds.push_back(each.kind);
  return kinds;
}

}  // namespace

TEST_CASE("a shared action runs before the choice") {
  const grammar<int> g;
  rule<void, int> named{g, "set"};
  named = lit('a').act(make_one);
  const auto ways = [](const auto& set) { return (set >> when(is_zero) >> 'b').to(0) | (set >> 'b').to(1); };
  CHECK(way_of(ways(named), "ab") == 1);
  CHECK(way_of(ways(constant_set), "ab") == 1);
  CHECK(way_of(ways(lit('a').act(
                   [text = "held on the heap, or not"s](int& state) { state = text.empty() ? 0 : 1; })),
               "ab")
        == 1);
  CHECK(way_of(ways(when(is_zero) >> maybe(newline) >> many(named).skip()), "\naab") == 1);
  CHECK(way_of((lit('a').act(make_one) >> when(is_zero)).to(0) | lit('a').act(make_one).to(1), "a") == 1);
  CHECK(way_of((named >> when(is_zero)).to(0) | lit('z').to(1) | named.to(2), "a") == 2);
}

TEST_CASE("expressions that only look alike are not shared") {
  const auto set_to = [](int value) {
    return lit('a').to(value).act([](int& state, int given) { return state = given; });
  };
  const auto is_any = when([](const int& /*state*/) { return true; });
  CHECK(way_of(set_to(1) >> is_any >> '?' | set_to(2) >> '!', "a!") == 2);
}

TEST_CASE("an alternative that shares a beginning does not overtake one that competes with it") {
  CHECK(way_of((constant_set >> when(is_zero) >> '?').to(0) | lit("a!").to(1) | (constant_set >> '!').to(2),
               "a!")
        == 1);
}

TEST_CASE("a shared beginning keeps its values, its order and its nodes") {
  const grammar<std::string> g;
  const lexicon lex{g};
  rule<std::unique_ptr<int>, std::string> head{g, "head"};
  rule<std::string, std::string> line{g, "line"};
  std::string log;
  head = lex(number).act([](std::string& state, int value) {
    state += 'h';
    return std::make_unique<int>(value);
  });
  const auto name = lex.identifier().map([&](std::string_view text) {
    log += 'n';
    return std::string{text};
  });
  const auto is_fresh = when([](const std::string& state) { return state.empty(); });
  const auto spell = [](const std::string& text, source_span span, std::unique_ptr<int> value) {
    return text + std::to_string(span.end) + std::to_string(*value);
  };
  line = (name >> head.skip() >> is_fresh >> lex(";")) | (name >> head.located() >> lex(";")).map(spell);
  const parser p{line};
  CHECK(*p.parse("x 7 ;", log) == "x37");
  CHECK(log == "nh");
  CHECK(parse_to_tree(p, "x 7 ;", ""s)->to_sexpr() == R"((line "x" (head "7") ";"))");

  std::set<std::size_t> alternatives;
  for (const forest_reading& each : parse_all(p, "x 7 ;", ""s)->roots().front().readings())
    alternatives.insert(each.alternative());
  CHECK(alternatives == std::set<std::size_t>{0, 1});
}

TEST_CASE("blocks whose margins are in the state need no factoring") {
  struct margins {
    std::size_t line = 0;
    std::vector<std::size_t> open{0};
  };
  const grammar<margins> g;
  rule<void, margins> statement{g, "statement"}, block{g, "block"}, more{g, "more"};
  const auto next_line = newline >> token(skip_many(' ')).act([](margins& m, std::string_view blanks) {
    m.line = blanks.size();
  });
  const auto aligned = when([](const margins& m) { return m.line == m.open.back(); });
  const auto indent = when([](const margins& m) { return m.line > m.open.back(); }).act([](margins& m) {
    m.open.push_back(m.line);
  });
  const auto dedent = when([](const margins& m) { return m.line < m.open.back(); }).act([](margins& m) {
    m.open.pop_back();
  });
  block = next_line >> indent >> many1(aligned >> statement) >> dedent;
  statement = "if" >> block >> more | "if" >> block >> maybe(aligned >> "else" >> block) | 'x' >> next_line;
  more = aligned >> "elif" >> block >> more | aligned >> "elif" >> block >> maybe(aligned >> "else" >> block);
  const parser<void, margins> p{many(aligned >> statement)};
  CHECK(p.parse(repeat("if\n if\n  x\n elif\n  if\n   x\n if\n  x\nelif\n if\n  x\nelse\n x\n", 50),
                margins{}));
  CHECK_FALSE(p.parse("if\n x\n elif\n  x\n", margins{}));
}

TEST_CASE("the inspector names a guess that is left, and no other") {
  const parser<void, int> guessing{constant_set >> when(is_zero) >> 'b' | "ab"};
  const grammar_warning found = inspector{guessing}.warnings().front();
  CHECK(warning_kinds(guessing) == std::vector{warning_kind::guess});
  CHECK(found.example == "ab");
  CHECK_THAT(found.problem, Catch::Contains(R"(takes `"a" <when> "b"`)"));
  CHECK_THAT(found.cure, Catch::Contains("variable"));
  CHECK(warning_kinds(parser<void, int>{constant_set >> when(is_zero) >> 'b' | constant_set >> 'b'}).empty());
  CHECK(warning_kinds(parser<void, int>{constant_set >> when(is_zero) >> 'b' | "ac"}).empty());
}
