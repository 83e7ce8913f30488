#include "limits/small_stack.hpp"
#include "limits/texts.hpp"

#include <augur/augur.hpp>
#include <augur/forest.hpp>
#include <augur/inspect.hpp>

#include <range/v3/view/take.hpp>

namespace limits {
namespace {

using namespace augur;

struct long_shape {
  const char* name;
  std::function<parser<>()> make;
  pattern text;
  double count = 1;
  bool precedence = false;
};

template <class Define>
std::function<parser<>()> with_rules(Define define) {
  return [=] {
    const grammar g;
    rule<> s{g, "s"};
    rule<> x{g, "x"};
    define(s, x);
    return parser<>{s, {.max_depth = 1'000'000}};
  };
}

std::vector<long_shape> long_shapes() {
  const auto ranked = with_rules([](rule<>& s, rule<>& x) {
    s = right(s >> '^' >> s) | '-' >> s | s >> '+' >> s | x;
    x = 'x';
  });
  return {
      {"X* X X?",
       with_rules([](rule<>& s, rule<>& x) {
         s = many(x) >> x >> maybe(x);
         x = 'x';
       }),
       {"", "x"},
       2},
      {"left recursion behind an option",
       with_rules([](rule<>& s, rule<>& x) {
         s = maybe('-') >> x >> 'a' | 'b';
         x.define(s);
       }),
       {"b", "a"}},
      {"right recursion that one byte does not end",
       with_rules([](rule<>& s, rule<>& x) {
         s = x >> "ab";
         x = 'a' >> x | eps;
       }),
       {"", "a", "ab"}},
      {"nesting",
       with_rules([](rule<>& s, rule<>& x) {
         s = '(' >> s >> ')' | x;
         x = 'x';
       }),
       {"", "(", "x", ")"}},
      {"operators that group to the left", ranked, {"x", "+-x^x"}, 1, true},
      {"operators that group to the right", ranked, {"x", "^x"}, 1, true},
  };
}

std::size_t work_for(const long_shape& shape, std::size_t size) {
  const parser<> p = shape.make();
  CHECK(parse_all(p, shape.text(size), {.precedence = shape.precedence})->count() == shape.count);
  return p.stats().work;
}

parser<> make_triples() {
  rule<> s{grammar{}, "s"};
  s = s >> s >> s | s >> s | 'b';
  return parser{s};
}

}  // namespace

TEST_CASE("a nearly unambiguous forest takes linear work") {
  for (const long_shape& each : long_shapes()) {
    CAPTURE(each.name);
    CHECK(work_for(each, 20'000) <= 11 * work_for(each, 2'000));
  }
}

TEST_CASE("nothing that reads a forest recurses on its depth") {
  on_small_stack([] {
    for (const long_shape& each : long_shapes()) {
      CAPTURE(each.name);
      const std::string text = each.text(20'000);
      const auto all = parse_all(each.make(), text, {.precedence = each.precedence});
      const forest<> kept = all->filter([](const forest_reading& /*reading*/) { return true; });
      CHECK(kept.count() == each.count);
      CHECK(kept.trees().front().nodes().size() >= 20'000);
      CHECK(kept.values().front().consumed() == text.size());
      CHECK(kept.to_dot().size() > 20'000);
    }
  });
}

TEST_CASE("a value from a forest takes the depth that it does in a parse") {
  const grammar g;
  rule<int> left{g, "left"};
  rule<> tail{g, "tail"};
  rule<> nest{g, "nest"};
  left = (maybe('-') >> left >> 'a').map([](int count) { return count + 1; }) | pure(0);
  tail = 'b' >> maybe(tail);
  nest = '(' >> maybe(nest) >> ')';
  const parser p{left >> tail >> nest, {.max_depth = 10}};
  const std::string flat = repeated("a", 1000) + repeated("b", 1000);
  CHECK(*parse_all(p, flat + "()")->values().front() == 1000);
  CHECK(parse_all(p, pattern{flat, "(", "", ")"}(20))->values().front().error().kind == error_kind::limit);
}

TEST_CASE("a very ambiguous forest takes cubic work, and its first trees take none") {
  const parser<> small = make_triples();
  const parser<> large = make_triples();
  CHECK(parse_all(small, repeated("b", 30))->count() > 1e17);
  const auto all = parse_all(large, repeated("b", 60));
  CHECK(all->count() > 1e30);
  CHECK(large.stats().work <= 9 * small.stats().work);
  CHECK(ranges::distance(all->trees() | ranges::views::take(100)) == 100);
}

TEST_CASE("a forest that would be too large is refused early in the text") {
  const diagnostic error =
      parse_all(make_triples(), repeated("b", 100'000), {.max_bytes = 20'000'000}).error();
  CHECK(error.kind == error_kind::limit);
  CHECK(error.offset < 200);
}

// Each of the 14 rules can stand for any other, so a search for the way out could try 13! orders.
TEST_CASE("trees are found at once among many cycles") {
  const grammar g;
  std::vector<rule<>> all;
  all.reserve(14);
  for (int i = 0; i < 14; ++i) all.emplace_back(g, "r" + std::to_string(i));
  all[0] = choice(all) | 'x';
  for (std::size_t i = 1; i < all.size(); ++i) all[i] = choice(all);
  const auto forest = parse_all(parser{all[0]}, "x");
  CHECK(forest->is_cyclic());
  CHECK(ranges::distance(forest->trees()) == 1);
}

TEST_CASE("the ambiguity report does without a forest that is too large") {
  rule<> word{grammar{}, "word"};
  word = many1('a');
  const inspector look{parser{many(word), {.work_per_byte = 100}}};
  const std::vector<ambiguity> found = look.ambiguities(repeated("a", 5000), 3).value();
  REQUIRE(found.size() == 3);
  CHECK(found[0].where.rule.name == "word");
}

TEST_CASE("the ambiguity report ends where each round of a long loop has a rival") {
  rule<> ring{grammar{}, "ring"};
  ring = ring >> maybe('!') | ring >> 'x' | 'x';
  const std::string text = repeated("x", 30'000);
  CHECK(inspector{parser{ring}}.ambiguities(text)->empty());
  CHECK(inspector{parser{(eps | skip_many1('x')) >> skip_many('x')}}.ambiguities(text)->size() == 1);
}

}  // namespace limits
